"""What a caller may tell F4 beyond the generators."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import NamedTuple


class OverBudget(Exception):
    """The run gave up. Whoever set the budget catches this."""


@dataclass
class Budget:
    """Counted work, in units of roughly a nanosecond. It is the same on every run and thread count."""

    limit: float = inf
    spent: int = 0

    @property
    def left(self) -> float:
        return max(self.limit - self.spent, 0)

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self.limit:
            raise OverBudget


class Guide(NamedTuple):
    """`numerator` and `up_to` are for homogeneous generators.

    numerator: over (1 - t)^n and by degree, a series that is in no degree above the Hilbert
        series of the quotient. A degree stops once the leading terms meet it. If a degree cannot, the run
        goes on unguided; so the series over QQ will do at any prime.
    up_to: the last degree. The result is the part of the basis up to it.
    """

    numerator: Mapping[int, int] | None = None
    budget: Budget | None = None
    up_to: int | None = None

    def spend(self, work: int) -> None:
        if self.budget is not None:
            self.budget.spend(work)


UNGUIDED = Guide()
ANY_DEGREE = 2**15  # of the kernel


def series_for_kernel(numerator: Mapping[int, int] | None) -> bytes:
    """The coefficients modulo 2^64."""
    if not numerator:
        return b""
    dense = array("Q", bytes(8 * min(max(numerator) + 1, ANY_DEGREE)))
    for degree, c in numerator.items():
        if degree < ANY_DEGREE:
            dense[degree] = c % 2**64
    return dense.tobytes()
