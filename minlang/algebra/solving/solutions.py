"""Solving an ideal of one of the user's rings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from minlang import limits
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials
from minlang.control.reporting import reporter
from minlang.engine.polynomials.flat import Univariate
from minlang.engine.roots.algebraic_points import AlgebraicPoint
from minlang.engine.roots.approximations import approximations
from minlang.engine.roots.balls import Point, bits_for
from minlang.errors import AlgebraError, LimitError


@dataclass(frozen=True)
class FieldPoint:
    """A solution whose coordinates lie in the field of coefficients."""

    coordinates: tuple[RingElement, ...]
    multiplicity: int
    is_real: None = None  # the question does not arise


@dataclass(frozen=True)
class UnivariateRepresentation:
    form: RingElement
    polynomial: RingElement
    numerators: list[RingElement]
    denominator: RingElement


def solutions(ideal: Ideal, digits: int) -> Sequence[Point] | Sequence[FieldPoint]:
    """Over QQ the complex solutions, and over a finite field those in that field."""
    if digits < 1:
        raise AlgebraError("the number of digits must be positive")
    if digits > limits.SOLUTION_DIGITS:
        raise LimitError(f"solutions can have at most {limits.SOLUTION_DIGITS:,} digits")
    return field_points(ideal) if ideal.ring.characteristic else approximate_points(ideal, digits)


def approximate_points(ideal: Ideal, digits: int, *, only_real: bool = False) -> list[Point]:
    ring = _finite(ideal)[1]
    if not ring.characteristic and ring.base is not QQ:
        raise AlgebraError(
            f"numerical solutions need coefficients in QQ, not in {ring.base}; make the field's generators "
            "indeterminates and its relations equations, or ask for the solutions in it with RationalSolve"
            "\n  for example, x^2 - a with a^2 = 2 is: Use QQ[x,a]; Solve([x^2 - a, a^2 - 2]);"
        )
    return approximations(exact_points(ideal, only_real=only_real, digits=digits), digits)


def exact_points(ideal: Ideal, *, only_real: bool = False, digits: int = 10) -> list[AlgebraicPoint]:
    """The generators of a number field are the last coordinates. `digits` is what will likely be asked."""
    ideal, ring = _finite(ideal)
    if ring.characteristic:
        raise AlgebraError(f"real solutions need coefficients in QQ, not in {ring.base}")
    orbits = [] if ideal.is_unit() else ideal.flat.orbits()
    reporter.stage("isolating the solutions")
    return [point for orbit in orbits for point in orbit.points(bits_for(digits), only_real=only_real)]


def field_points(ideal: Ideal) -> list[FieldPoint]:
    """In increasing order of their coordinates."""
    ideal, ring = _finite(ideal)
    if ideal.is_unit():
        return []
    points = _rational_points(ideal) if ring.base is QQ else _points_of_components(ideal, ring)
    return sorted(points, key=lambda point: list(map(_size, point.coordinates)))


def _rational_points(ideal: Ideal) -> list[FieldPoint]:
    return [
        FieldPoint(tuple(QQ(c) for c in orbit.rationals if c is not None), orbit.multiplicity)
        for orbit in ideal.flat.orbits()
        if orbit.polynomial.degree() == 1
    ]


def _points_of_components(ideal: Ideal, ring: PolynomialRing) -> list[FieldPoint]:
    """A component belongs to such a point when its residue field is no larger than the coefficients."""
    degree = ring.base.flat_ideal.multiplicity() if ring.base.flat.nvars else 1
    points = []
    for component in ideal.flat.primary_decomposition():
        prime = Ideal.computed(ring, component.radical())
        if prime.flat.multiplicity() == degree:
            values = (polynomials.constant_coefficient(prime.normal_form(x)) for x in ring.indeterminates())
            points.append(FieldPoint(tuple(values), component.multiplicity() // degree))
    return points


def _size(value: RingElement) -> list[tuple[tuple[int, ...], fmpq]]:
    field = value.ring
    terms = field.flat.terms(value.poly) or [((0,) * field.flat.nvars, 0)]
    return [(field.flat_order.key(exponents), field.rational(c)) for exponents, c in terms]


def univariate_representation(ideal: Ideal) -> UnivariateRepresentation:
    ideal, ring = _finite(ideal)
    if ring.base.flat.nvars:
        raise AlgebraError(
            f"a univariate representation needs coefficients in QQ or ZZ/(p), not in {ring.base}"
        )
    z = own_indeterminate(ring.base)
    if ideal.is_unit():
        return UnivariateRepresentation(ring.zero, z.ring.one, [z.ring.zero] * ring.nvars, z.ring.zero)

    def in_z(f: Univariate) -> RingElement:
        return polynomials.from_coefficients(polynomials.univariate_coefficients(ring.base, f), z)

    found = ideal.flat.representation()
    m, numerators = found.polynomial, list(map(in_z, found.numerators))
    return UnivariateRepresentation(ring.element(found.form), in_z(m), numerators, in_z(m.derivative()))


def _finite(ideal: Ideal) -> tuple[Ideal, PolynomialRing]:
    """The ideal in a polynomial ring over a field, if it has finitely many solutions."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    if not ideal.flat.is_zero_dimensional():
        where = " over the algebraic closure" if ring.characteristic else ""
        raise AlgebraError(
            f"there are infinitely many solutions{where}: "
            f"solving needs a zero-dimensional system, and {ideal.dimension_text()}{_advice(ideal, ring)}"
        )
    return ideal, ring


def _advice(ideal: Ideal, ring: PolynomialRing) -> str:
    used = {i for g in ideal.generators for i in polynomials.used_positions(g)}
    unused = next((symbol for i, symbol in enumerate(ring.symbols) if i not in used), None)
    return f"; {unused} is in no equation, so leave it out of the ring" if used and unused else ""
