"""The signatures of the call being typed, shown under the entry."""

from prompt_toolkit.formatted_text import StyleAndTextTuples

from minlang.repl.highlighting import LONGEST_STUDIED
from minlang.runtime.builtins.dispatch import BuiltinFunction
from minlang.runtime.builtins.signatures import Signature
from minlang.runtime.evaluator.functions import Closure
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.syntax import tokenize

_MOST_SIGNATURES = 5


def signature_hint(interpreter: Interpreter, before_cursor: str) -> StyleAndTextTuples:
    """One line for each signature that has room for the argument in hand, which is underlined."""
    name, position = _open_call(before_cursor[-LONGEST_STUDIED:])
    function = interpreter.environment.get(name)
    if isinstance(function, Closure):
        return [("", function.signature)]
    if function is None:
        function = interpreter.environment.builtin(name)
    if not isinstance(function, BuiltinFunction):
        return []
    signatures = function.builtin.signatures
    fitting = [signature for signature in signatures if _parameter_at(signature, position) is not None]
    lines = [_line(signature, position) for signature in (fitting or signatures)[:_MOST_SIGNATURES]]
    return [fragment for line in lines for fragment in [("", "\n"), *line]][1:]


def _open_call(text: str) -> tuple[str, int]:
    """The name in the innermost call that is open, and the number of its arguments that are complete."""
    opened: list[tuple[str, int]] = []
    name, last_kind = "", ""
    for token in tokenize(text, comments=False):
        if token.kind in ("(", "["):
            opened.append((name if token.kind == "(" else "", 0))
        elif token.kind in (")", "]") and opened:
            opened.pop()
        elif token.kind == "," and opened:
            opened[-1] = (opened[-1][0], opened[-1][1] + 1)
        name = token.value if token.kind == "NAME" and last_kind not in (".", "define") else ""
        last_kind = token.kind
    return next((call for call in reversed(opened) if call[0]), ("", 0))


def _parameter_at(signature: Signature, position: int) -> int | None:
    count = len(signature.parameters)
    if position < count:
        return position
    return count - 1 if count and signature.parameters[-1].is_variadic else None


def _line(signature: Signature, position: int) -> StyleAndTextTuples:
    text, index = str(signature), _parameter_at(signature, position)
    if index is None:
        return [("", text)]
    start = len(signature.name) + 1 + sum(len(f"{each}, ") for each in signature.parameters[:index])
    end = start + len(str(signature.parameters[index]))
    return [("", text[:start]), ("underline", text[start:end]), ("", text[end:])]
