"""Operators."""

from __future__ import annotations

import operator
from functools import lru_cache

from minlang.algebra.rings import ZZ
from minlang.analysis import known_rings
from minlang.analysis.facts import (
    BOOL,
    IDEAL,
    INT,
    LIST,
    MAT,
    NUMBERS,
    RING,
    RINGELEM,
    STRING,
    UNKNOWN,
    Fact,
    Kinds,
    described,
    in_ring,
    kinds_text,
    list_of,
    of_kind,
)
from minlang.analysis.known_rings import KnownRing
from minlang.analysis.rules import undeclared_rings
from minlang.analysis.rules.mixing import common_ring
from minlang.analysis.walker import Walker, infers
from minlang.runtime.messages import wording
from minlang.runtime.values.operators import HAVE_POWERS, OPERATORS, SIGNED
from minlang.runtime.values.types import SCALARS
from minlang.syntax import tree

# Constants matter only as moduli and as the bounds of indices.
_FOLDED_BITS = 4096
_FOLDED = {"+": operator.add, "-": operator.sub, "*": operator.mul}


@infers(tree.Sum)
@infers(tree.Product)
def _chain(node: tree.Sum | tree.Product, walker: Walker) -> Fact:
    operands = node.operands
    result = walker.infer_data(operands[0])
    if result.kinds == RING.kinds and undeclared_rings.reads_as_ring(node, walker):
        return _indexed_modulus(node, walker)
    for position, symbol in enumerate(node.operators, 1):
        right = walker.infer_data(operands[position])
        if ring := _polynomial_step(result, right):
            result = in_ring(RINGELEM.kinds, ring, _stays_nonconstant(symbol, result, right))
        else:
            result = _combine(symbol, result, right, tree.Node(node.start, operands[position].end), walker)
    return result


def _indexed_modulus(node: tree.Sum | tree.Product, walker: Walker) -> Fact:
    """`ZZ/(p)[x]` is a mistake, but `P/(ideals)[1]` is not."""
    indexed = node.operands[1]
    assert isinstance(indexed, tree.Index)
    if walker.infer_data(indexed.base).kinds <= NUMBERS:
        return undeclared_rings.report(node, walker)
    for index in indexed.indices:
        walker.infer_data(index)
    return UNKNOWN


def _polynomial_step(a: Fact, b: Fact) -> KnownRing | None:
    """The commonest case, which needs no check: an element with an integer, or with another of its ring."""
    if a.kinds is RINGELEM.kinds:
        return a.ring if b.kinds is INT.kinds or (b.kinds is a.kinds and b.ring is a.ring) else None
    return b.ring if a.kinds is INT.kinds and b.kinds is RINGELEM.kinds else None


def _stays_nonconstant(symbol: str, a: Fact, b: Fact) -> bool:
    """Modulo p a factor may vanish, but there no element passes for a number."""
    if symbol == "*":
        return bool((a.is_nonconstant or a.constant) and (b.is_nonconstant or b.constant))
    return (a.is_nonconstant and b.kinds is INT.kinds) or (b.is_nonconstant and a.kinds is INT.kinds)


def _combine(symbol: str, a: Fact, b: Fact, node: tree.Node, walker: Walker) -> Fact:
    if not _is_defined(symbol, a.kinds, b.kinds):
        walker.error(node, wording.undefined_operator(symbol, _named(a), _named(b)))
        return UNKNOWN
    if a.is_surely("RING"):
        return _quotient_ring(a, b, node, walker)
    if isinstance(a.constant, int) and isinstance(b.constant, int) and symbol in _FOLDED:
        return integer(_FOLDED[symbol](a.constant, b.constant))
    kinds = _result_kinds(symbol, a, b)
    return in_ring(kinds, common_ring((a, b), node, walker)) if kinds else UNKNOWN


@lru_cache(maxsize=1024)
def _is_defined(symbol: str, left: Kinds, right: Kinds) -> bool:
    return any(a in left and b in right for a, b in OPERATORS[symbol].cases)


def _named(fact: Fact) -> str:
    return kinds_text(fact.kinds).replace(" | ", " or ") if fact.is_known else "value"


@lru_cache(maxsize=1024)
def integer(value: int) -> Fact:
    return Fact(INT.kinds, None, value) if value.bit_length() <= _FOLDED_BITS else INT


def _result_kinds(symbol: str, a: Fact, b: Fact) -> Kinds | None:
    both = a.kinds | b.kinds
    if both <= SCALARS:
        if "RINGELEM" not in both:
            return NUMBERS if symbol == "/" or "RAT" in both else INT.kinds
        return RINGELEM.kinds if a.is_surely("RINGELEM") or b.is_surely("RINGELEM") else SCALARS
    if symbol == "%":
        return RINGELEM.kinds if b.is_surely("IDEAL") else None
    if symbol == "/" and not a.is_known:
        return None
    for dominant in (IDEAL, LIST, STRING, MAT, of_kind("MODULE"), of_kind("MODULEELEM")):
        if dominant.kinds in (a.kinds, b.kinds):
            return dominant.kinds
    return None


def _quotient_ring(ring: Fact, divisor: Fact, node: tree.Node, walker: Walker) -> Fact:
    text = walker.quoted(node)
    if ring.ring and ring.ring.exact is ZZ:
        with walker.reporting(node):
            modulus = abs(divisor.constant) if isinstance(divisor.constant, int) else None
            return Fact(RING.kinds, known_rings.residues(modulus, text))
    return Fact(RING.kinds, known_rings.quotient(ring.ring, text))


@infers(tree.Power)
def _power(node: tree.Power, walker: Walker) -> Fact:
    base, exponent = walker.infer_data(node.base), walker.infer_data(node.exponent)
    n = exponent.constant
    if base.kinds.isdisjoint(HAVE_POWERS):
        walker.error(node, wording.undefined_operator("^", _named(base), _named(exponent)))
    if not base.kinds <= HAVE_POWERS:
        return UNKNOWN
    if "INT" not in base.kinds:
        return in_ring(base.kinds, base.ring, base.is_nonconstant and bool(n))
    if not isinstance(n, int) or n < 0:
        return Fact(base.kinds | NUMBERS, base.ring)
    if isinstance(base.constant, int) and max(1, base.constant.bit_length()) * n <= 2 * _FOLDED_BITS:
        return integer(base.constant**n)
    return in_ring(base.kinds, base.ring)


@infers(tree.Unary)
def _unary(node: tree.Unary, walker: Walker) -> Fact:
    if node.operator == "not":
        return condition(node.operand, walker)
    operand = walker.infer_data(node.operand)
    if node.operator == "-" and operand.kinds.isdisjoint(SIGNED):
        walker.error(node, wording.has_no_sign(described(operand.kinds)))
        return UNKNOWN
    if isinstance(operand.constant, int):
        return integer(-operand.constant) if node.operator == "-" else operand
    return Fact(operand.kinds, operand.ring)


@infers(tree.Range)
def _range(node: tree.Range, walker: Walker) -> Fact:
    first, last = walker.infer_data(node.first), walker.infer_data(node.last)
    if first.kinds <= NUMBERS or last.kinds <= NUMBERS:
        return list_of(INT)
    if first.is_surely("RINGELEM"):
        return list_of(Fact(RINGELEM.kinds, common_ring((first, last), node, walker)))
    return list_of(of_kind("INT", "RINGELEM"))


@infers(tree.CartesianProduct)
def _cartesian_product(node: tree.CartesianProduct, walker: Walker) -> Fact:
    for operand in node.operands:
        walker.infer_data(operand)
    return list_of(LIST)


@infers(tree.Comparison)
def _comparison(node: tree.Comparison, walker: Walker) -> Fact:
    common_ring((walker.infer(node.left), walker.infer(node.right)), node, walker)
    for side in (node.left, node.right):
        _trust_type_test(side, walker)
    return BOOL


def _trust_type_test(side: tree.Expression, walker: Walker) -> None:
    """After `type(v) = LIST` may come code for a type that v does not have this time."""
    match side:
        case tree.Call(function=tree.Name(name="type" | "Type"), arguments=[tree.Name(name=name)]):
            symbol = walker.variable(name)
            if symbol and symbol.fact and (symbol.role != "top-level" or not walker.scope.function):
                walker.flow.write(symbol, UNKNOWN)


@infers(tree.Logical)
def _logical(node: tree.Logical, walker: Walker) -> Fact:
    condition(node.operands[0], walker)
    with walker.flow.perhaps():
        for operand in node.operands[1:]:
            condition(operand, walker)
    return BOOL


def condition(node: tree.Expression, walker: Walker) -> Fact:
    kinds = walker.infer_data(node).kinds
    if "BOOL" not in kinds:
        walker.error(node, wording.not_a_condition(described(kinds)))
    return BOOL
