"""Solving an ideal of one of the user's rings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minlang import limits
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.solving.conditions import Conditions, Embedding
from minlang.algebra.solving.field_points import FieldPoint as FieldPoint
from minlang.algebra.solving.field_points import field_points
from minlang.algebra.solving.finiteness import finite
from minlang.control.reporting import reporter
from minlang.engine.numbers import AlgebraicPoint, Point, approximations, bits_for, has_real_root
from minlang.engine.polynomials.rings import Univariate
from minlang.errors import AlgebraError, LimitError

_NO_CONDITIONS = Conditions()


@dataclass(frozen=True)
class UnivariateRepresentation:
    form: RingElement
    polynomial: RingElement
    numerators: list[RingElement]
    denominator: RingElement


def solutions(
    ideal: Ideal, digits: int, conditions: Conditions = _NO_CONDITIONS
) -> Sequence[Point] | Sequence[FieldPoint]:
    """In characteristic 0 the complex solutions, and over a finite field those in that field."""
    if digits < 1:
        raise AlgebraError("the number of digits must be positive")
    if digits > limits.SOLUTION_DIGITS:
        raise LimitError(f"solutions can have at most {limits.SOLUTION_DIGITS:,} digits")
    if not ideal.ring.characteristic or ideal.ring.parameters:
        return _complex_points(ideal, digits, conditions)
    conditions.require_no_order(ideal.ring)
    points = field_points(conditions.restricted(ideal.lifted()))
    return [point for point in points if all(_value(f, point) for f in conditions.nonzero)]


def _value(f: RingElement, point: FieldPoint) -> RingElement:
    return polynomials.substituted(f, dict(enumerate(point.coordinates)))


def approximate_points(ideal: Ideal, digits: int, *, only_real: bool = False) -> list[Point]:
    return _complex_points(ideal, digits, Conditions(real=only_real))


def _complex_points(ideal: Ideal, digits: int, conditions: Conditions) -> list[Point]:
    ideal, ring = finite(conditions.restricted(ideal.lifted()))
    if ring.characteristic or ring.parameters or not ring.base.ambient.nvars:
        if conditions.embedding is not None:
            raise AlgebraError(f"an embedding is for a number field, and {ring.base} is none")
        points = exact_points(ideal, only_real=conditions.real, digits=digits)
        return approximations([point for point in points if conditions.hold_at(point, ring)], digits)
    embedding = Embedding(ring.base, conditions.embedding)
    points = exact_points(ideal, only_real=conditions.real and embedding.is_real, digits=digits)
    points = [point for point in points if embedding.holds(point) and conditions.hold_at(point, ring)]
    return approximations(points, digits, [x.poly for x in ring.indeterminates()])


def exact_points(ideal: Ideal, *, only_real: bool = False, digits: int = 10) -> list[AlgebraicPoint]:
    """The generators of a number field are the last coordinates. `digits` is what will likely be asked."""
    ideal, ring = finite(ideal)
    if ring.parameters:
        raise AlgebraError(
            f"numerical solutions need numbers as coefficients, not {ring.base}; "
            "give the parameters values, with subst and BringIn"
        )
    if ring.characteristic:
        raise AlgebraError(f"real solutions need coefficients in QQ, not in {ring.base}")
    orbits = [] if ideal.is_unit() else ideal.ambient.as_plain().orbits(has_real_root if only_real else None)
    reporter.stage("isolating the solutions")
    return [point for orbit in orbits for point in orbit.points(bits_for(digits), only_real=only_real)]


def univariate_representation(ideal: Ideal) -> UnivariateRepresentation:
    ideal, ring = finite(ideal)
    if ring.parameters and not ideal.is_unit():
        from minlang.algebra.solving.generic import generic_representation

        return UnivariateRepresentation(*generic_representation(ideal))
    if ring.base.ambient.nvars:
        raise AlgebraError(
            f"a univariate representation needs QQ, ZZ/(p) or a field with parameters, not {ring.base}"
        )
    z = own_indeterminate(ring.base)
    if ideal.is_unit():
        return UnivariateRepresentation(ring.zero, z.ring.one, [z.ring.zero] * ring.nvars, z.ring.zero)

    def in_z(f: Univariate) -> RingElement:
        return polynomials.from_coefficients(polynomials.univariate_coefficients(ring.base, f), z)

    found = ideal.ambient.as_plain().representation()
    m, numerators = found.polynomial, list(map(in_z, found.numerators))
    return UnivariateRepresentation(ring.element(found.form), in_z(m), numerators, in_z(m.derivative()))
