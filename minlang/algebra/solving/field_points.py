"""The solutions whose coordinates lie in the field of coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.quotient_algebra import field_degree, multiplicity
from minlang.algebra.rings import QQ, RingElement, polynomials
from minlang.algebra.solving.problem import finite


@dataclass(frozen=True)
class FieldPoint:
    """With a polynomial, which is irreducible: one point for each root z at which the conditions hold."""

    coordinates: tuple[RingElement, ...]  # in the field, or else polynomials or quotients in z
    multiplicity: int
    polynomial: RingElement | None = None
    conditions: tuple[tuple[str, RingElement], ...] = ()  # keys of `SIGNS`, each with the value that is so
    is_real: None = None  # the question does not arise, or depends on the parameters


def field_points(ideal: Ideal) -> list[FieldPoint]:
    """In increasing order of their coordinates. A finite field takes any system; if that has infinitely many
    solutions in larger fields, each point counts once."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    if ring.ambient.has_finite_scalars and not ideal.ambient.is_zero_dimensional():
        from minlang.algebra.solving.search import searched_points

        return sorted((FieldPoint(point, 1) for point in searched_points(ideal, ring)), key=place)
    if finite(ideal)[0].is_unit():
        return []
    points = _rational_points(ideal) if ring.base is QQ else rational_components(components(ideal))
    return sorted(points, key=place)


def _rational_points(ideal: Ideal) -> list[FieldPoint]:
    return [
        FieldPoint(tuple(QQ(c) for c in orbit.rationals if c is not None), orbit.multiplicity)
        for orbit in ideal.ambient.as_plain().orbits(lambda q: q.degree() == 1)
        if orbit.polynomial.degree() == 1
    ]


def components(ideal: Ideal) -> list[tuple[Ideal, int]]:
    """The prime of each primary one, and the dimension of its quotient over the field."""
    degree, found = field_degree(ideal.polynomial_ring("solving").base), ideal.ambient.primary_decomposition()
    return [(Ideal.computed(ideal.ring, each.radical()), each.multiplicity() // degree) for each in found]


def rational_components(found: Iterable[tuple[Ideal, int]]) -> Iterator[FieldPoint]:
    """A component belongs to such a point when its residue field is no larger than the coefficients."""
    for prime, dimension in found:
        if multiplicity(prime) == 1:
            values = map(prime.normal_form, prime.polynomial_ring("solving").indeterminates())
            yield FieldPoint(tuple(map(polynomials.constant_coefficient, values)), dimension)


def place(point: FieldPoint) -> list[Any]:
    return [polynomials.sort_key(c) if c.ring.parameters else _size(c) for c in point.coordinates]


def _size(value: RingElement) -> list[tuple[tuple[int, ...], fmpq]]:
    field = value.ring
    terms = field.ambient.terms(value.poly) or [((0,) * field.ambient.nvars, 0)]
    return [(field.ambient_order.key(exponents), field.rational(c)) for exponents, c in terms]
