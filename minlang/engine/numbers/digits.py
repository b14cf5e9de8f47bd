"""From algebraic numbers to their digits."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from flint import acb, arb, ctx, fmpq

from minlang.engine.numbers.algebraic import Algebraic
from minlang.engine.numbers.annihilators import has_at_most_one_root
from minlang.engine.numbers.balls import Ball, bits_for, centre

_NEGLIGIBLE_BITS = 1_100  # no float is that small


def parts(number: Algebraic, bits: int) -> tuple[fmpq, fmpq]:
    """The real and the imaginary part, each to that many bits, or as 0 if it is negligible beside the other.

    So is a formula that cancels that far, unless `is_zero` was asked: that may take long.
    """
    if not number.operands and number.is_zero:
        return fmpq(0), fmpq(0)
    may_vanish = vars(number).get("is_zero", True)
    return next(filter(None, (parts_of_box(z, bits, may_vanish) for z, _ in number.enclosures(bits + 16))))


def parts_of_box(z: acb, bits: int, may_vanish: bool = False) -> tuple[fmpq, fmpq] | None:
    """As `parts`; None if the box is too wide."""
    small = arb((1, -bits - _NEGLIGIBLE_BITS)) * (1 if may_vanish and z.contains(0) else z.abs_lower())
    re, im = (arb(0) if x.abs_upper() < small and x.contains(0) else x for x in (z.real, z.imag))
    return (centre(re), centre(im)) if min(re.rel_accuracy_bits(), im.rel_accuracy_bits()) >= bits else None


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
