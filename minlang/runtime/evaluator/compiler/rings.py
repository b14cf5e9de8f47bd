"""Ring declarations and `Use`."""

from __future__ import annotations

from minlang.algebra.rings import Homomorphism, PolynomialRing, Ring, Symbol, fraction_field, symbol_range
from minlang.algebra.rings.symbols import check_count
from minlang.engine import TermOrder, elimination_order
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.compiler.variables import assignment, fallback
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.evaluator.ring_notation import BUILTIN_COEFFICIENTS, coefficients_name
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.operators import whole
from minlang.runtime.values.types import Function, Value, described
from minlang.syntax import tree
from minlang.syntax.rings import parameter_list


def is_ring_declaration(node: tree.Expression, scope: Scope) -> bool:
    """Whether an ordinary expression reads as `K[x,y]` or `ZZ/(p)[x,y]`, which only `::=` and `Use` take."""
    name = coefficients_name(node)
    if name is None or name in scope.names:
        return False
    value = scope.environment.get(name)
    if value is None:
        return name in BUILTIN_COEFFICIENTS
    return isinstance(value, Ring) and scope.outer is None


def _checked(value: Value) -> Ring:
    if not isinstance(value, Ring):
        raise EvaluationError(wording.not_a_ring(described(value)))
    return value


def _ring(node: tree.Expression, scope: Scope) -> Code:
    """`QQ(a,b)` declares parameters, but `GF(q)` calls a function."""
    ordinary, field = scope.applying(_checked, node, scope.compile(node)), parameter_list(node)
    if field is None:
        return ordinary

    def build(base: Ring, symbols: list[Symbol]) -> Ring:
        return fraction_field(PolynomialRing(base, symbols, base_name=_base_name(field.coefficients, base)))

    declare = scope.applying(build, node, _ring(field.coefficients, scope), _symbols(field.parameters, scope))
    is_call = _gives_function(field.callee, scope)
    return lambda frame: ordinary(frame) if is_call(frame) else declare(frame)


def _gives_function(node: tree.Expression, scope: Scope) -> Code:
    value, inner = scope.compile(node), parameter_list(node)
    is_ordinary = _gives_function(inner.callee, scope) if inner else None

    def test(frame: Frame) -> bool:
        if isinstance(node, tree.Name) and isinstance(fallback(node.name, scope), Function):
            return True
        return (is_ordinary is None or is_ordinary(frame)) and isinstance(
            value(frame), Function | Homomorphism
        )

    return test


def _base_name(written: tree.Expression, base: Ring) -> str | None:
    return written.name if isinstance(written, tree.Name) and base.ambient_symbols else None


def _indeterminate(node: tree.Indeterminate, scope: Scope) -> Code:
    def symbols(*ends: Value) -> list[Symbol]:
        numbers = [whole(end, "the index of an indeterminate") for end in ends]
        return symbol_range(node.name.name, list(zip(numbers[::2], numbers[1::2], strict=True)))

    ends: list[Code] = []
    for index in node.indices:
        is_range = isinstance(index, tree.Range)
        ends += (
            [scope.compile(end) for end in tree.children(index)] if is_range else [scope.compile(index)] * 2
        )
    return scope.applying(symbols, node, *ends)


def _symbols(nodes: list[tree.Indeterminate], scope: Scope) -> Code:
    groups = [scope.compile(node) for node in nodes]

    def gather(frame: Frame) -> list[Symbol]:
        symbols: list[Symbol] = []
        for node, group in zip(nodes, groups, strict=True):
            symbols += group(frame)
            scope.reporting(check_count, node)(len(symbols))
        return symbols

    return gather


def _order(
    ordering: tree.Ordering | None, symbols: list[Symbol], eliminated: list[Symbol]
) -> TermOrder | None:
    if ordering is None or not symbols:
        return None
    if ordering.name != "Elim":
        return TermOrder(ordering.name, len(symbols))
    for symbol in eliminated:
        if symbol not in symbols:
            raise EvaluationError(f"cannot eliminate {symbol}: it is not an indeterminate of this ring")
    return elimination_order(len(symbols), [symbols.index(symbol) for symbol in eliminated])


def _polynomial_ring(node: tree.PolynomialRing, scope: Scope) -> Code:
    def build(base: Ring, symbols: list[Symbol], eliminated: list[Symbol]) -> Ring:
        base_name = _base_name(node.coefficients, base)
        return PolynomialRing(base, symbols, _order(node.ordering, symbols, eliminated), base_name=base_name)

    eliminated = _symbols(node.ordering.eliminated if node.ordering else [], scope)
    return scope.applying(
        build, node, _ring(node.coefficients, scope), _symbols(node.indeterminates, scope), eliminated
    )


def _ring_assignment(node: tree.RingAssignment, scope: Scope) -> Code:
    return assignment(node.name, _ring(node.ring, scope), scope)


def _use(node: tree.Use, scope: Scope) -> Code:
    if scope.outer is not None:
        raise scope.error(wording.MISPLACED_USE, node)
    environment = scope.environment

    def use(ring: Ring) -> None:
        name = node.name.name if node.name else None
        if name and any(symbol.head == name for symbol in ring.ambient_symbols):
            raise EvaluationError(wording.names_ring_and_indeterminate(name))
        environment.use(ring)
        if name:
            environment.cells[environment.slot(name)] = ring

    return scope.applying(use, node, _ring(node.ring, scope))


RULES: Rules = {
    tree.Indeterminate: _indeterminate,
    tree.PolynomialRing: _polynomial_ring,
    tree.RingAssignment: _ring_assignment,
    tree.Use: _use,
}
