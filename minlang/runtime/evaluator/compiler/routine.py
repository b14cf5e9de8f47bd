"""Writing a Python function for code that may run many times.

Calling a closure costs several times more than adding two integers, so loops and functions are written out
as Python, with the cases of integers and lists in line. The text is only fixed templates and numbered
names: whatever comes from the script reaches it as a constant, never as text.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from sys import getrefcount
from typing import cast

from minlang import limits
from minlang.runtime.evaluator.functions import BREAK, CONTINUE, RETURN_NOTHING, Closure, Code, Variable
from minlang.runtime.messages.errors import ScriptError
from minlang.runtime.values.references import UNSHARED, SlotReference
from minlang.runtime.values.types import Value

# Python limits the nesting of its blocks and brackets. What lies deeper becomes a function of its own.
_DEEPEST = 12

_VOCABULARY = {
    "BREAK": BREAK,
    "CONTINUE": CONTINUE,
    "RETURN_NOTHING": RETURN_NOTHING,
    "Closure": Closure,
    "SlotReference": SlotReference,
    "getrefcount": getrefcount,
    "ScriptError": ScriptError,
    "CALL_DEPTH": limits.CALL_DEPTH,
    "UNSHARED": UNSHARED,
    "LIST_LENGTH": limits.LIST_LENGTH,
    # With one operand below this, an operation is quick, and its result needs no check of its size.
    "SMALL": 2**256,
}


class Routine:
    """A function of `frame` under construction."""

    def __init__(self, parameters: str = "frame") -> None:
        self._lines = [f"def routine({parameters}):"]
        self._constants: dict[str, object] = dict(_VOCABULARY)
        self._numbers = count()
        self.temporaries: list[str] = []
        self._indent = 1
        self._brackets = 0
        self._open_loops = 0

    def finish(self, opening: str = "pass") -> Callable[..., Value]:
        """`opening` is a first line that could not be known sooner."""
        self._lines.insert(1, " " + opening)
        exec(compile("\n".join(self._lines), "<minlang>", "exec"), self._constants)
        return cast("Callable[..., Value]", self._constants.pop("routine"))

    def line(self, text: str) -> None:
        self._lines.append(" " * self._indent + text)

    @contextmanager
    def under(self, header: str) -> Iterator[None]:
        is_loop = header.startswith(("for ", "while "))
        self.line(header + ":")
        self._indent += 1
        self._open_loops += is_loop
        self.line("pass")
        yield
        self._open_loops -= is_loop
        self._indent -= 1

    def constant(self, value: object) -> str:
        name = self.local("k")
        self._constants[name] = value
        return name

    def local(self, prefix: str = "v") -> str:
        return f"{prefix}{next(self._numbers)}"

    def temporary(self) -> str:
        """A name that lasts until the next `evaluate` ends."""
        self.temporaries.append(self.local("t"))
        return self.temporaries[-1]

    def evaluate(self, line: str) -> None:
        """Writes a line, and then lets go of its temporaries: a list that one held would count as shared."""
        self.line(line)
        if self.temporaries:
            self.line(" = ".join([*self.temporaries, "None"]))
            self.temporaries.clear()

    def holder(self, variable: Variable) -> str:
        return "frame" if variable.cells is None else self.constant(variable.cells)

    def cell(self, variable: Variable) -> str:
        return f"{self.holder(variable)}[{variable.slot}]"

    def calling(self, code: Code) -> str:
        return f"{self.constant(code)}(frame)"

    def nested(self, text: Callable[[Routine], str], code: Code) -> str:
        """An expression's text, or a call of its closure if that would lie too deep."""
        if self._brackets >= _DEEPEST:
            return self.calling(code)
        self._brackets += 1
        written = text(self)
        self._brackets -= 1
        return written

    def block(self, write: Callable[[Routine], None]) -> None:
        """Writes some statements here, or in a routine of their own if they would lie too deep."""
        if self._indent > _DEEPEST:
            self._delegate(routine_of(write))
        else:
            write(self)

    def jump(self, word: str) -> None:
        """`break` or `continue`. If the loop lies in another routine, a signal goes back to that."""
        self.line(word if self._open_loops else f"return {word.upper()}")

    def _delegate(self, code: Code) -> None:
        self.line(f"outcome = {self.calling(code)}")
        for word in ("break", "continue"):
            with self.under(f"if outcome is {word.upper()}"):
                self.jump(word)
        self.line("if outcome is not None: return outcome")


def routine_of(write: Callable[[Routine], None]) -> Code:
    routine = Routine()
    write(routine)
    return routine.finish()
