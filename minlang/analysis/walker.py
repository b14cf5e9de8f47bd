"""The state of one walk through a script, which visits each node once, in the order of a run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from minlang.analysis.facts import RING, UNKNOWN, Fact, Kinds
from minlang.analysis.files import SOURCED_SIZE, File, Files
from minlang.analysis.findings import Findings
from minlang.analysis.flow import Flow
from minlang.analysis.known_rings import UNKNOWN_RING, KnownRing
from minlang.analysis.result import Analysis
from minlang.analysis.symbols import Occurrence, Scope, Symbol
from minlang.errors import MinlangError
from minlang.runtime.builtins.registry import Builtin
from minlang.syntax import Diagnostic, Fix, Span, tree

_Expression = TypeVar("_Expression", bound=Callable[[Any, "Walker"], Fact])
_Statement = TypeVar("_Statement", bound=Callable[[Any, "Walker"], None])
EXPRESSION_RULES: dict[type[tree.Node], Callable[[Any, Walker], Fact]] = {}
STATEMENT_RULES: dict[type[tree.Node], Callable[[Any, Walker], None]] = {}

_QUOTED_LENGTH = 60


def infers(kind: type[tree.Expression]) -> Callable[[_Expression], _Expression]:
    """Registers the rule for one kind of expression."""

    def register(rule: _Expression) -> _Expression:
        EXPRESSION_RULES[kind] = rule
        return rule

    return register


def walks(kind: type[tree.Statement]) -> Callable[[_Statement], _Statement]:
    """Registers the rule for one kind of statement."""

    def register(rule: _Statement) -> _Statement:
        STATEMENT_RULES[kind] = rule
        return rule

    return register


@dataclass
class FreeName:
    """A name in a function that only the end of the script can explain, since the call comes later."""

    node: tree.Name
    file: File
    scope: Scope
    variable: Symbol | None
    """The function's own variable of this name, or the one it imports."""
    is_data: bool = False
    """Whether a function would not do here."""
    call: tuple[tree.Call, list[Fact]] | None = None


@dataclass
class Knowledge:
    """What the walk has learnt or assumed about the script as a whole."""

    uncertain: frozenset[str]
    """Names whose meaning in a function depends on the time of the call."""
    assumed: dict[str, int] = field(default_factory=dict)
    """Names that a function took to have one meaning, with how many callables each had by then."""
    free_names: dict[tree.Name, FreeName] = field(default_factory=dict)
    doubtful_names: set[str] = field(default_factory=set)
    former_rings: dict[str, KnownRing] = field(default_factory=dict)
    has_unread_code: bool = False
    asks_for_fields: bool = False
    guesses: dict[str, list[str]] = field(default_factory=dict)
    changed_names: dict[tree.Node, frozenset[str]] = field(default_factory=dict)
    room_for_files: int = SOURCED_SIZE
    room_to_forget: int = 50_000
    room_to_search: int = 50_000


class Walker:
    def __init__(self, file: File, files: Files, uncertain: frozenset[str]) -> None:
        self.file = file
        self.files = files
        self.analysis = Analysis(file)
        self.findings = Findings(file)
        self.knowledge = Knowledge(uncertain, doubtful_names=set(file.doubtful_names))
        self.flow = Flow()
        self.scope = Scope(file.source, file.parsed.program.span)
        self.analysis.scopes.append(self.scope)
        self.ring_in_use = Symbol("", "top-level", fact=RING)
        """Not a name of the language: as a symbol it follows branches and loops like any other."""
        self.initial_ring = UNKNOWN_RING
        self.open_files = [file]
        self.in_loop = False
        self.statement: tree.Node = file.parsed.program
        self.offset = 0
        """How far the walk has come in the main file."""

    def infer(self, node: tree.Expression) -> Fact:
        return EXPRESSION_RULES[type(node)](node, self)

    def infer_data(self, node: tree.Expression) -> Fact:
        """For a place where a function would be of no use."""
        fact = EXPRESSION_RULES[type(node)](node, self)
        if fact is UNKNOWN:
            self.note_data(node)
        return fact

    def note_data(self, node: tree.Expression) -> None:
        if isinstance(node, tree.Name) and node in self.knowledge.free_names:
            self.knowledge.free_names[node].is_data = True

    def walk(self, statements: list[tree.Statement]) -> None:
        for statement in statements:
            self.statement = statement
            self._reach(statement.start)
            STATEMENT_RULES[type(statement)](statement, self)
            if self.is_damaged(statement) and not _is_whole_block(statement, self.file):
                self.findings.distrust(self.file.source, statement.span)
            self._reach(statement.end)

    def _reach(self, offset: int) -> None:
        if self.file is self.analysis.file:
            self.offset = offset
            if not self.scope.function and self.ring is not self.analysis.rings[-1][1]:
                self.analysis.rings.append((offset, self.ring))

    @property
    def in_main_file(self) -> bool:
        return self.file is self.analysis.file

    @property
    def ring(self) -> KnownRing:
        fact = self.ring_in_use.fact
        return fact.ring if fact and fact.ring else UNKNOWN_RING

    def is_damaged(self, node: tree.Node) -> bool:
        return self.file.damage.touches(node.start, node.end)

    def quoted(self, node: tree.Node) -> str:
        """A node's text, on one line and cut short."""
        text = " ".join(
            self.file.source.text[node.start : min(node.end, node.start + _QUOTED_LENGTH)].split()
        )
        return text + "..." * (node.end - node.start > _QUOTED_LENGTH)

    def top_level(self, name: str) -> Symbol:
        names = self.analysis.top_level
        return names.get(name) or names.setdefault(name, Symbol(name, "top-level"))

    def variable(self, name: str) -> Symbol | None:
        """None for a name that a function neither has nor imports."""
        return self.scope.find(name) or (None if self.scope.function else self.analysis.top_level.get(name))

    def note(self, node: tree.Name, meaning: Symbol | Builtin, fact: Fact, defines: bool = False) -> None:
        if node.name:
            if isinstance(meaning, Symbol) and meaning.original:
                meaning = meaning.root
            self.analysis.occurrences.append(Occurrence(self.file.source, node, meaning, fact, defines))

    def error(self, node: tree.Node, message: str, fix: Fix | None = None) -> None:
        self.findings.add(self.file.source, Diagnostic(node.span, message, fix))

    def refuse(self, node: tree.Node, message: str) -> None:
        """An error that comes before the statement runs, so that `try` is no excuse."""
        self.findings.add(self.file.source, Diagnostic(node.span, message), can_be_caught=False)

    def hint(self, span: Span, message: str, fix: Fix | None = None) -> None:
        self.findings.add(self.file.source, Diagnostic(span, message, fix, "hint"))

    @contextmanager
    def reporting(self, node: tree.Node) -> Iterator[None]:
        """Turns an error of the engine into a finding."""
        try:
            yield
        except MinlangError as error:
            self.error(node, str(error))

    def demand(self, fact: Fact, kinds: Kinds) -> None:
        """The code fails here unless the value has one of these kinds, which may bind the callers."""
        function, parameter = self.scope.function, fact.parameter
        if not (function and parameter and parameter.scope and parameter.scope.function is function):
            return
        if self.flow.is_certain and not function.returned:
            function.demands[parameter.name] = kinds & function.demands.get(parameter.name, kinds) or kinds

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[Scope]:
        around, self.scope = self.scope, scope
        if self.in_main_file:
            self.analysis.scopes.append(scope)
        try:
            yield scope
        finally:
            self.scope = around

    def nested_scope(self, span: Span) -> Scope:
        return Scope(self.file.source, span, self.scope, self.scope.function, self.scope.outer)


def _is_whole_block(statement: tree.Statement, file: File) -> bool:
    """Whether it is a block whose end was typed. If not, it may have swallowed what follows."""
    closer = "end" + type(statement).__name__.lower()
    return file.source.text[statement.start : statement.end].rstrip("; \t\r\n").lower().endswith(closer)
