"""What the compiler knows at one point of a script."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from minlang.runtime.evaluator.environment import Environment
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.messages.errors import Place, ScriptError, located
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value
from minlang.syntax import Source, tree

if TYPE_CHECKING:
    from minlang.runtime.evaluator.interpreter import Interpreter

_Rule = TypeVar("_Rule", bound=Callable[[Any, "Scope"], Code])
_RULES: dict[type[tree.Node], Callable[[Any, Scope], Code]] = {}


def compiles(*kinds: type[tree.Node]) -> Callable[[_Rule], _Rule]:
    """Registers the function that makes the closure for some kinds of node."""

    def register(rule: _Rule) -> _Rule:
        _RULES.update(dict.fromkeys(kinds, rule))
        return rule

    return register


class Variable(NamedTuple):
    """Its value is `(cells or frame)[slot]`."""

    cells: list[Value] | None
    """The top-level cells, or None for a variable of the frame."""
    slot: int
    is_reference: bool = False
    """Whether the slot holds a Reference to the value."""


@dataclass
class Layout:
    """The frame of one function, or of one top-level statement."""

    size: int = 1
    compiled: dict[tree.Node, Code] = field(default_factory=dict)

    def new_slot(self) -> int:
        self.size += 1
        return self.size - 1

    def empty_frame(self) -> Frame:
        return [0, *[None] * (self.size - 1)]


@dataclass(frozen=True)
class Scope:
    interpreter: Interpreter
    source: Source
    layout: Layout = field(default_factory=Layout)
    names: dict[str, Variable] = field(default_factory=dict)
    outer: Scope | None = None
    """Where the function that is being compiled stands; None at top level."""
    in_loop: bool = False

    @property
    def environment(self) -> Environment:
        return self.interpreter.environment

    def compile(self, node: tree.Node) -> Code:
        """The closure for a node. A routine asks for some twice, and gets the same one."""
        compiled = self.layout.compiled
        if node not in compiled:
            compiled[node] = _RULES[type(node)](node, self)
        return compiled[node]

    def top_level(self, name: str) -> Variable:
        return Variable(self.environment.cells, self.environment.slot(name))

    def variable(self, name: str) -> Variable | None:
        """None for a name that a function neither has nor imports."""
        return self.names.get(name) or (None if self.outer else self.top_level(name))

    def with_local(self, name: str) -> tuple[Scope, int]:
        """The scope inside a construct that has a variable of its own, and that variable's slot."""
        slot = self.layout.new_slot()
        return replace(self, names={**self.names, name: Variable(None, slot)}), slot

    def inside_loop(self) -> Scope:
        return replace(self, in_loop=True)

    def place(self, node: tree.Node) -> Place:
        return Place(self.source, node.span)

    def error(self, message: str, node: tree.Node) -> ScriptError:
        return ScriptError(message, self.place(node))

    def locate(self, error: Exception, node: tree.Node) -> Exception:
        return located(error, self.place(node))

    def show(self, value: Value, node: tree.Node) -> None:
        """Prints the value of a bare expression."""
        try:
            if self.outer is None:
                self.interpreter.present(value)
            else:
                self.interpreter.console.write(show(value) + "\n")
        except Exception as error:
            raise self.locate(error, node) from None

    def reporting(self, function: Callable[..., Value], node: tree.Node) -> Callable[..., Value]:
        """The function, with its errors reported at `node`."""

        def report(*values: Value) -> Value:
            try:
                return function(*values)
            except Exception as error:
                raise self.locate(error, node) from None

        return report

    def applying(self, function: Callable[..., Value], node: tree.Node, *operands: Code) -> Code:
        """The code that applies a function to the operands' values, and reports its errors at `node`."""

        def apply(frame: Frame) -> Value:
            values = [operand(frame) for operand in operands]
            try:
                return function(*values)
            except Exception as error:
                raise self.locate(error, node) from None

        return apply
