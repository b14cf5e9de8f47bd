"""The roots of a monic polynomial whose coefficients are known only as balls, such as multiples of pi."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import acb, acb_poly, arb, ctx

from minlang.engine import Ball

ORDERING_DIGITS = 15
PRECISIONS = 128, 512, 2048, 8192  # a tie cannot be proved, so the search for a difference must end

Coefficients = Callable[[], Sequence[acb]]
"""At FLINT's current precision, the constant first. A real one has an imaginary part of exactly 0."""


class EnclosedRoots:
    """The real ones first, increasing, and then the others by their decimals, as in `complex_points`.

    The box of a real root has an imaginary part of exactly 0, and any other box misses the real axis.
    """

    def __init__(self, coefficients: Coefficients, boxes: Sequence[acb], precision: int) -> None:
        self._coefficients = coefficients
        self._known = [(box, precision) for box in boxes]

    def enclosure(self, index: int, precision: int) -> acb:
        box, reached = self._known[index]
        while reached < precision:
            with ctx.workprec(reached := min(2 * reached, precision)):
                f = acb_poly(list(self._coefficients()))
                while (smaller := _newton_step(f, box)).rad() < box.rad() / 2:
                    box = smaller
            self._known[index] = box, reached
        return box


def enclosed_roots(coefficients: Coefficients) -> EnclosedRoots | None:
    """None if balls do not tell them apart, or do not tell which are real."""
    for precision in PRECISIONS:
        with ctx.workprec(precision):
            if (boxes := _ordered(list(coefficients()), precision)) is not None:
                return EnclosedRoots(coefficients, boxes, precision)
    return None


def _newton_step(f: acb_poly, box: acb) -> acb:
    """Holds the root that the box holds: the slope between it and the centre is a mean of f' over the box."""
    smaller: acb = box.mid() - f(box.mid()) / f.derivative()(box)
    return smaller


def _ordered(coefficients: list[acb], precision: int) -> list[acb] | None:
    if not all(c.is_finite() for c in coefficients):
        return None
    f: Any = acb_poly(coefficients)
    try:
        boxes: list[acb] = f.roots(tol=arb((1, -precision // 2)), maxprec=precision)
    except ValueError:
        return None
    is_symmetric = all(c.imag.is_zero() for c in coefficients)
    real: list[acb] = []
    others: list[tuple[tuple[Any, ...], acb]] = []
    for box in boxes:
        if coefficients[0].is_zero() and box.contains(0):
            real.append(acb(0))
        elif box.rad() > 0 and not _newton_step(f, box).rad() < arb((1, -precision // 2)):
            return None
        elif not box.imag.contains(0):
            if (ball := Ball.around(box, ORDERING_DIGITS)) is None:
                return None
            others.append(((ball.re, ball.im, box.imag.mid()), box))
        # Its conjugate is a root too, and lies in no other box.
        elif is_symmetric and sum(box.conjugate().overlaps(other) for other in boxes) == 1:
            real.append(acb(box.real))
        else:
            return None
    return sorted(real, key=lambda z: z.real.mid()) + [box for _, box in sorted(others, key=lambda p: p[0])]
