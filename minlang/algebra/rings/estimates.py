"""Estimates that refuse a polynomial too large to hold, before FLINT aborts for want of memory."""

from collections.abc import Sequence
from math import comb, log2, prod

from flint import fmpq

from minlang import limits
from minlang.engine import AmbientRing, Poly, common_multiple, rationals
from minlang.errors import LimitError

Estimate = tuple[int, int]
"""The terms of a result, and the operations on machine words that it takes."""

_HUGE = 2**64
FEW_PAIRS = 10_000
LARGE_BYTES = 2**23
_WORKING_COPIES = 6  # FLINT and GMP need scratch space of a few times the result


def check_size(ambient: AmbientRing, terms: int, bits: int) -> None:
    if not _fits(ambient, terms, bits):
        raise LimitError(
            f"the result would be too large: a polynomial can take at most {limits.POLYNOMIAL_BYTES >> 20} MB"
        )
    _check_room(_bytes(ambient, terms, bits))


def _check_room(result_bytes: int) -> None:
    """Asks the system for the memory first, without touching it, so that a refusal is a MemoryError."""
    if result_bytes >= LARGE_BYTES:
        import mmap

        try:
            mmap.mmap(-1, _WORKING_COPIES * result_bytes).close()
        except OSError:
            raise MemoryError from None


def check_dense_degree(degree: int) -> None:
    """For algorithms that hold a coefficient for every degree."""
    if degree > limits.DENSE_DEGREE:
        raise LimitError(f"this operation takes degrees up to {limits.DENSE_DEGREE:,}")


def check_dense(*polys: Poly) -> None:
    check_dense_degree(max((degree for f in polys for degree in f.degrees()), default=0))


def check_product(ambient: AmbientRing, f: Poly, g: Poly) -> Estimate:
    pairs, bits = len(f) * len(g), ambient.height(f)
    if not ambient.characteristic:
        bits += ambient.height(g)
    terms = pairs
    if pairs > FEW_PAIRS or not _fits(ambient, terms, bits):
        degrees = [a + b for a, b in zip(f.degrees(), g.degrees(), strict=True)]
        terms = min(pairs, terms_within(degrees, f.total_degree() + g.total_degree()))
    check_size(ambient, terms, bits)
    return terms, pairs * (1 + bits // 64)


def check_degree(degree: int) -> None:
    if degree > limits.DEGREE:
        raise LimitError(f"the degree of a polynomial can be at most 2^{limits.DEGREE.bit_length()} - 1")


def check_power(ambient: AmbientRing, f: Poly, n: int) -> Estimate:
    check_degree(f.total_degree() * n)
    terms = 1
    if len(f) > 1:
        dense = terms_within([degree * n for degree in f.degrees()], f.total_degree() * n)
        terms = min(_choose(n, len(f) - 1), dense)
    bits = ambient.characteristic.bit_length() or int(min(n, _HUGE) * _growth(f))
    check_size(ambient, terms, bits)
    return terms, terms * len(f) * (1 + bits // 64)


def terms_within(degrees: Sequence[int], total: int) -> int:
    """A bound on the number of terms, given the degree in each indeterminate and the total degree."""
    used = [int(degree) + 1 for degree in degrees if degree > 0]
    return min(prod(used), _choose(int(total), len(used)))


def _fits(ambient: AmbientRing, terms: int, bits: int) -> bool:
    return _bytes(ambient, terms, bits) <= limits.POLYNOMIAL_BYTES


def _bytes(ambient: AmbientRing, terms: int, bits: int) -> int:
    return terms * (16 + ambient.nvars + bits // 8)


def _choose(a: int, b: int) -> int:
    """The number of ways to choose a things from a + b, or a huge number if it is one."""
    return comb(a + b, min(a, b)) if min(a, b) < 64 else _HUGE


def _growth(f: Poly) -> float:
    """The bits that each factor f adds to the coefficients of a power, over QQ."""
    coefficients = rationals(f)
    denominator = common_multiple(c.q for c in coefficients)
    norm = (sum(map(abs, coefficients), fmpq()) * denominator).p
    return log2(int(norm * denominator))
