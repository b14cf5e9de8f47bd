"""What Tab offers: live variables, indeterminates, built-ins, keywords, record fields and scripts."""

import re
from collections.abc import Iterable, Iterator
from textwrap import shorten

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from minlang.repl.highlighting import LONGEST_STUDIED
from minlang.runtime.builtins.search import other_names
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.values.types import Value, type_name
from minlang.syntax import KEYWORDS, Token, tokenize
from minlang.syntax.rings import ORDERINGS

_SUMMARY_WIDTH = 50
_TWO_WORDS = {word.lower(): word for word in ("IsIn", "TopLevel", "ImportByValue", "ImportByRef")}
_WORDS = {_TWO_WORDS.get(word, word): "keyword" for word in KEYWORDS - {"end", "var"}}
_WORDS |= dict.fromkeys(ORDERINGS, "ordering")


class LiveCompleter(Completer):
    """It only looks values up, and never runs the user's code."""

    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterable[Completion]:
        text = document.text_before_cursor[-LONGEST_STUDIED:]
        tokens = [token for token in tokenize(text) if token.start < token.end]
        last = tokens[-1] if tokens and tokens[-1].end == len(text) else Token("", "", len(text), len(text))
        if last.kind == "INVALID" and last.value[0] == '"' and [t.kind for t in tokens[-2:-1]] == ["source"]:
            return PathCompleter().get_completions(Document(last.value[1:]), complete_event)
        if last.kind == ".":
            return _matches("", self._fields(tokens[:-1]))
        if last.kind == "HELP":
            return _matches(last.value, self._names(last.value))
        if last.kind != "NAME" and last.kind not in KEYWORDS:
            return []
        prefix = text[last.start :]
        is_field = len(tokens) > 1 and tokens[-2].kind == "."
        if is_field:
            return _matches(prefix, self._fields(tokens[:-2]))
        return list(_matches(prefix, self._names(prefix))) or [
            Completion(builtin.name, -len(prefix), display_meta=f"for {word}")
            for builtin, word in {b: w for w, b in other_names(prefix, self._interpreter.registry)}.items()
        ]

    def _names(self, prefix: str) -> dict[str, str]:
        """Each name with a note on it. Built-ins and keywords follow a capital letter, as both allow."""
        registry = self._interpreter.registry
        fixed = _WORDS | {
            name: builtin.description
            for builtin in registry.builtins()
            for name in (builtin.name, *builtin.aliases)
        }
        if prefix[:1].isupper():
            fixed = {name[0].upper() + name[1:]: note for name, note in fixed.items()}
        live = {name: self._note(name) for name in sorted(self._interpreter.variables())}
        return live | {name: fixed[name] for name in sorted(fixed, key=str.lower) if name not in live}

    def _note(self, name: str) -> str:
        environment = self._interpreter.environment
        if environment.is_indeterminate(name):
            return "parameter" if environment.is_parameter(name) else "indeterminate"
        return type_name(environment.get(name))

    def _fields(self, tokens: list[Token]) -> dict[str, str]:
        record = self._value_of_path(tokens)
        return {name: type_name(record[name]) for name in sorted(record)} if isinstance(record, dict) else {}

    def _value_of_path(self, tokens: list[Token]) -> Value:
        """The value of the `R.parts[2]` with which the tokens end, or None."""
        keys: list[str | int] = []
        while True:
            match [token.kind for token in tokens[-3:]]:
                case [_, ".", "NAME"]:
                    keys.append(tokens[-1].value)
                    tokens = tokens[:-2]
                case ["[", "INTEGER", "]"] if re.fullmatch("[1-9][0-9]{0,8}", tokens[-2].value):
                    keys.append(int(tokens[-2].value) - 1)
                    tokens = tokens[:-3]
                case [*_, "NAME"]:
                    return _entry(self._interpreter.environment.get(tokens[-1].value), reversed(keys))
                case _:
                    return None


def _entry(value: Value, keys: Iterable[str | int]) -> Value:
    for key in keys:
        if isinstance(key, str):
            value = value.get(key) if isinstance(value, dict) else None
        else:
            value = value[key] if isinstance(value, list) and key < len(value) else None
    return value


def _matches(prefix: str, notes: dict[str, str]) -> Iterator[Completion]:
    """Letter case counts, unless nothing would match."""
    names = [name for name in notes if name.startswith(prefix)]
    for name in names or [name for name in notes if name.lower().startswith(prefix.lower())]:
        yield Completion(
            name, -len(prefix), display_meta=shorten(notes[name], _SUMMARY_WIDTH, placeholder=" ...")
        )
