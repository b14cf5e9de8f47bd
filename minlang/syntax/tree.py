"""The typed syntax tree.

Every node begins with `start` and `end`, offsets into `Source.text`; a statement includes its `;`.
Nodes hash and compare by identity, and nobody changes them once parsed. Chains of one precedence are flat,
so a polynomial's depth does not grow with its length, and no tree is deeper than `limits.NESTING`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeVar, dataclass_transform

from minlang.syntax.source import Span

_Class = TypeVar("_Class")


@dataclass_transform(eq_default=False)
def _node(cls: type[_Class]) -> type[_Class]:
    # Each generated method costs start-up time, as does a generated docstring, so only __init__ is made.
    cls.__doc__ = cls.__doc__ or cls.__name__
    return dataclass(slots=True, eq=False, repr=False)(cls)


@_node
class Node:
    __match_args__: ClassVar[tuple[str, ...]]
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    def fields(self) -> list[object]:
        """The values of the fields after `start` and `end`."""
        return [getattr(self, name) for name in self.__match_args__[2:]]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.fields()))})"


class Expression(Node):
    __slots__ = ()


class Statement(Node):
    __slots__ = ()


# Expressions


@_node
class Integer(Expression):
    value: int


@_node
class Decimal(Expression):
    """`0.25` or `2.5e-1`, as 25 and -2."""

    digits: int
    exponent: int


@_node
class String(Expression):
    value: str


@_node
class Boolean(Expression):
    value: bool


@_node
class Name(Expression):
    """A name, used or bound. The tolerant parser leaves it empty where none was typed."""

    name: str


@_node
class Missing(Expression):
    """Where the tolerant parser found no expression."""


@_node
class Group(Expression):
    """`(inner)`, or `*** inner ***` with its implied products made explicit."""

    inner: Expression


@_node
class Sum(Expression):
    """From left to right; `operators[i]`, `+` or `-`, stands before `operands[i + 1]`."""

    operands: list[Expression]
    operators: list[str]


@_node
class Terms(Expression):
    """Signed terms of a long polynomial, left as text; only from `parse` with `keep_terms`."""


@_node
class Product(Expression):
    """From left to right; `operators[i]`, one of `* / : %`, stands before `operands[i + 1]`."""

    operands: list[Expression]
    operators: list[str]


@_node
class Power(Expression):
    base: Expression
    exponent: Expression


@_node
class Unary(Expression):
    """`operator` is `+`, `-` or `not`."""

    operator: str
    operand: Expression


@_node
class Range(Expression):
    first: Expression
    last: Expression


@_node
class CartesianProduct(Expression):
    """`A >< B >< C`, whose elements are triples."""

    operands: list[Expression]


@_node
class Comparison(Expression):
    """`operator` is one of `= <> < <= > >=` and `isin`."""

    operator: str
    left: Expression
    right: Expression


@_node
class Logical(Expression):
    """`operator` is `and` or `or`."""

    operator: str
    operands: list[Expression]


@_node
class Call(Expression):
    function: Expression
    arguments: list[Expression]


@_node
class Reference(Expression):
    """`ref target`, only as an argument. The target is as in `Assignment`."""

    target: Expression


@_node
class Index(Expression):
    """`base[i]` or `base[i, j]`."""

    base: Expression
    indices: list[Expression]


@_node
class Field(Expression):
    base: Expression
    field: Name


@_node
class List(Expression):
    items: list[Expression]


@_node
class Comprehension(Expression):
    """`[element | variable in source and condition]`; `[variable in source | condition]` has no element."""

    element: Expression | None
    variable: Name
    source: Expression
    condition: Expression | None


@_node
class RecordField(Node):
    name: Name
    value: Expression


@_node
class Record(Expression):
    entries: list[RecordField]


@_node
class Parameter(Node):
    """Optional parameters come last, and no name is repeated."""

    name: Name
    mode: Literal["value", "ref", "opt"]


@_node
class Function(Expression):
    """`func … endfunc`, or the function of a `define`. A variadic one, `(...)`, has no parameters."""

    parameters: list[Parameter]
    variadic: bool
    body: list[Statement]

    @property
    def ref_positions(self) -> frozenset[int]:
        return frozenset(i for i, parameter in enumerate(self.parameters) if parameter.mode == "ref")

    @property
    def written_parameters(self) -> list[str]:
        """As a signature shows them: `ref L`, `opt k` or `...`."""
        if self.variadic:
            return ["..."]
        return [("" if p.mode == "value" else f"{p.mode} ") + p.name.name for p in self.parameters]


@_node
class Indeterminate(Node):
    """`x`, `x[3]` or `m[1..2, 1..n]`: each index is a `Range` or a single value. `a..d` gives four nodes."""

    name: Name
    indices: list[Expression]


@_node
class Ordering(Node):
    """`name` is `Lex`, `DegLex`, `DegRevLex`, or `Elim` with the indeterminates to eliminate."""

    name: str
    eliminated: list[Indeterminate]


@_node
class PolynomialRing(Expression):
    """`K[x,y], Lex`, only after `Use` or `::=`. `ZZ/(p)` and `P/I` are ordinary products."""

    coefficients: Expression
    indeterminates: list[Indeterminate]
    ordering: Ordering | None


# Statements


@_node
class Evaluate(Statement):
    """A bare expression."""

    value: Expression


@_node
class Assignment(Statement):
    """The target is a `Name` under any number of `Index` and `Field` nodes."""

    target: Expression
    value: Expression


@_node
class RingAssignment(Statement):
    """`name ::= ring`, where the ring is a `PolynomialRing` or any other expression."""

    name: Name
    ring: Expression


@_node
class Use(Statement):
    """`Use ring` or `Use name ::= ring`."""

    name: Name | None
    ring: Expression


@_node
class Print(Statement):
    values: list[Expression]
    newline: bool
    stream: Expression | None
    """What follows `on`."""


@_node
class Branch(Node):
    condition: Expression
    body: list[Statement]


@_node
class If(Statement):
    """The `if` and each `elif` are branches; `otherwise` is empty without an `else`."""

    branches: list[Branch]
    otherwise: list[Statement]


@_node
class For(Statement):
    variable: Name
    first: Expression
    last: Expression
    step: Expression | None
    body: list[Statement]


@_node
class Foreach(Statement):
    variable: Name
    source: Expression
    body: list[Statement]


@_node
class While(Statement):
    condition: Expression
    body: list[Statement]


@_node
class Repeat(Statement):
    """`until` is None after `endrepeat`."""

    body: list[Statement]
    until: Expression | None


@_node
class Block(Statement):
    body: list[Statement]


@_node
class Try(Statement):
    body: list[Statement]
    variable: Name
    handler: list[Statement]


@_node
class Define(Statement):
    name: Name
    function: Function


@_node
class Return(Statement):
    """The parser does not check that `return`, `break` and `continue` are in place."""

    value: Expression | None


@_node
class Break(Statement):
    pass


@_node
class Continue(Statement):
    pass


@_node
class Skip(Statement):
    pass


@_node
class Import(Statement):
    """`kind` is `toplevel`, `importbyvalue` or `importbyref`."""

    kind: str
    names: list[Name]


@_node
class SourceFile(Statement):
    """`source path`."""

    path: Expression


@_node
class Describe(Statement):
    value: Expression


@_node
class Help(Statement):
    """`?topic`; the topic of a bare `?` is empty."""

    topic: str


@_node
class Quit(Statement):
    """`quit`, `exit` or `ciao`."""


@_node
class Program(Node):
    statements: list[Statement]


def children(node: Node) -> list[Node]:
    """The nodes directly under a node, in the order of the text."""
    found: list[Node] = []
    for name in node.__match_args__[2:]:
        value = getattr(node, name)
        if isinstance(value, Node):
            found.append(value)
        elif type(value) is list and name != "operators":
            found += value
    return found


def walk(root: Node) -> Iterator[Node]:
    """Every node of a tree, parents first, in the order of the text. It does not recurse."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(children(node))


def base_name(target: Expression) -> Name | None:
    """The `L` of `L[i].name`. None if the indices and fields stand on anything but a name."""
    while isinstance(target, Index | Field):
        target = target.base
    return target if isinstance(target, Name) else None
