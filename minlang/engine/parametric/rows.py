"""Fraction-free reduction over k[t].

A row maps packed monomials to their coefficients in k[t], and matters up to a factor in k(t). Negative keys
are tags: they are never reduced, and record what the row is a combination of.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from minlang.control import interrupts
from minlang.engine.parametric.coefficients import cofactors, product, without_content
from minlang.engine.polynomials.flat import Poly
from minlang.engine.polynomials.monomials import Monomials

Row = dict[int, Poly]

DENOMINATOR = -1  # the tag under which a row that stands for one definite polynomial has its denominator


def size(row: Row) -> int:
    return sum(map(len, row.values()))


def shifted(row: Row, monomial: int) -> Row:
    return {m + monomial: c for m, c in row.items()}


def primitive(row: Row) -> Row:
    """Without a common factor, and with a monic leading coefficient."""
    if not row:
        return row
    values, _ = without_content(list(row.values()))
    row = dict(zip(row, values, strict=True))
    unit = row[max(row)].leading_coefficient()
    return row if unit == 1 else {m: c / unit for m, c in row.items()}


def cancelled(row: Row, monomial: int, by: Row, pivot: int) -> tuple[Row, bool]:
    """Removes a term of the row with a term of another, and says whether the row had to be multiplied."""
    interrupts.poll()
    factor, scale = cofactors(row[monomial], by[pivot])
    is_scaled = not scale.is_constant()
    if is_scaled:
        row = {m: product(c, scale) for m, c in row.items() if m != monomial}
    else:
        row = {m: c for m, c in row.items() if m != monomial}
        factor = factor if scale.is_one() else factor / scale
    shift, factor = monomial - pivot, -factor
    for m, c in by.items():
        if m != pivot:
            m, c = m + shift, product(c, factor)
            if m not in row:
                row[m] = c
            elif total := row[m] + c:
                row[m] = total
            else:
                del row[m]
    return row, is_scaled


def reducible(
    terms: Iterable[int], leads: Iterable[int], monomials: Monomials, below: int | None = None
) -> tuple[int, int] | None:
    """The greatest term under a bound that one of the leads divides, and the first such lead."""
    for m in sorted(terms, reverse=True):
        if m < 0:
            break
        if (below is None or m < below) and (lead := monomials.divisor(m, leads)) is not None:
            return m, lead
    return None


def reduced(row: Row, reducers: Mapping[int, Row], monomials: Monomials, below: int | None = None) -> Row:
    """Primitive, and with no term under the bound that a reducer's lead divides."""
    allowed = 2 * size(row)
    while (step := reducible(row, reducers, monomials, below)) is not None:
        below, lead = step
        row, is_scaled = cancelled(row, below, reducers[lead], lead)
        if is_scaled and size(row) > allowed:
            row = primitive(row)
            allowed = 2 * size(row)
    return primitive(row)
