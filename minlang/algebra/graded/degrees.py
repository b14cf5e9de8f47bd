"""Degrees for a ring's grading, which has a row of weights for each entry of a degree."""

from __future__ import annotations

from collections.abc import Iterable
from operator import add

from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.rings import PolynomialRing, QuotientRing, Ring, RingElement, polynomials
from minlang.engine import TermOrder, Weights, block_order, degrevlex
from minlang.errors import AlgebraError

Degree = tuple[int, ...]


def grading(ring: PolynomialRing) -> Weights:
    return ring.grading or ((1,) * ring.nvars,)


def ordering_grading(ring: PolynomialRing) -> Weights:
    """The grading if the ring's ordering compares it first. Lex, for one, has none."""
    rows = grading(ring)
    return rows if ring.order.name == "DegRevLex" or ring.order.matrix[: len(rows)] == rows else ()


def degree_sum(a: Degree, b: Degree) -> Degree:
    return tuple(map(add, a, b))


def zero_degree(ring: Ring) -> Degree:
    ring = ring.cover
    return (0,) * (len(grading(ring)) if isinstance(ring, PolynomialRing) else 1)


def term_degrees(f: RingElement) -> set[Degree]:
    """In P/I those of the normal form. Numbers have degree zero."""
    ring = f.ring.cover
    if not isinstance(ring, PolynomialRing):
        return {(0,)} if f else set()
    is_sorted_by_degree = f and not ring.grading and not ring.base.ambient_symbols  # as FLINT keeps terms
    if is_sorted_by_degree and (top := int(f.poly.total_degree())) == sum(f.poly.monomial(len(f.poly) - 1)):
        return {(top,)}
    return {polynomials.weighted_degree(ring, t[: ring.nvars]) for t, _ in ring.ambient.terms(f.poly)}


def are_homogeneous(elements: Iterable[RingElement]) -> bool:
    return all(len(f.poly) < 2 or len(term_degrees(f)) == 1 for f in elements)


def homogeneous_component(f: RingElement, degree: Degree) -> RingElement:
    ring = polynomials.ring_of(f)
    if len(degree) != len(grading(ring)):
        raise AlgebraError(f"a degree of this ring has {len(grading(ring))} entries, not {len(degree)}")
    return ring.from_terms(
        (t, c) for t, c in ring.terms(f.poly) if polynomials.weighted_degree(ring, t) == degree
    )


def is_positive(ring: PolynomialRing) -> bool:
    """Whether only constants have degree zero. A grading begins an ordering, so none is below zero."""
    return all(map(any, zip(*ring.grading, strict=True)))


def graded_ring(ring: Ring, purpose: str) -> PolynomialRing:
    """The ring, which for this purpose must be a positively graded polynomial ring over a field."""
    if not isinstance(ring, PolynomialRing) or not ring.base.is_field():
        raise AlgebraError(f"{purpose} needs a polynomial ring over a field, not {ring}")
    if not is_positive(ring):
        raise AlgebraError(f"{purpose} needs a grading in which no indeterminate has degree zero")
    return ring


def require_homogeneous(ideal: Ideal, purpose: str, advice: str = "") -> PolynomialRing:
    ring = graded_ring(ideal.ring, purpose)
    if not are_homogeneous(ideal.generators) and not constructions.is_homogeneous(ideal):
        raise AlgebraError(f"{purpose} needs a homogeneous ideal{advice}")
    return ring


def relations(ring: Ring) -> Ideal:
    """The ideal I of P/I, which is zero for a ring that is no quotient."""
    return Ideal.defining(ring).lifted() if isinstance(ring, QuotientRing) else Ideal(ring, [])


def cheapest_basis(ideal: Ideal) -> tuple[RingElement, ...]:
    order = cheapest_order(ideal.polynomial_ring("a Gröbner basis"))
    return ideal.elements(ideal.ambient.groebner_basis(order))


def cheapest_order(ring: PolynomialRing) -> TermOrder:
    """DegRevLex, as an ordering of the ambient ring. Any basis of a homogeneous ideal is homogeneous."""
    return block_order(degrevlex(ring.nvars), ring.base.ambient_order)
