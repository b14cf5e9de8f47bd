"""Homogeneous ideals of points, and the points of homogeneous ideals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from operator import le, mul

from minlang.algebra.graded import degrees
from minlang.algebra.graded.series import HilbertSeries
from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.matrices import Matrix, arithmetic
from minlang.algebra.matrices.dense import Row
from minlang.algebra.rings import PolynomialRing, RingElement
from minlang.algebra.solving.field_points import FieldPoint, field_points
from minlang.engine import Exponents, multigraded_numerator
from minlang.errors import AlgebraError


def _require_standard(ring: PolynomialRing) -> None:
    if degrees.graded_ring(ring, "projective space").grading:
        raise AlgebraError("projective space needs the standard grading")


def ideal_of_points(ring: PolynomialRing, matrix: Matrix) -> Ideal:
    """Buchberger and Möller's method, a degree at a time: the relations among the values of the monomials.

    Once a degree has a standard monomial for each point, so have all later ones. The basis is complete when
    its leading terms leave no more than that.
    """
    _require_standard(ring)
    points = _distinct(constructions.coordinates(ring, matrix))
    if not points:
        return Ideal(ring, [1])
    axes, basis = list(zip(*points, strict=True)), list[RingElement]()
    leads: list[Exponents] = []
    standard: dict[Exponents, Row] = {(0,) * ring.nvars: (ring.base.one,) * len(points)}
    for degree in count():
        if len(standard) == len(points) and _is_constant_from(degree, len(points), leads, ring):
            break
        values = _multiples(standard, axes, leads)
        candidates = sorted(values, key=ring.order.key)
        rows = list(
            filter(any, arithmetic.echelon_form(list(zip(*map(values.get, candidates), strict=True))))
        )
        standard = {
            t: values[t] for t in (next(t for t, c in zip(candidates, row, strict=True) if c) for row in rows)
        }
        for j, t in enumerate(candidates):
            if t not in standard:
                leads.append(t)
                tail = ring.from_terms((s, row[j]) for s, row in zip(standard, rows, strict=True))
                basis.append(ring.power_product(t) - tail)
    if ring.order.name != "DegRevLex" or ring.base.ambient_symbols:
        return Ideal(ring, basis)
    ideal = Ideal(ring, basis)
    ideal.ambient.adopt(ring.order, [g.poly for g in basis])
    return Ideal.computed(ring, ideal.ambient)


def _distinct(points: Sequence[Row]) -> list[Row]:
    found: dict[Row, Row] = {}
    for point in points:
        if not any(point):
            raise AlgebraError("a projective point cannot have all its coordinates zero")
        found.setdefault(arithmetic.scaled(point, next(i for i, c in enumerate(point) if c)), point)
    return list(found.values())


def _multiples(
    standard: dict[Exponents, Row], axes: Sequence[Row], leads: Sequence[Exponents]
) -> dict[Exponents, Row]:
    """The monomials of the next degree that no leading term divides, with their values at the points."""
    found = {}
    for t, values in standard.items():
        for i, axis in enumerate(axes):
            multiple = (*t[:i], t[i] + 1, *t[i + 1 :])
            if multiple not in found and not any(all(map(le, lead, multiple)) for lead in leads):
                found[multiple] = tuple(map(mul, values, axis))
    return found


def _is_constant_from(degree: int, value: int, leads: Sequence[Exponents], ring: PolynomialRing) -> bool:
    grading = degrees.grading(ring)
    series = HilbertSeries.of(multigraded_numerator(leads, grading), grading)
    return series.regularity_index() <= degree and series.polynomial() == value


def rational_points(ideal: Ideal) -> list[FieldPoint]:
    """Those over the field of coefficients, each with 1 as its first non-zero coordinate."""
    ring = degrees.require_homogeneous(ideal, "solving in projective space")
    _require_standard(ring)
    if (dimension := ideal.ambient.dimension() - 1) > 0 and not ring.characteristic:
        raise AlgebraError(
            f"the system must have finitely many projective solutions, and has dimension {dimension}"
        )
    xs = ring.indeterminates()
    charts = (ideal + Ideal(ring, [*xs[:i], xs[i] - 1]) for i in reversed(range(ring.nvars)))
    return [point for chart in charts for point in field_points(chart)]
