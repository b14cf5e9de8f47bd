"""FLINT calls that may take long. FLINT does not see Ctrl-C, so these run in a child process."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from minlang.algebra.flat import FlatRing, Poly
from minlang.algebra.rings import sizes

_Result = TypeVar("_Result")

_QUICK_TERMS = 2_000
_QUICK_RESULTANT_TERMS = 12
_QUICK_DEGREE = 40
_QUICK_BITS = 1_000


def interruptible(call: Callable[[], _Result], *, is_long: bool) -> _Result:
    """The result must be picklable."""
    if not is_long:
        return call()
    from minlang.algebra.interrupts import isolated

    return isolated(call)


def dense_call(
    flat: FlatRing,
    call: Callable[[], list[tuple[Poly, int]]],
    inputs: Sequence[Poly],
    *,
    is_slow: bool = False,
) -> list[tuple[Poly, int]]:
    """Runs a factorisation, gcd or resultant of the inputs, which gives polynomials with multiplicities.

    `is_slow` marks a resultant, whose cost grows much faster than its inputs.
    """
    sizes.check_dense(*inputs)
    is_tiny = sum(map(len, inputs)) <= _QUICK_RESULTANT_TERMS
    if all(_is_small(flat, f) for f in inputs) and (is_tiny or not is_slow):
        return call()
    packed = interruptible(lambda: [(dict(flat.terms(f)), count) for f, count in call()], is_long=True)
    return [(flat.from_terms(terms), count) for terms, count in packed]


def _is_small(flat: FlatRing, f: Poly) -> bool:
    return len(f) <= 1 or (
        len(f) <= _QUICK_TERMS and f.total_degree() <= _QUICK_DEGREE and sizes.height(flat, f) <= _QUICK_BITS
    )
