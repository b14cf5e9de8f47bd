"""Which solutions are wanted: signs, and the complex number that a number field's generator stands for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import acb, fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, Ring, RingElement
from minlang.engine.numbers import AlgebraicPoint, Ball, Point, approximations, sifted, value_at
from minlang.errors import AlgebraError

Complex = tuple[fmpq, fmpq]

_SHOWN_DIGITS = 3
_SHOWN_CHOICES = 6
_CHOOSING_DIGITS = 30


@dataclass(frozen=True)
class Conditions:
    """A value that is not real is neither positive nor nonnegative."""

    real: bool = False
    nonzero: Sequence[RingElement] = ()
    positive: Sequence[RingElement] = ()
    nonnegative: Sequence[RingElement] = ()
    embedding: Sequence[Complex] | None = None  # roughly, the value of each generator of the field

    def require_no_order(self, ring: Ring) -> None:
        if self.real or self.positive or self.nonnegative or self.embedding is not None:
            raise AlgebraError(f"of the conditions, only nonzero has a meaning in {ring}")

    def restricted(self, ideal: Ideal, *, always: bool = False) -> Ideal:
        """Without the components on which a polynomial vanishes that must not. Multiplicities stay.

        Among finitely many points, a test at each does that more cheaply.
        """
        for f in (*self.nonzero, *self.positive):
            if always or not ideal.ambient.is_zero_dimensional():
                ideal = ideal.saturation(Ideal(ideal.ring, [f])) if f else Ideal(ideal.ring, [1])
        return ideal

    def hold_at(self, point: AlgebraicPoint, ring: PolynomialRing) -> bool:
        unknowns = ring.indeterminates() if self.real and not point.is_real else []
        return (
            not any(point.vanishes(f.poly) for f in self.nonzero)
            and all(value_at(point, f.poly).sign() == 1 for f in self.positive)
            and all(value_at(point, f.poly).sign() in (0, 1) for f in self.nonnegative)
            and all(value_at(point, x.poly).is_real for x in unknowns)
        )


class Embedding:
    """One of the complex points of a number field's relations: the nearest to the values given."""

    def __init__(self, field: Ring, values: Sequence[Complex] | None) -> None:
        self._all = [point for orbit in field.ambient_ideal.as_plain().orbits() for point in orbit.points()]
        names = self._names = ", ".join(map(str, field.ambient_symbols))
        if len(self._all) == 1:
            self._chosen = self._all[0]
        elif values is None or len(values) != field.ambient.nvars:
            raise self._refusal(
                f"numerical solutions need coefficients in QQ, or the complex value of {names} in {field}"
            )
        else:
            self._chosen = self._nearest(values)
        self.is_real = self._chosen.is_real

    def _nearest(self, values: Sequence[Complex]) -> AlgebraicPoint:
        def distance(point: Point) -> fmpq:
            pairs = zip(point.coordinates, values, strict=True)
            return sum(((z.re - re) ** 2 + (z.im - im) ** 2 for z, (re, im) in pairs), fmpq(0))

        first, second, *_ = sorted(approximations(self._all, _CHOOSING_DIGITS), key=distance)
        if 2 * distance(first) >= distance(second):
            raise self._refusal(f"these values of {self._names} single out no embedding of the field")
        return first.exact

    def _refusal(self, reason: str) -> AlgebraError:
        points = approximations(self._all, _SHOWN_DIGITS)
        choices = [f"[{', '.join(map(_as_typed, point.coordinates))}]" for point in points[:_SHOWN_CHOICES]]
        return AlgebraError(
            f"{reason}; choose one as in Solve(I, record[embedding := {choices[0]}])"
            f"\n  the choices are {', '.join(choices + ['...'] * (len(points) > len(choices)))}"
            "; RationalSolve gives the solutions that lie in the field"
        )

    def holds(self, point: AlgebraicPoint) -> bool:
        """Its last coordinates are one of the field's points, so in the end they meet no other's balls."""

        def meets(other: AlgebraicPoint, bits: int) -> bool:
            last_first = (map(acb, reversed(each.coordinates(bits))) for each in (point, other))
            return all(map(acb.overlaps, *last_first))

        return sifted(self._all, meets)[0] is self._chosen


def _as_typed(z: Ball) -> str:
    re, im = (str(Ball(part, fmpq(0), z.places if part else None)) for part in (z.re, z.im))
    return f"[{re}, {im}]" if z.im else re
