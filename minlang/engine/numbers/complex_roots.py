"""The complex roots of an irreducible polynomial over QQ, in boxes that FLINT certifies."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from flint import acb, arb, ctx, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible


class _Boxes:
    """Disjoint boxes, one around each root. A root keeps its position as they shrink."""

    def __init__(self, f: fmpz_poly, precision: int) -> None:
        self._f, self._precision = f, precision
        self.boxes = _boxes(f, precision)

    def shrink(self, precision: int) -> None:
        attempt = max(precision, 2 * self._precision)
        while self._precision < precision:
            smaller = _boxes(self._f, attempt)
            met = [[new for new in smaller if new.overlaps(old)] for old in self.boxes]
            if all(len(each) == 1 for each in met):
                self.boxes, self._precision = [new for (new,) in met], attempt
            attempt *= 2


@dataclass(frozen=True)
class ComplexRoot:
    _all: _Boxes
    _position: int

    @property
    def is_real(self) -> bool:
        """FLINT makes the imaginary part exactly 0 just for the real roots."""
        return bool(self._all.boxes[self._position].imag.is_zero())

    def ball(self, precision: int) -> arb | acb:
        self._all.shrink(precision)
        box = self._all.boxes[self._position]
        return box.real if self.is_real else box


def complex_roots(f: fmpz_poly, precision: int) -> list[ComplexRoot]:
    """The real ones first, in increasing order."""
    boxes = _Boxes(f, precision)
    return [ComplexRoot(boxes, k) for k in range(f.degree())]


def _boxes(f: fmpz_poly, precision: int) -> list[acb]:
    is_long = f.degree() ** 2 * (f.height_bits() + precision) > tuning.QUICK_COMPLEX_ROOTS_WORK
    with ctx.workprec(precision):
        with_multiplicities: Any = interruptible(f.complex_roots, is_long=is_long)
    return [z for z, _ in with_multiplicities]
