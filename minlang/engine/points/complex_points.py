"""The complex solutions of a system over QQ, in certified balls."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from flint import acb, acb_poly, ctx, fmpq

from minlang.control.interrupts import isolated
from minlang.control.reporting import reporter
from minlang.engine.points.orbits import Orbit, orbits
from minlang.engine.points.representation import Representation
from minlang.engine.roots.balls import Ball, Point, bits_for
from minlang.engine.roots.real_roots import RealRoot, roots_of_irreducible
from minlang.engine.zerodim.quotient import Quotient

_QUICK_WORK = 100_000
_MORE_DIGITS = 10


def complex_points(algebra: Quotient, digits: int, *, only_real: bool = False) -> list[Point]:
    """The real ones first, then by their coordinates. Close points get more digits, until none overlap."""
    found, sets = orbits(algebra)
    reporter.stage("isolating the solutions")
    m = found.polynomial
    if m.degree() ** 2 * (m.height_bits() + bits_for(digits)) > _QUICK_WORK:
        return isolated(_points, found, sets, digits, only_real)
    return _points(found, sets, digits, only_real)


def _points(found: Representation, sets: Sequence[Orbit], digits: int, only_real: bool) -> list[Point]:
    approximations = [_Conjugates(found, orbit, only_real) for orbit in sets]
    points = [(each, point) for each in approximations for point in each.points(digits)]
    while crowded := _crowded(points):
        digits += max(_MORE_DIGITS, digits // 4)
        points = [(each, point) for each, point in points if each not in crowded]
        points += [(each, point) for each in crowded for point in each.points(digits)]
    return sorted((point for _, point in points), key=_place)


def _place(point: Point) -> tuple[bool, list[tuple[fmpq, fmpq]]]:
    return not point.is_real, [(z.re, z.im) for z in point.coordinates]


def _crowded(points: Sequence[tuple[_Conjugates, Point]]) -> set[_Conjugates]:
    """The orbits of the points whose balls meet those of another point in every coordinate."""
    balls = [z for _, point in points for z in point.coordinates]
    with ctx.workprec(max((z.precision for z in balls), default=0) + 64):
        boxes = [(each, [z.enclosure() for z in point.coordinates]) for each, point in points]
    crowded: set[_Conjugates] = set()
    for (first, a), (second, b) in combinations(boxes, 2):
        if all(map(acb.overlaps, a, b)):
            crowded |= {first, second}
    return crowded


class _Conjugates:
    """Evaluates the representation on one orbit, at whatever precision the cancellation calls for."""

    def __init__(self, found: Representation, orbit: Orbit, only_real: bool) -> None:
        self._found = found
        self._orbit = orbit
        self._only_real = only_real
        self._spare_bits = 64 + 2 * found.polynomial.degree()

    def points(self, digits: int) -> list[Point]:
        while True:
            precision = bits_for(digits) + self._spare_bits
            with ctx.workprec(precision):
                points = self._points_at(self._roots(precision), digits)
            if points is not None:
                return points
            self._spare_bits += precision

    @cached_property
    def _real_roots(self) -> list[RealRoot]:
        return roots_of_irreducible(self._orbit.polynomial)

    def _roots(self, precision: int) -> list[acb]:
        """One of each conjugate pair. FLINT makes the imaginary part exactly 0 just for the real ones."""
        if self._only_real:
            return [acb(root.ball(precision)) for root in self._real_roots]
        roots: Any = self._orbit.polynomial.complex_roots()
        return [t for t, _ in roots if not t.imag < 0]

    def _points_at(self, roots: Sequence[acb], digits: int) -> list[Point] | None:
        rationals, multiplicity = self._orbit.rationals, self._orbit.multiplicity
        derivative = acb_poly(self._found.polynomial.derivative())
        numerators = list(map(acb_poly, self._found.numerators))
        points = []
        for t in roots:
            denominator, balls = derivative(t), []
            for rational, g in zip(rationals, numerators, strict=True):
                ball = Ball.around(g(t) / denominator, digits) if rational is None else Ball.exactly(rational)
                if ball is None:
                    return None
                balls.append(ball)
            # The form is real at a real point, and the coordinates are real at a real root.
            points.append(Point(tuple(balls), multiplicity, t.imag.is_zero()))
            if not t.imag.is_zero():
                points.append(Point(tuple(z.conjugate() for z in balls), multiplicity, False))
        return points
