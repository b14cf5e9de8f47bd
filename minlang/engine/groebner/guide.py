"""The Hilbert series by which a caller may guide a run on homogeneous generators."""

from __future__ import annotations

from array import array
from collections.abc import Mapping

Guide = Mapping[int, int] | None
"""The numerator, over (1 - t)^n and by degree, of a series that is in no degree above that of the quotient.

A degree stops once the leading terms meet it. If a degree cannot, the run goes on unguided; so the series
over QQ will do at any prime.
"""

_ANY_DEGREE = 2**15  # of the kernel


def series_for_kernel(numerator: Guide) -> bytes:
    """The coefficients modulo 2^64."""
    if not numerator:
        return b""
    dense = array("Q", bytes(8 * min(max(numerator) + 1, _ANY_DEGREE)))
    for degree, c in numerator.items():
        if degree < _ANY_DEGREE:
            dense[degree] = c % 2**64
    return dense.tobytes()
