"""Fault-tolerant rational reconstruction."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq, fmpz

from minlang.engine.modular.remainders import Remainders
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.integers import common_factor
from minlang.engine.polynomials.residues import Residues

_MARGIN = 30  # bits by which a fraction must be smaller than the modulus before the driver believes it
_LEADING_BITS = 600  # Lehmer's algorithm runs Euclid's on this many


def small_fraction(residue: Scalar, modulus: Scalar, margin: int) -> tuple[fmpz, fmpz] | None:
    """The first a/b in Euclid's algorithm with a = b * residue and |a| * b * 2^margin < modulus, roughly.

    If the residue is wrong at primes with product m, the true fraction still appears, as ma/mb.
    """
    a, b, u, v = fmpz(modulus), fmpz(residue) % modulus, fmpz(0), fmpz(1)
    room = a.bit_length() - margin
    while b:
        if b.bit_length() + v.bit_length() <= room:
            break
        shift = max(0, a.bit_length() - _LEADING_BITS)
        p, q, r, s = _common_steps(int(a >> shift), int(b >> shift), margin) if shift else (1, 0, 0, 1)
        if q:
            a, b, u, v = p * a + q * b, r * a + s * b, p * u + q * v, r * u + s * v
        else:
            quotient, remainder = divmod(a, b)
            a, b, u, v = b, remainder, v, u - quotient * v
    if not b and 2 * v.bit_length() > room and abs(v) != 1:
        return None
    return (b, v) if v > 0 else (-b, -v)


def _common_steps(a: int, b: int, margin: int) -> tuple[int, int, int, int]:
    """The steps that numbers with these leading bits all take, up to the first large quotient."""
    p, q, r, s = 1, 0, 0, 1
    floor, large = 1 << _LEADING_BITS // 2 + 2, 1 << max(margin - 3, 0)
    while b > floor:
        quotient, remainder = divmod(a, b)
        if quotient >= large or remainder < floor or b - remainder < floor:
            break
        a, b, p, q, r, s = b, remainder, r, s, p - quotient * r, q - quotient * s
    return p, q, r, s


def reconstruct_rational(residue: Scalar, modulus: Scalar) -> fmpq | None:
    """The rational that the residue stands for, if one is convincingly small."""
    bits = int(modulus).bit_length()
    found = small_fraction(residue, modulus, min(bits // 3, 8 + bits.bit_length()))
    return None if found is None else fmpq(*found)


class Reconstruction:
    """Rebuilds rows of rationals, each starting with 1, as rows of integers, while images keep arriving.

    Entries go in order, each multiplied by the denominator found so far. Most are then small integers at
    sight, and a round that lacks primes costs one failed entry.
    """

    def __init__(self, starts: Sequence[int]) -> None:
        self._starts = starts
        self._values: list[Scalar] = []
        self._row = 0
        self._pending: list[tuple[Scalar, Scalar]] = []  # the current row, as numerators and denominators
        self._denominator = fmpz(1)

    def advance(self, primes: Sequence[int], images: Sequence[Residues]) -> list[Scalar] | None:
        """All the values, or None if more primes are needed."""
        remainders, count = Remainders(primes, images), 2
        modulus = remainders.modulus
        small = modulus >> _MARGIN
        nearly_all = modulus - small
        while (start := len(self._values) + len(self._pending)) < self._starts[-1]:
            for residue in remainders.combine(start, min(start + count, self._starts[-1])):
                numerator: Scalar = residue * self._denominator % modulus
                if not self._pending:
                    numerator = self._denominator
                elif numerator > nearly_all:
                    numerator -= modulus
                elif numerator >= small and (numerator := self._widen(residue, modulus)) is None:
                    return None
                self._pending.append((numerator, self._denominator))
                if len(self._values) + len(self._pending) == self._starts[self._row + 1]:
                    self._close_row()
            count = min(8 * count, 4096)
        return self._values

    def _widen(self, residue: Scalar, modulus: Scalar) -> Scalar | None:
        """Finds what the denominator lacks, and returns the numerator."""
        margin = _MARGIN + modulus.bit_length().bit_length()
        found = small_fraction(residue * self._denominator, modulus, margin)
        if found is None:
            return None
        self._denominator *= found[1]
        return found[0]

    def _close_row(self) -> None:
        """The next row starts from this one's least denominator."""
        numerators = [n if d is self._denominator else n * (self._denominator // d) for n, d in self._pending]
        content = common_factor(self._denominator, numerators)
        if content != 1:
            numerators = [numerator // content for numerator in numerators]
        self._denominator = numerators[0]
        self._values += numerators
        self._pending = []
        self._row += 1
