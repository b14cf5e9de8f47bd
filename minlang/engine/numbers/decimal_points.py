"""Exact points in decimals, with enough of them to tell the points apart."""

from __future__ import annotations

from collections.abc import Sequence

from flint import acb, fmpq

from minlang.engine.numbers.algebraic import value_at
from minlang.engine.numbers.algebraic_points import AlgebraicPoint, Orbit
from minlang.engine.numbers.balls import Ball, Point, bits_for
from minlang.engine.polynomials.types import Poly

_MORE_DIGITS = 10


def approximations(
    points: Sequence[AlgebraicPoint], digits: int, shown: Sequence[Poly] | None = None
) -> list[Point]:
    """The real ones first, then by their coordinates. Close points get more digits, until none overlap.

    `shown` keeps just the first indeterminates, where the points agree in the others.
    """
    found = [_approximation(point, digits, shown) for point in points]
    while crowded := _crowded(found):
        digits += max(_MORE_DIGITS, digits // 4)
        found = [_approximation(p.exact, digits, shown) if p.exact.orbit in crowded else p for p in found]
    return sorted(found, key=lambda point: (not point.is_real, [(z.re, z.im) for z in point.coordinates]))


def _approximation(point: AlgebraicPoint, digits: int, shown: Sequence[Poly] | None) -> Point:
    bits, balls = bits_for(digits) + 16, list[Ball]()
    for k, rational in enumerate(point.orbit.rationals[: None if shown is None else len(shown)]):
        ball = None if rational is None else Ball.exactly(rational)
        while ball is None:
            if (ball := Ball.around(acb(point.coordinates(bits)[k]), digits)) is None:
                bits *= 2
        balls.append(ball)
    is_real = point.is_real or (shown is not None and all(value_at(point, x).is_real for x in shown))
    return Point(tuple(balls), point.multiplicity, is_real, point)


def _crowded(points: Sequence[Point]) -> set[Orbit]:
    """The orbits of the points whose balls meet those of another point in every coordinate."""
    crowded: set[Orbit] = set()
    passing: list[tuple[fmpq, Point]] = []
    for low, high, point in sorted(map(_projection, points), key=lambda ends: ends[0]):
        passing = [(end, other) for end, other in passing if end >= low]
        for _, other in passing:
            if all(map(Ball.meets, point.coordinates, other.coordinates)):
                crowded |= {point.exact.orbit, other.exact.orbit}
        passing.append((high, point))
    return crowded


def _projection(point: Point) -> tuple[fmpq, fmpq, Point]:
    """The interval that a linear form takes on its boxes. Few such intervals meet unless their boxes do."""
    centre = radius = fmpq(0)
    for z in point.coordinates:
        centre, radius = 7 * centre + z.re + 3 * z.im, 7 * radius + 4 * z.radius
    return centre - radius, centre + radius, point
