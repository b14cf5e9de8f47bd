"""Complex numbers known to so many decimals."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import ceil, floor, log2, log10
from typing import TYPE_CHECKING

from flint import acb, arb, fmpq, fmpz

if TYPE_CHECKING:
    from minlang.engine.numbers.algebraic_points import AlgebraicPoint

_GUARD_DIGITS = 3
_MOST_LEADING_ZEROS = 5


def bits_for(digits: int) -> int:
    return ceil((digits + _GUARD_DIGITS) * log2(10)) + 8


@dataclass(frozen=True)
class Ball:
    """A number within 10^-places of re + im*i, which have that many decimals. With no places it is exact."""

    re: fmpq
    im: fmpq
    places: int | None

    @staticmethod
    def exactly(number: fmpq) -> Ball:
        return Ball(number, fmpq(0), None)

    @staticmethod
    def near(number: fmpq, digits: int) -> Ball:
        """A number that is not 0, rounded as by `around`."""
        places = digits + _leading_zeros(abs(number))
        return Ball(_rounded(number, fmpz(10) ** places), fmpq(0), places)

    @staticmethod
    def around(z: acb, digits: int) -> Ball | None:
        """With this many decimals, and no fewer significant ones. None if z is not that accurate."""
        if not z.is_finite() or z.rel_accuracy_bits() < bits_for(digits):
            return None
        re, im = centre(z.real), centre(z.imag)
        places = digits + _leading_zeros(max(abs(re), abs(im)))
        scale = fmpz(10) ** places
        if centre(z.rad()) * scale * 10**_GUARD_DIGITS > 1:
            return None
        return Ball(_rounded(re, scale), _rounded(im, scale), places)

    @property
    def radius(self) -> fmpq:
        return fmpq(0) if self.places is None else fmpq(1, fmpz(10) ** self.places)

    @property
    def precision(self) -> int:
        """Enough bits for all its digits."""
        return max(int(part.height_bits()) for part in (self.re, self.im)) + bits_for(self.places or 0)

    def meets(self, other: Ball) -> bool:
        """Whether the boxes around them do."""
        return bool(max(abs(self.re - other.re), abs(self.im - other.im)) <= self.radius + other.radius)

    def enclosure(self) -> acb:
        """A box that holds the ball, at FLINT's current precision."""
        error = arb(0, arb(self.radius))
        return acb(arb(self.re) + error, arb(self.im) + error)

    def __str__(self) -> str:
        """A part that rounds to zero is left out."""
        if self.places is None:
            return str(self.re)
        if not self.im:
            return _decimal(self.re, self.places)
        if not self.re:
            return f"{_decimal(self.im, self.places)}*i"
        sign = "-" if self.im < 0 else "+"
        return f"{_decimal(self.re, self.places)} {sign} {_decimal(abs(self.im), self.places)}*i"


@dataclass(frozen=True)
class Point:
    coordinates: tuple[Ball, ...]
    multiplicity: int
    is_real: bool
    exact: AlgebraicPoint = field(compare=False)


def centre(x: arb) -> fmpq:
    mantissa, exponent = x.mid().man_exp()
    return fmpq(mantissa * fmpq(2) ** int(exponent))


def _rounded(number: fmpq, scale: fmpz) -> fmpq:
    """Ties go away from zero, so that conjugates stay conjugate."""
    size = fmpq((2 * abs(number.p) * scale + number.q) // (2 * number.q), scale)
    return -size if number < 0 else size


def _leading_zeros(size: fmpq) -> int:
    """After the point."""
    zeros = max(0, floor((size.q.bit_length() - size.p.bit_length() - 1) * log10(2)))
    while size * fmpz(10) ** (zeros + 1) < 1:
        zeros += 1
    return zeros


def _decimal(number: fmpq, places: int) -> str:
    sign, digits = "-" * (number < 0), str(abs(number * fmpz(10) ** places))
    if places - len(digits) > _MOST_LEADING_ZEROS:
        return f"{sign}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}*10^({len(digits) - places - 1})"
    digits = digits.rjust(places + 1, "0")
    return f"{sign}{digits[:-places]}.{digits[-places:]}"
