"""Fault-tolerant rational reconstruction."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import gcd

from flint import fmpq

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.modular.remainders import Remainders
from minlang.engine.polynomials.integers import Integer, big, common_factor
from minlang.engine.polynomials.residues import Residues


def small_fraction(residue: Integer, modulus: Integer, margin: int) -> tuple[Integer, Integer] | None:
    """The first a/b in Euclid's algorithm with a = b * residue and |a| * b * 2^margin < modulus, roughly.

    If the residue is wrong at primes with product m, the true fraction still appears, as ma/mb.
    """
    integer: Callable[[Integer], Integer] = big if modulus.bit_length() > tuning.FLINT_INTEGER_BITS else int
    a, b, u, v = integer(modulus), integer(residue % modulus), integer(0), integer(1)
    room = a.bit_length() - margin
    while b:
        if b.bit_length() + v.bit_length() <= room:
            break
        shift = max(0, a.bit_length() - tuning.LEHMER_BITS)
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
    floor, large = 1 << tuning.LEHMER_BITS // 2 + 2, 1 << max(margin - 3, 0)
    while b > floor:
        quotient, remainder = divmod(a, b)
        if quotient >= large or remainder < floor or b - remainder < floor:
            break
        a, b, p, q, r, s = b, remainder, r, s, p - quotient * r, q - quotient * s
    return p, q, r, s


def _is_hopeless(residue: Integer, modulus: Integer) -> bool:
    """A small fraction comes before a large quotient. The kernel shows quickly that there is none."""
    size = 4 * (modulus.bit_length() // 32 + 1)
    if not kernel.enabled or size < tuning.KERNEL_EUCLID_BYTES:
        return False
    pair = (int(n).to_bytes(size, "little") for n in (modulus, abs(residue)))
    return not kernel.native.may_meet_large_quotient(*pair)


def reconstruct_rational(residue: Integer, modulus: Integer) -> fmpq | None:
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
        self._values: list[Integer] = []
        self._row = 0
        self._runs: list[
            tuple[list[Integer], Integer]
        ] = []  # the current row: numerators, and their denominator
        self._done = 0  # entries, with those
        self._denominator: Integer = 1

    def advance(self, primes: Sequence[int], images: Sequence[Residues]) -> list[Integer] | None:
        """All the values, or None if more primes are needed."""
        remainders, count = Remainders(primes, images), 2
        small = int(remainders.modulus >> tuning.FRACTION_MARGIN)
        while self._done < self._starts[-1]:
            if not self._runs:
                self._add([self._denominator])
                continue
            stop = min(self._done + count, self._starts[self._row + 1])
            run = remainders.combine(self._done, stop, self._denominator)
            if max(map(abs, run)) < small:
                self._add(run)
                count = min(8 * count, tuning.RECONSTRUCTED_RUN)
                continue
            k = next(k for k, numerator in enumerate(run) if abs(numerator) >= small)
            self._add(run[:k])
            if not self._widen(run[k], remainders.modulus):
                return None
            count = 2 * k + 2
        return self._values

    def _widen(self, residue: Integer, modulus: Integer) -> bool:
        """Finds what the denominator lacks for the next entry."""
        if _is_hopeless(residue, modulus):
            return False
        found = small_fraction(residue, modulus, tuning.FRACTION_MARGIN + modulus.bit_length().bit_length())
        if found is not None:
            self._denominator *= found[1]
            self._add([found[0]])
        return found is not None

    def _add(self, numerators: list[Integer]) -> None:
        self._runs.append((numerators, self._denominator))
        self._done += len(numerators)
        if self._done == self._starts[self._row + 1]:
            self._close_row()

    def _close_row(self) -> None:
        """The next row starts from this one's least denominator."""
        row: list[Integer] = []
        for numerators, denominator in self._runs:
            scale = self._denominator // denominator
            row += numerators if scale == 1 else [n * scale for n in numerators]
        is_long = self._denominator.bit_length() > tuning.FLINT_INTEGER_BITS
        if (content := common_factor(row[0], row) if is_long else gcd(*row)) != 1:
            row = [numerator // content for numerator in row]
        self._denominator = row[0]
        self._values += row
        self._runs = []
        self._row += 1
