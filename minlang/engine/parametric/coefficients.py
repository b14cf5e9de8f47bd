"""Arithmetic in k[t]. FLINT does not see Ctrl-C, so a call on huge operands runs in a child process."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod

from flint.utils.flint_exceptions import DomainError

from minlang import limits, tuning
from minlang.control.interrupts import poll
from minlang.control.long_calls import interruptible
from minlang.engine.polynomials.types import Poly
from minlang.errors import LimitError

_TERM_BYTES = 32


def product(a: Poly, b: Poly) -> Poly:
    poll()
    pairs = len(a) * len(b)
    if pairs <= tuning.QUICK_COEFFICIENT_PAIRS:
        return a * b
    box = prod(int(d + e) + 1 for d, e in zip(a.degrees(), b.degrees(), strict=True))
    if min(pairs, box) * _TERM_BYTES > 64 * limits.POLYNOMIAL_BYTES:
        raise LimitError("the coefficients have grown too large to hold")
    return interruptible(lambda: a * b, is_long=True)


def gcd(a: Poly, b: Poly) -> Poly:
    """Monic."""
    if min(len(a), len(b)) <= 1:
        return a.gcd(b)
    poll()
    degree = max(a.total_degree(), b.total_degree())
    context = a.context()
    has_few_points = hasattr(context, "modulus") and context.modulus() < degree
    if (
        len(a) + len(b) <= (tuning.QUICK_SMALL_FIELD_GCD_TERMS if has_few_points else tuning.QUICK_GCD_TERMS)
        and degree <= tuning.QUICK_GCD_DEGREE
    ):
        return a.gcd(b)
    if degree > limits.DENSE_DEGREE:
        raise LimitError(f"this operation takes degrees up to {limits.DENSE_DEGREE:,}")
    return interruptible(a.gcd, b, is_long=True)


def cofactors(a: Poly, b: Poly) -> tuple[Poly, Poly]:
    """Each divided by their gcd."""
    if a.is_constant() or b.is_constant():
        return a, b
    common = gcd(a, b)
    return (a, b) if common.is_one() else (a / common, b / common)


def lcm(first: Poly, others: Iterable[Poly]) -> Poly:
    for other in others:
        if other != first:
            first = product(first, cofactors(first, other)[1])
    return first


def without_content(values: Sequence[Poly]) -> tuple[list[Poly], Poly]:
    """Non-zero polynomials divided by their gcd, and that gcd.

    The two shortest usually have it already, and a division that shows this is cheaper than a gcd.
    """
    shortest = sorted(range(len(values)), key=lambda k: len(values[k]))
    common, quotients = values[shortest[0]], list(values)
    if len(values) > 1:
        common = gcd(common, values[shortest[1]])
    for done, k in enumerate(shortest):
        if common.is_constant():
            return list(values), common**0
        poll()
        try:
            quotients[k] = values[k] / common
        except DomainError:
            smaller = gcd(common, values[k])
            excess, common = common / smaller, smaller
            if not common.is_constant():
                quotients[k] = values[k] / common
                for earlier in shortest[:done]:
                    quotients[earlier] = product(quotients[earlier], excess)
    return (list(values), common**0) if common.is_constant() else (quotients, common)
