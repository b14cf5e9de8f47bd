"""Fraction-free reduction over k[t].

A row maps packed monomials to their coefficients in k[t], and matters up to a factor in k(t). Negative keys
are tags: they are never reduced, and record what the row is a combination of.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from operator import mul
from typing import TypeVar

from minlang import tuning
from minlang.control import interrupts
from minlang.engine.parametric.coefficients import cofactors, product, without_content
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.types import Poly

T = TypeVar("T")
PackedParts = dict[int, Poly]
Step = tuple[int, PackedParts, int]
"""A term to remove, the row that removes it, and that row's term that does so."""

DENOMINATOR = -1  # the tag under which a row that stands for one definite polynomial has its denominator


def size(row: PackedParts) -> int:
    return sum(map(len, row.values()))


def shifted(row: dict[int, T], monomial: int) -> dict[int, T]:
    return {m + monomial: c for m, c in row.items()}


def primitive(row: PackedParts, removed: list[Poly] | None = None) -> PackedParts:
    """Without a common factor, which joins `removed`, and with a monic leading coefficient."""
    if not row:
        return row
    values, common = without_content(list(row.values()))
    if removed is not None:
        removed.append(common)
    row = dict(zip(row, values, strict=True))
    unit = row[max(row)].leading_coefficient()
    return row if unit == 1 else {m: c / unit for m, c in row.items()}


def cancel(row: PackedParts, monomial: int, by: PackedParts, pivot: int) -> None:
    """Takes one step in place."""
    interrupts.poll()
    factor, scale = cofactors(row.pop(monomial), by[pivot])
    if scale.is_constant():
        factor = factor if scale.is_one() else factor / scale
    else:
        times = mul if len(scale) == 1 or len(scale) * size(row) <= tuning.UNPOLLED_PAIRS else product
        for m, c in row.items():
            row[m] = times(c, scale)
    shift, factor = monomial - pivot, -factor
    times = mul if len(factor) == 1 or len(factor) * size(by) <= tuning.UNPOLLED_PAIRS else product
    for m, c in by.items():
        if m != pivot:
            m, c = m + shift, times(c, factor)
            if m in row:
                c.iadd(row[m])
                if not c:
                    del row[m]
                    continue
            row[m] = c


def after(row: PackedParts, steps: Iterable[Step], removed: list[Poly] | None = None) -> PackedParts:
    """Takes the steps in place, and makes the row primitive."""
    for step in steps:
        if step[0] in row:
            cancel(row, *step)
    return primitive(row, removed)


def reduced(
    row: PackedParts,
    reducers: Mapping[int, PackedParts],
    monomials: Monomials,
    removed: list[Poly] | None = None,
    below: int | None = None,
) -> PackedParts:
    """Primitive, and with no term under the bound that a reducer's lead divides."""
    row = dict(row)
    while True:
        for m in sorted(row, reverse=True):
            if (
                m >= 0
                and (below is None or m < below)
                and (lead := monomials.divisor(m, reducers)) is not None
            ):
                break
        else:
            return primitive(row, removed)
        cancel(row, below := m, reducers[lead], lead)
