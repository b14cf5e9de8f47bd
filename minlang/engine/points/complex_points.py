"""The complex solutions of a system over QQ, in certified balls."""

from __future__ import annotations

from minlang.engine.points.orbits import orbits
from minlang.engine.roots.approximations import approximations
from minlang.engine.roots.balls import Point
from minlang.engine.zerodim.quotient import Quotient


def complex_points(algebra: Quotient, digits: int, *, only_real: bool = False) -> list[Point]:
    return approximations(
        [p for orbit in orbits(algebra)[1] for p in orbit.points(only_real=only_real)], digits
    )
