"""Balls and algebraic numbers as the parts of a pickle."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from flint import fmpq, fmpz, fmpz_poly

from minlang.engine import Algebraic, Ball, digits, exactly, root_within

StoredBall = tuple[str, str, int | None]


def stored_ball(ball: Ball) -> StoredBall:
    return str(ball.re), str(ball.im), ball.places


def loaded_ball(real: str, imaginary: str, places: int | None) -> Ball:
    return Ball(fmpq(real), fmpq(imaginary), places)


def stored_number(number: Algebraic) -> tuple[tuple[str, ...], StoredBall]:
    rational = number.rational()
    ball = digits.isolating_ball(number) if rational is None else Ball.exactly(rational)
    return _printed(tuple(number.minimal_polynomial().coeffs())), stored_ball(ball)


@lru_cache(maxsize=32)
def _printed(coefficients: tuple[fmpz, ...]) -> tuple[str, ...]:
    """Conjugates get the same object, which a pickle holds once."""
    return tuple(map(str, coefficients))


def loaded_number(coefficients: Sequence[str], stored: StoredBall) -> Algebraic:
    ball = loaded_ball(*stored)
    if ball.places is None:
        return exactly(ball.re)
    return root_within(fmpz_poly(list(map(fmpz, coefficients))), ball)
