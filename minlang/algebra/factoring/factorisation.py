"""Factors of polynomials over ZZ and over any field."""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

from minlang.algebra.factoring.divisors import factorial_ring, gcd
from minlang.algebra.factoring.several_indeterminates import irreducible_factors
from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.rings.arithmetic import dense_call
from minlang.engine import factors_at_once
from minlang.errors import AlgebraError

Factors = list[tuple[RingElement, int]]


@dataclass(frozen=True)
class Factorisation:
    """Factors in standard form with their multiplicities, smallest first, and the constant that remains."""

    factors: Factors
    constant: RingElement


def factor(f: RingElement) -> Factorisation:
    ring = factorial_ring(f, "factoring")
    if not f:
        raise AlgebraError("the zero polynomial has no factorisation")
    if ring.has_relations:
        return _arranged(f, irreducible_factors(f))
    ambient, numerator = (
        ring.ambient,
        ring.ambient.numerator(f.poly),
    )  # which has its factors, by Gauss's lemma
    joint = dense_call(ambient.joint, lambda: factors_at_once(ambient.joint, numerator), [numerator])
    found = [(ambient.separated(g), count) for g, count in joint]
    return _arranged(f, [(RingElement(ring, g), count) for g, count in found if not g.is_constant()])


def squarefree_factor(f: RingElement) -> Factorisation:
    """One square-free factor for each multiplicity."""
    ring = factorial_ring(f, "factoring")
    if not f:
        raise AlgebraError("the zero polynomial has no factorisation")
    if not ring.is_plain:
        found = [(f, 1)] if _is_separable(f) else factor(f).factors
    else:
        parts = dense_call(ring.ambient, lambda: f.poly.factor_squarefree()[1], [f.poly])
        found = [(RingElement(ring, g), count) for g, count in parts]
    merged: dict[int, RingElement] = {}
    for g, count in found:
        merged[count] = merged.get(count, ring.one) * g
    return _arranged(f, [(g, count) for count, g in merged.items() if not ring.is_constant(g.poly)])


def squarefree_part(f: RingElement) -> RingElement:
    return prod((g for g, _ in squarefree_factor(f).factors), start=f.ring.one)


def _is_separable(f: RingElement) -> bool:
    """Whether f is coprime to its derivatives taken together. Over a perfect field that means square-free."""
    common = f
    for at in polynomials.used_positions(f):
        common = gcd(common, polynomials.derivative(f, at))
    return not polynomials.used_positions(common)


def is_squarefree(f: RingElement) -> bool:
    if (
        f
        and factorial_ring(f, "a test for square factors").has_relations
        and f.ring.ambient.has_perfect_scalars
    ):
        return _is_separable(f)
    return all(count == 1 for _, count in squarefree_factor(f).factors)


def is_irreducible(f: RingElement) -> bool:
    found = factor(f)
    if not found.factors:
        raise AlgebraError(f"{f.quoted()} is a constant, so it is neither reducible nor irreducible")
    has_content = f.ring.is_over_integers and found.constant not in (1, -1)
    return [count for _, count in found.factors] == [1] and not has_content


def _arranged(f: RingElement, found: Factors) -> Factorisation:
    factors = sorted(
        ((polynomials.normalised(g), int(count)) for g, count in found), key=lambda p: _size(p[0])
    )
    leading = polynomials.leading_term(f)[1]
    scale = prod((polynomials.leading_term(g)[1] ** count for g, count in factors), start=leading.ring.one)
    return Factorisation(factors, f.ring(leading / scale))


def _size(f: RingElement) -> tuple[object, ...]:
    ring = polynomials.ring_of(f)
    terms = [
        (ring.order.key(t), polynomials.sort_key(coefficient)) for t, coefficient in polynomials.terms(f)
    ]
    return polynomials.degree(f), terms
