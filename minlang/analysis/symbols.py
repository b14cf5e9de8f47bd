"""Variables, the scopes that hold them, and the places that name them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from minlang.analysis.facts import UNKNOWN, Fact, Kinds
from minlang.runtime.builtins.registry import Builtin
from minlang.syntax import Source, Span, tree

Role = Literal["top-level", "local", "parameter", "loop", "imported"]


@dataclass(eq=False, slots=True)
class Symbol:
    """A variable. A top-level name is one symbol, be it a function, a value or an indeterminate."""

    name: str
    role: Role
    scope: Scope | None = None
    original: Symbol | None = None
    """What ImportByValue or ImportByRef took it from."""
    fact: Fact | None = None
    """What holds at the point that the walk has reached; None if it surely has no value."""
    history: list[tuple[int, Fact]] = field(default_factory=list)
    """What was assigned, by offset in the main file."""
    callables: list[Fact] = field(default_factory=list)
    """Those of the assigned values that may be functions or homomorphisms."""
    is_volatile: bool = False
    """Whether a call may change it."""
    is_declared_indeterminate: bool = False
    is_read: bool = False

    @property
    def root(self) -> Symbol:
        symbol = self
        while symbol.original:
            symbol = symbol.original
        return symbol

    def fact_near(self, offset: int) -> Fact:
        """The last value assigned above an offset, or else the first. A guess: fit to show, not to judge."""
        history = self.history or self.root.history
        above = (fact for start, fact in reversed(history) if start <= offset)
        return next(above, history[0][1] if history else UNKNOWN)


@dataclass(eq=False)
class UserFunction:
    name: str
    node: tree.Function
    source: Source
    start: int
    """Where the statement that defines it begins."""
    is_damaged: bool
    result: Fact = UNKNOWN
    returned: list[Fact] = field(default_factory=list)
    demands: dict[str, Kinds] = field(default_factory=dict)
    """For a parameter, the kinds without which every call fails."""

    @property
    def parameters(self) -> list[str]:
        return self.node.written_parameters

    @property
    def ref_positions(self) -> frozenset[int]:
        return self.node.ref_positions

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"


@dataclass(eq=False)
class Scope:
    """A function's body, or a construct with a variable of its own. Top-level names are kept apart."""

    source: Source
    span: Span
    parent: Scope | None = None
    """The scope around this one, within the same function."""
    function: UserFunction | None = None
    outer: Scope | None = None
    """Where the function stands."""
    names: dict[str, Symbol] = field(default_factory=dict)

    def chain(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def find(self, name: str) -> Symbol | None:
        scope: Scope | None = self
        while scope:
            if name in scope.names:
                return scope.names[name]
            scope = scope.parent
        return None

    def declare(self, name: str, role: Role) -> Symbol:
        symbol = self.names[name] = Symbol(name, role, self)
        return symbol


@dataclass(eq=False, slots=True)
class Occurrence:
    source: Source
    node: tree.Name
    meaning: Symbol | Builtin
    fact: Fact
    is_definition: bool = False

    @property
    def is_indeterminate(self) -> bool:
        if self.fact.is_indeterminate:
            return True
        symbol = self.meaning
        return isinstance(symbol, Symbol) and symbol.is_declared_indeterminate and not symbol.history

    @property
    def is_ring_parameter(self) -> bool:
        ring = self.fact.ring
        return self.fact.is_indeterminate and ring is not None and ring.has_parameter(self.node.name)

    @property
    def best_fact(self) -> Fact:
        """The fact, or where that says nothing, a guess that is fit to show."""
        if self.fact.is_known or self.is_definition or isinstance(self.meaning, Builtin):
            return self.fact
        return self.meaning.fact_near(self.node.start)
