"""The solutions of a problem in characteristic 0 without parameters."""

from __future__ import annotations

from flint import acb, arb, ctx, fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ
from minlang.algebra.solving.problem import SIGNS, Inequality, Problem, Radical, Ratio, finite
from minlang.control.reporting import reporter
from minlang.engine import (
    Algebraic,
    AlgebraicPoint,
    Point,
    approximations,
    bits_for,
    has_real_root,
    value_at,
)
from minlang.errors import AlgebraError


def complex_points(problem: Problem, digits: int) -> list[Point]:
    """Those with real unknowns first, and then by their coordinates."""
    ring = problem.ring
    only_real = problem.real and not problem.radicals and all(c.is_real for c in problem.constants)
    candidates = exact_points(problem.candidates(), only_real=only_real, digits=digits)
    shown = [x.poly for x in ring.indeterminates()] if ring.base.ambient.nvars else None
    found = approximations([point for point in candidates if _is_solution(problem, point)], digits, shown)
    if len(problem.unknowns) < ring.nvars:  # then real unknowns do not make a real point
        found.sort(key=lambda p: (not _is_real(problem, p.exact), [(z.re, z.im) for z in p.coordinates]))
    return found


def exact_points(ideal: Ideal, *, only_real: bool = False, digits: int = 10) -> list[AlgebraicPoint]:
    """The generators of a number field are the last coordinates. `digits` is what will likely be asked."""
    ideal, ring = finite(ideal)
    if ring.characteristic:
        raise AlgebraError(f"real solutions need coefficients in QQ, not in {ring.base}")
    if ring.scalars is not QQ:
        raise AlgebraError(
            f"numerical solutions need numbers as coefficients, not {ring.base}; "
            "give the parameters values, with subst and BringIn"
        )
    orbits = [] if ideal.is_unit() else ideal.ambient.as_plain().orbits(has_real_root if only_real else None)
    reporter.stage("isolating the solutions")
    return [point for orbit in orbits for point in orbit.points(bits_for(digits), only_real=only_real)]


def _is_solution(problem: Problem, point: AlgebraicPoint) -> bool:
    last_first = zip(problem.ring.ambient.indeterminates()[::-1], problem.constants[::-1], strict=False)
    domains = zip(problem.unknowns, problem.domains, strict=False)
    return (
        all(value_at(point, x).is_same_root(c, c.minimal_polynomial()) for x, c in last_first)
        and not any(point.vanishes(g.poly) for g in problem.nonzero)
        and all(_is_principal(radical, point) for radical in problem.radicals)
        and all(_holds(inequality, point) for inequality in problem.inequalities)
        and (not problem.real or _is_real(problem, point))
        and all(admits(value_at(point, x.poly)) for x, admits in domains)
    )


def _is_real(problem: Problem, point: AlgebraicPoint) -> bool:
    if point.is_real or problem.ring.ambient.nvars == len(problem.unknowns):
        return point.is_real
    return all(value_at(point, x.poly).is_real for x in problem.unknowns)


def _at(point: AlgebraicPoint, ratio: Ratio) -> Algebraic:
    return value_at(point, ratio[0].poly, ratio[1].poly)


def _is_principal(radical: Radical, point: AlgebraicPoint) -> bool:
    """The principal root lies within the angle pi/n of the positive axis, and the others beyond it.

    Two roots of a negative number lie at that very angle, so these are first turned back by it.
    """
    root, angle = value_at(point, radical.root.poly), fmpq(1, radical.index)
    if root.is_zero:
        return True
    radicand = _at(point, radical.radicand)
    is_negative = not radicand.enclosure(64).real > 0 and radicand.sign() == -1
    for z, precision in root.enclosures():
        with ctx.workprec(precision):
            turned = z * acb(-angle).exp_pi_i() if is_negative else z
            excess = turned.real - abs(turned) * arb.cos_pi_fmpq(angle)
        if not excess.contains(0):
            break
    return bool(excess > 0)


def _holds(inequality: Inequality, point: AlgebraicPoint) -> bool:
    left, right = _at(point, inequality.left), _at(point, inequality.right)
    return left.is_real and right.is_real and (left - right).real_sign() in SIGNS[inequality.sign]
