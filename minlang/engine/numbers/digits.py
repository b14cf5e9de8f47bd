"""From algebraic numbers to their digits, and back."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz, fmpz_poly

from minlang.engine.numbers.algebraic import Algebraic, value_at
from minlang.engine.numbers.algebraic_points import roots
from minlang.engine.numbers.annihilators import has_at_most_one_root, irreducible_factors
from minlang.engine.numbers.balls import Ball, bits_for
from minlang.engine.polynomials.rings import ambient_ring
from minlang.errors import AlgebraError

_NEGLIGIBLE_BITS = 1_100  # no float is that small


def parts(number: Algebraic, bits: int) -> tuple[fmpq, fmpq]:
    """The real and the imaginary part, each to that many bits, or as 0 if it is negligible beside the other.

    So is a formula that cancels that far, unless `is_zero` was asked: that may take long.
    """
    if not number.operands and number.is_zero:
        return fmpq(0), fmpq(0)
    may_vanish, negligible = vars(number).get("is_zero", True), arb((1, -bits - _NEGLIGIBLE_BITS))
    for z, _ in number.enclosures(bits + 16):
        small = negligible if may_vanish and z.contains(0) else negligible * z.abs_lower()
        re, im = (arb(0) if x.abs_upper() < small and x.contains(0) else x for x in (z.real, z.imag))
        if min(re.rel_accuracy_bits(), im.rel_accuracy_bits()) >= bits:
            break
    return _centre(re), _centre(im)


def _centre(x: arb) -> fmpq:
    mantissa, exponent = x.mid().man_exp()
    centre: fmpq = mantissa * fmpq(2) ** int(exponent)
    return centre


def decimals(number: Algebraic, digits: int) -> Ball:
    """With this many places, and no fewer significant ones unless it is negligible."""
    if not any(parts(number, bits_for(digits))):
        return Ball(fmpq(0), fmpq(0), digits)
    balls = (Ball.around(z, digits) for z, _ in number.enclosures(bits_for(digits) + 16))
    return next(ball for ball in balls if ball is not None)


def rough_hash(enclosures: Iterable[tuple[acb, int]]) -> int:
    """That of the complex number with its first ten binary places. They are cut at a multiple of pi, where no
    algebraic number lies, so the boxes come to agree."""
    for z, precision in enclosures:
        with ctx.workprec(precision):
            cuts: list[Any] = [(1024 * x + arb.pi() / 4).floor().unique_fmpz() for x in (z.real, z.imag)]
        if None not in cuts:
            return hash(complex(*(int(cut) / 1024 if cut.bit_length() < 1000 else 0 for cut in cuts)))
    return 0


def isolating_ball(number: Algebraic) -> Ball:
    """The box of twice its radius holds no other root of the minimal polynomial. The number is not 0."""
    q, digits = number.minimal_polynomial(), 8
    while True:
        ball = decimals(number, digits := 2 * digits)
        with ctx.workprec(ball.precision):
            box = ball.enclosure()
            if has_at_most_one_root(q, box + (box - box.mid())):
                return ball


def all_roots(q: fmpz_poly) -> list[Algebraic]:
    """Each once. For an irreducible polynomial the real ones come first, in increasing order."""
    return list(_all_roots(tuple(q.coeffs())))


@lru_cache(maxsize=32)
def _all_roots(coefficients: tuple[fmpz, ...]) -> tuple[Algebraic, ...]:
    t = ambient_ring(0, 1).indeterminate(0)
    factors = irreducible_factors(fmpz_poly(list(coefficients)))
    return tuple(value_at(point, t) for q in factors for point in roots(q))


def root_within(q: fmpz_poly, ball: Ball) -> Algebraic:
    """The one root of a polynomial in the box around a ball."""
    candidates = all_roots(q)
    with ctx.workprec(ball.precision):
        box: acb = ball.enclosure()
    precision = 32
    while True:
        candidates = [root for root in candidates if root.enclosure(precision).overlaps(box)]
        if len(candidates) == 1:
            return candidates[0]
        if sum(box.contains(root.enclosure(precision)) for root in candidates) > 1 or not candidates:
            raise AlgebraError(f"{ball} does not single out a root of {q}")
        precision *= 2
