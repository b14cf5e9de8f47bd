"""From a problem to its solutions, by the method that suits its coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from minlang import limits
from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.solving.complex_points import complex_points
from minlang.algebra.solving.field_points import FieldPoint, field_points
from minlang.algebra.solving.problem import Problem
from minlang.engine import Point
from minlang.errors import AlgebraError, LimitError

if TYPE_CHECKING:
    from minlang.algebra.solving.triangular import Step


@dataclass(frozen=True)
class Solutions:
    """All that there are, where nothing in `nonzero` vanishes. Some may coincide there."""

    rows: Sequence[Point | FieldPoint] = ()
    chains: Sequence[Sequence[Step]] = ()  # in place of the rows; the caller tests the roots and the signs
    nonzero: list[RingElement] | None = None  # irreducible polynomials in the parameters, if asked for


def solve(problem: Problem, digits: int, *, conditions: bool = False, chains: bool = False) -> Solutions:
    """In characteristic 0 the complex solutions, and over a finite field those in that field.

    With parameters they are the generic ones. Then `chains` asks for triangular systems, and `conditions` for
    the values at which the rows hold, which may cost more than they do. Chains, signs and a problem that is
    `isolated` imply it.
    """
    ring, has_signs = problem.ring, problem.real or bool(problem.inequalities)
    if ring.characteristic and has_signs:
        raise AlgebraError(f"of the conditions, only nonzero has a meaning in {ring}")
    if ring.parameters:
        return _generic(problem, conditions=conditions or has_signs or problem.isolated, chains=chains)
    if digits < 1:
        raise AlgebraError("the number of digits must be positive")
    if digits > limits.SOLUTION_DIGITS:
        raise LimitError(f"solutions can have at most {limits.SOLUTION_DIGITS:,} digits")
    if not ring.characteristic:
        return Solutions(complex_points(problem, digits))
    points = field_points(problem.candidates())
    return Solutions([point for point in points if all(_value(f, point) for f in problem.nonzero)])


def _value(f: RingElement, point: FieldPoint) -> RingElement:
    return polynomials.substituted(f, dict(enumerate(point.coordinates)))


def _generic(problem: Problem, *, conditions: bool, chains: bool) -> Solutions:
    """A row has the zeros of its component's chain wherever neither has a pole: both are monic, and each
    reduces to zero by the other."""
    from minlang.algebra.solving.generic import generic_solutions

    rows = [] if chains else generic_solutions(problem, quotients=not conditions)
    if not (conditions or chains):
        return Solutions(rows)
    from minlang.algebra.solving.triangular import denominators, distinct_factors, triangular_systems

    systems, nonzero = triangular_systems(problem)
    nonzero += denominators(f for row in rows for f in (*row.coordinates, row.polynomial) if f)
    return Solutions(rows, systems if chains else (), distinct_factors(nonzero))
