"""Isolating the positive roots of a polynomial by Descartes' rule of signs."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from math import ldexp
from operator import ne

from flint import fmpq, fmpz, fmpz_poly

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.polynomials.residues import words

Interval = tuple[fmpq, fmpq]
Dyadic = tuple[int, int, int]  # from index / 2^depth to (index + 1) / 2^depth, and whether it holds one root


def positive_intervals(f: fmpz_poly) -> Iterator[Interval]:
    """Bisection, for a squarefree f. Each polynomial on the stack has in (0, 1) the roots that f has inside
    its interval."""
    if not (changes := sign_changes(f)):
        return
    exponent, shift = _bound_exponent(f), fmpz_poly([1, 1])
    if changes == 1:  # the rule settles it before a shift makes f dense
        yield fmpq(0), fmpq(2) ** exponent
        return
    stack = [(_scaled(f, exponent), fmpq(0), fmpq(2) ** exponent)]
    while stack:
        g, low, high = stack.pop()
        transform = fmpz_poly(g.coeffs()[::-1])(shift)
        if (changes := sign_changes(transform)) < 2:
            yield from [(low, high)] * changes
            continue
        if (dyadics := _dyadics(transform)) is None:
            dyadics = [(1, 0, False), (1, 1, False)]
            if not g(fmpq(1, 2)):
                yield (low + high) / 2, (low + high) / 2
        for depth, index, is_isolating in dyadics:
            size = (high - low) / 2**depth
            ends = low + index * size, low + (index + 1) * size
            if is_isolating:
                yield ends
            else:
                stack.append((_scaled(g, -depth)(fmpz_poly([index, 1])), *ends))


def _dyadics(transform: fmpz_poly) -> list[Dyadic] | None:
    """What the same bisection reaches in floating point; None if that cannot begin."""
    if not kernel.enabled or transform.degree() < tuning.KERNEL_BISECTION_DEGREE:
        return None
    pairs = zip(map(_floating, reversed(transform.coeffs())), _binomials(transform.degree()), strict=True)
    bernstein = [(a / b, e - d) for (a, e), (b, d) in pairs]
    top = max(exponent for mantissa, exponent in bernstein if mantissa)
    scaled = array("d", [ldexp(mantissa, exponent - top) for mantissa, exponent in bernstein])
    found = words(kernel.native.subdivide(scaled.tobytes()))
    return None if found[:1] == words([0]) else list(zip(found[::3], found[1::3], found[2::3], strict=True))


def _floating(n: fmpz) -> tuple[float, int]:
    """A mantissa of 64 bits, and an exponent."""
    exponent = int(n.bit_length()) - 64
    return float(int(n >> exponent if exponent > 0 else n << -exponent)), exponent


@lru_cache(maxsize=4)
def _binomials(n: int) -> Sequence[tuple[float, int]]:
    return list(map(_floating, accumulate(range(n), lambda c, k: c * (n - k) // (k + 1), initial=fmpz(1))))


def reflected(f: fmpz_poly) -> fmpz_poly:
    return fmpz_poly([-c if k % 2 else c for k, c in enumerate(f.coeffs())])


def _bound_exponent(f: fmpz_poly) -> int:
    """All roots are smaller than 2 to this power (Fujiwara's bound)."""
    *lower, leading = f.coeffs()
    excesses = ((c.bit_length() - leading.bit_length() + 1, len(lower) - k) for k, c in enumerate(lower) if c)
    return int(1 + max(-(-bits // gap) for bits, gap in excesses))


def _scaled(f: fmpz_poly, exponent: int) -> fmpz_poly:
    """A positive multiple of f(2^exponent * x)."""
    offset = max(0, -exponent * f.degree())
    return fmpz_poly([c << (offset + exponent * k) for k, c in enumerate(f.coeffs())])


def sign_changes(f: fmpz_poly) -> int:
    signs = [c > 0 for c in filter(None, f.coeffs())]
    return sum(map(ne, signs, signs[1:]))
