"""Irreducible factors in one indeterminate, over a prime field."""

from __future__ import annotations

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.control.reporting import reporter
from minlang.engine.polynomials.rings import rationals
from minlang.engine.polynomials.types import Univariate
from minlang.engine.polynomials.univariates import (
    U,
    characteristic_of,
    monic,
    numerator_of,
    residues_of,
)


def factor_univariate(f: U) -> list[tuple[U, int]]:
    """The monic irreducible factors and their multiplicities, by increasing degree."""
    if is_long := _may_take_long(f, characteristic_of(f)):
        reporter.stage(f"factoring a polynomial of degree {f.degree()}")
    found = [(monic(g), int(count)) for g, count in interruptible(lambda: f.factor()[1], is_long=is_long)]
    listed = residues_of if characteristic_of(f) else rationals
    return sorted(found, key=lambda factor: (factor[0].degree(), listed(factor[0])[::-1]))


def _may_take_long(f: Univariate, p: int) -> bool:
    degree = int(f.degree())
    if p:
        return degree**2 * p.bit_length() * (p.bit_length() // 32 + 1) > tuning.QUICK_UNIVARIATE_WORK
    return (
        degree > tuning.QUICK_UNIVARIATE_DEGREE
        or degree * int(numerator_of(f).height_bits()) > tuning.QUICK_UNIVARIATE_BITS
    )
