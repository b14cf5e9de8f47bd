"""The solutions of a system without parameters."""

from __future__ import annotations

from collections.abc import Sequence

from flint import acb, arb, ctx, fmpq

from minlang.algebra.components import structure
from minlang.algebra.equations import constants
from minlang.algebra.equations.clearing import Cleared, Inequality, Radical, Ratio
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import RingElement, Symbol
from minlang.algebra.solving.solutions import exact_points
from minlang.engine.numbers import Algebraic, AlgebraicPoint, Point, approximations, value_at
from minlang.errors import AlgebraError

_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


class InfinitelyMany(AlgebraError):
    """The caller knows the user's names, and words the message."""

    def __init__(self, free: Sequence[Symbol]) -> None:
        super().__init__(free)
        self.free = free


def _finite_part(ideal: Ideal, nonzero: Sequence[RingElement], *, isolated: bool) -> Ideal:
    """Without the curves and surfaces that lie where something must not vanish, or without any."""
    for g in nonzero:
        if not ideal.ambient.is_zero_dimensional():
            ideal = ideal.saturation(Ideal(ideal.ring, [g]))
    if ideal.ambient.is_zero_dimensional():
        return ideal
    if not isolated:
        raise InfinitelyMany([ideal.ring.ambient_symbols[k] for k in ideal.ambient.free_indeterminates()])
    return structure.isolated_points(ideal)


def points(
    system: Cleared, *, digits: int, real: bool = False, isolated: bool = False
) -> list[AlgebraicPoint]:
    """The unknowns are their first coordinates, and determine the others."""
    equations = system.equations + constants.relations(system.constants, system.generators)
    ideal = _finite_part(Ideal(system.ring, equations), list(system.nonzero), isolated=isolated)
    only_real = real and not system.radicals and all(constant.is_real for constant in system.constants)
    return [
        point
        for point in exact_points(ideal, only_real=only_real, digits=digits)
        if _is_solution(system, point) and (not real or _is_real(system, point))
    ]


def approximated(system: Cleared, found: Sequence[AlgebraicPoint], digits: int) -> list[Point]:
    """Those with real unknowns first, and then by their coordinates."""
    return sorted(
        approximations(found, digits),
        key=lambda p: (not _is_real(system, p.exact), [(z.re, z.im) for z in p.coordinates]),
    )


def _is_real(system: Cleared, point: AlgebraicPoint) -> bool:
    if point.is_real or system.ring.nvars == len(system.unknowns):
        return point.is_real
    return all(value_at(point, x.poly).is_real for x in system.unknowns)


def _is_solution(system: Cleared, point: AlgebraicPoint) -> bool:
    return (
        all(
            value_at(point, name.poly).is_same_root(constant, constant.minimal_polynomial())
            for name, constant in zip(system.generators, system.constants, strict=True)
        )
        and not any(point.vanishes(g.poly) for g in system.nonzero)
        and all(_is_principal(radical, point) for radical in system.radicals)
        and all(_holds(inequality, point) for inequality in system.inequalities)
    )


def _at(point: AlgebraicPoint, quotient: Ratio) -> Algebraic:
    return value_at(point, quotient[0].poly, quotient[1].poly)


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
    return left.is_real and right.is_real and (left - right).real_sign() in _SIGNS[inequality.comparison]
