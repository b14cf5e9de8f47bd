"""The complex numbers that the generators of a number field stand for."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from minlang.algebra.rings import Ring
from minlang.engine import Algebraic, AlgebraicPoint, Ball, Point, approximations, value_at
from minlang.errors import AlgebraError

Complex = tuple[fmpq, fmpq]

_SHOWN_DIGITS = 3
_SHOWN_CHOICES = 6
_CHOOSING_DIGITS = 30


def embedded_generators(field: Ring, values: Sequence[Complex] | None) -> list[Algebraic]:
    """The complex point of the field's relations that is nearest to these values."""
    points = [point for orbit in field.ambient_ideal.as_plain().orbits() for point in orbit.points()]
    chosen = points[0] if len(points) == 1 else _nearest(field, points, values)
    return [value_at(chosen, x) for x in field.ambient.indeterminates()]


def _nearest(field: Ring, points: list[AlgebraicPoint], values: Sequence[Complex] | None) -> AlgebraicPoint:
    names = ", ".join(map(str, field.ambient_symbols))
    if values is None or len(values) != field.ambient.nvars:
        reason = f"numerical solutions need coefficients in QQ, or the complex value of {names} in {field}"
        raise _refusal(reason, points)

    def distance(point: Point) -> fmpq:
        pairs = zip(point.coordinates, values, strict=True)
        return sum(((z.re - re) ** 2 + (z.im - im) ** 2 for z, (re, im) in pairs), fmpq(0))

    first, second, *_ = sorted(approximations(points, _CHOOSING_DIGITS), key=distance)
    if 2 * distance(first) >= distance(second):
        raise _refusal(f"these values of {names} single out no embedding of the field", points)
    return first.exact


def _refusal(reason: str, points: list[AlgebraicPoint]) -> AlgebraError:
    shown = approximations(points, _SHOWN_DIGITS)[:_SHOWN_CHOICES]
    choices = [f"[{', '.join(map(_as_typed, point.coordinates))}]" for point in shown]
    return AlgebraError(
        f"{reason}; choose one as in Solve(I, record[embedding := {choices[0]}])"
        f"\n  the choices are {', '.join(choices + ['...'] * (len(points) > len(choices)))}"
        "; RationalSolve gives the solutions that lie in the field"
    )


def _as_typed(z: Ball) -> str:
    re, im = (str(Ball(part, fmpq(0), z.places if part else None)) for part in (z.re, z.im))
    return f"[{re}, {im}]" if z.im else re
