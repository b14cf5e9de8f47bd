"""The user's functions, and the frames in which they run."""

from __future__ import annotations

import sys
from collections.abc import Callable, Set
from typing import NamedTuple, TypeAlias

from minlang import limits
from minlang.errors import LimitError
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError, Place, ScriptError, located
from minlang.runtime.values.references import SlotReference
from minlang.runtime.values.types import Function, Value
from minlang.syntax import tree

Frame: TypeAlias = list[Value]
"""The depth of the call, the parameters, the imported names and then the other locals; None if unset."""

Code: TypeAlias = Callable[[Frame], Value]
"""An expression gives its value. A statement gives None to go on, a signal below, or a value to return."""

Body: TypeAlias = "Callable[[Frame, Closure, Place | None], Value]"
"""Takes a frame up to the last parameter, the function, and the call's place unless a built-in calls."""

BREAK, CONTINUE, RETURN_NOTHING = object(), object(), object()


class Variable(NamedTuple):
    """Its value is `(cells or frame)[slot]`."""

    cells: list[Value] | None
    """The top-level cells, or None for a variable of the frame."""
    slot: int
    is_reference: bool = False
    """Whether the slot holds a Reference to the value."""


def shape(count: int, ref_positions: Set[int]) -> str:
    """Which of so many arguments are references. Equal shapes are the same object."""
    return sys.intern("".join("r" if i in ref_positions else "v" for i in range(count)))


class Closure(Function):
    __slots__ = ("_required", "_session", "body", "name", "node", "place", "ref_positions", "rest", "shape")

    def __init__(
        self, name: str, node: tree.Function, place: Place, body: Body, rest: Frame, session: Session
    ) -> None:
        self.name = name
        self.node = node
        self.place = place
        self.body = body
        self.rest = rest
        """The frame after the parameters."""
        self._session = session
        modes = [parameter.mode for parameter in node.parameters]
        self._required = len(modes) - modes.count("opt")
        self.ref_positions = node.ref_positions
        self.shape = None if node.variadic else shape(len(modes), self.ref_positions)
        """The arguments of a call of this shape go straight into a frame."""

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.node.written_parameters)})"

    @property
    def definition(self) -> str:
        source, (start, end) = self.place
        return f"{self.signature}, defined at {self.place}\n{source.text[start:end]}"

    def frame(self, depth: int, arguments: list[Value]) -> Frame:
        """The frame up to the last parameter."""
        if self.node.variadic:
            return [depth, arguments]
        missing = len(self.node.parameters) - len(arguments)
        if missing < 0 or len(arguments) < self._required:
            given = wording.count_of_arguments(len(arguments))
            raise EvaluationError(wording.cannot_take(self.name, given, [self.signature]))
        return [depth, *arguments, *[None] * missing]

    def too_deep(self, call: Place) -> Exception:
        message = f"the recursion is too deep: the limit is {limits.CALL_DEPTH:,} nested calls"
        return located(LimitError(message), call)

    def passed_through(self, error: ScriptError, call: Place | None) -> ScriptError:
        step = f"in {self.name}, " + ("called at" if call else "defined at")
        error.callers.append((step, call or self.place))
        return error.with_traceback(None)

    def __call__(self, *arguments: Value) -> Value:
        """A call from a built-in, such as SortBy. These use the machine's stack, so they nest less deeply."""
        session = self._session
        if session.callbacks >= limits.CALLBACK_DEPTH:
            raise LimitError(
                f"the recursion is too deep: the limit is {limits.CALLBACK_DEPTH} calls through built-ins"
            )
        given = [SlotReference(([a], 0)) if i in self.ref_positions else a for i, a in enumerate(arguments)]
        frame = self.frame(0, given)
        session.callbacks += 1
        try:
            result = self.body(frame, self, None)
        finally:
            session.callbacks -= 1
        return None if result is RETURN_NOTHING else result
