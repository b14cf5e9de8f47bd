"""The solutions whose coordinates lie in the field of coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials
from minlang.algebra.solving.finiteness import finite


@dataclass(frozen=True)
class FieldPoint:
    coordinates: tuple[RingElement, ...]
    multiplicity: int
    is_real: None = None  # the question does not arise


def field_points(ideal: Ideal) -> list[FieldPoint]:
    """In increasing order of their coordinates. A finite field takes any system; if that has infinitely many
    solutions in larger fields, each point counts once."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    points: Sequence[FieldPoint]
    if ring.parameters:
        from minlang.algebra.solving.generic import generic_solutions

        generic = generic_solutions(finite(ideal)[0], only_rational=True)
        return [FieldPoint(point.coordinates, point.multiplicity) for point in generic]
    if ring.characteristic and not ideal.ambient.is_zero_dimensional():
        from minlang.algebra.solving.search import searched_points

        points = [FieldPoint(point, 1) for point in searched_points(ideal, ring)]
    elif finite(ideal)[0].is_unit():
        return []
    else:
        points = _rational_points(ideal) if ring.base is QQ else _points_of_components(ideal, ring)
    return sorted(points, key=lambda point: list(map(_size, point.coordinates)))


def _rational_points(ideal: Ideal) -> list[FieldPoint]:
    return [
        FieldPoint(tuple(QQ(c) for c in orbit.rationals if c is not None), orbit.multiplicity)
        for orbit in ideal.ambient.as_plain().orbits(lambda q: q.degree() == 1)
        if orbit.polynomial.degree() == 1
    ]


def _points_of_components(ideal: Ideal, ring: PolynomialRing) -> list[FieldPoint]:
    """A component belongs to such a point when its residue field is no larger than the coefficients."""
    degree = ring.base.ambient_ideal.multiplicity() if ring.base.ambient.nvars else 1
    points = []
    for component in ideal.ambient.primary_decomposition():
        prime = Ideal.computed(ring, component.radical())
        if prime.ambient.multiplicity() == degree:
            values = (polynomials.constant_coefficient(prime.normal_form(x)) for x in ring.indeterminates())
            points.append(FieldPoint(tuple(values), component.multiplicity() // degree))
    return points


def _size(value: RingElement) -> list[tuple[tuple[int, ...], fmpq]]:
    field = value.ring
    terms = field.ambient.terms(value.poly) or [((0,) * field.ambient.nvars, 0)]
    return [(field.ambient_order.key(exponents), field.rational(c)) for exponents, c in terms]
