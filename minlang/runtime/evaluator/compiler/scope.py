"""What the compiler knows at one point of a script."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeAlias

from minlang.runtime.builtins.dispatch import Mismatch
from minlang.runtime.evaluator.compiler.constructs import Construct, Inlined, Written
from minlang.runtime.evaluator.compiler.routine import Routine, routine_of
from minlang.runtime.evaluator.environment import Environment
from minlang.runtime.evaluator.functions import Code, Frame, Variable
from minlang.runtime.messages.errors import EvaluationError, Place, ScriptError, located
from minlang.runtime.messages.wording import with_advice
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value
from minlang.syntax import Source, tree
from minlang.syntax.parser import collector_paused

Rule: TypeAlias = Callable[[Any, "Scope"], Construct]
Rules: TypeAlias = Mapping[type[tree.Node], Rule]


class Host(Protocol):
    """What statements ask of whoever runs them."""

    def present(self, value: Value) -> None: ...

    def help(self, topic: str) -> str: ...

    def run_file(self, path: str | os.PathLike[str]) -> None: ...


@dataclass
class Layout:
    """The frame of one function, or of one top-level statement."""

    size: int = 1
    constructs: dict[tree.Node, Construct] = field(default_factory=dict)

    def new_slot(self) -> int:
        self.size += 1
        return self.size - 1

    def empty_frame(self) -> Frame:
        return [0, *[None] * (self.size - 1)]


@dataclass(frozen=True)
class Scope:
    rules: Rules
    environment: Environment
    source: Source
    host: Host | None = None
    """None where only arithmetic is run, as in reading an element from a string."""
    layout: Layout = field(default_factory=Layout)
    names: dict[str, Variable] = field(default_factory=dict)
    outer: Scope | None = None
    """Where the function that is being compiled stands; None at top level."""
    in_loop: bool = False

    def evaluate(self, node: tree.Node) -> Value:
        """Runs a node at top level."""
        with collector_paused():
            code = self.compile(node)
        return code(self.layout.empty_frame())

    def _construct(self, node: tree.Node) -> Construct:
        """A rule may take slots of the frame, so it is applied once."""
        constructs = self.layout.constructs
        if node not in constructs:
            constructs[node] = self.rules[type(node)](node, self)
        return constructs[node]

    def compile(self, node: tree.Node) -> Code:
        """The closure for a node."""
        construct = self._construct(node)
        if callable(construct):
            return construct
        return construct.code or routine_of(lambda routine: self.write([node], routine))

    def text(self, node: tree.Node, routine: Routine) -> str:
        """An expression, as it stands in a routine."""
        construct = self._construct(node)
        if isinstance(construct, Inlined):
            return routine.nested(construct.text, construct.code)
        return routine.calling(self.compile(node))

    def write(self, nodes: Sequence[tree.Node], routine: Routine) -> None:
        """Adds statements to a routine."""

        def write_all(routine: Routine) -> None:
            for node in nodes:
                construct = self._construct(node)
                if isinstance(construct, Written):
                    construct.write(routine)
                else:
                    routine.line(routine.calling(self.compile(node)))

        if nodes:
            routine.block(write_all)

    def top_level(self, name: str) -> Variable:
        return Variable(self.environment.cells, self.environment.slot(name))

    def variable(self, name: str) -> Variable | None:
        """None for a name that a function neither has nor imports."""
        return self.names.get(name) or (None if self.outer else self.top_level(name))

    def with_local(self, name: str) -> tuple[Scope, int]:
        """The scope inside a construct that has a variable of its own, and that variable's slot."""
        slot = self.layout.new_slot()
        return replace(self, names={**self.names, name: Variable(None, slot)}), slot

    def inside_function(self) -> Scope:
        return replace(self, layout=Layout(), names={}, outer=self, in_loop=False)

    def inside_loop(self) -> Scope:
        return replace(self, in_loop=True)

    def place(self, node: tree.Node) -> Place:
        return Place(self.source, node.span)

    def error(self, message: str, node: tree.Node) -> ScriptError:
        return ScriptError(message, self.place(node))

    def locate(self, error: Exception, node: tree.Node) -> Exception:
        if (
            isinstance(error, Mismatch)
            and isinstance(node, tree.Call)
            and isinstance(node.function, tree.Name)
        ):
            registry = self.environment.registry
            if registry.lookup(node.function.name) is error.builtin:
                from minlang.runtime.builtins.corrections import correction

                found = correction(error.builtin, error.shapes, node, self.source.text, registry)
                error = EvaluationError(with_advice(str(error), found.advice))
        return located(error, self.place(node))

    def show(self, value: Value, node: tree.Node) -> None:
        """Prints the value of a bare expression."""
        try:
            if self.outer is None and self.host:
                self.host.present(value)
            else:
                self.environment.session.write(show(value) + "\n")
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
