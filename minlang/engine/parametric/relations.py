"""Kernels of linear maps into a finite algebra over k(t), by the walk of Faugère, Gianni, Lazard and Mora."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import heappop, heappush

from minlang.control.reporting import reporter
from minlang.engine.parametric import rows
from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.rows import DENOMINATOR, PackedParts
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder


def relations(
    stage: str,
    algebra: ParametricBasis,
    images: Sequence[FractionPoly],
    order: TermOrder,
    start: FractionPoly | None = None,
    coordinates: Callable[[PackedParts], PackedParts] | None = None,
) -> ParametricBasis:
    """The g with start * g(images) = 0 in the algebra. `coordinates` may put another vector in a form's
    place."""
    reporter.stage(stage)
    monomials, multipliers = monomials_for(order), [algebra.form(f) for f in images]
    forms = {0: algebra.form(algebra.ring.constant(1) if start is None else start)}
    found: dict[int, PackedParts] = {}
    echelon: list[tuple[int, PackedParts]] = []
    waiting, last = [(0, 0)], None
    while waiting:
        monomial, i = heappop(waiting)
        if monomial == last or monomials.divisor(monomial, found) is not None:
            continue
        last = monomial
        if monomial:
            forms[monomial] = algebra.times(forms[monomial - monomials.units[i]], multipliers[i])
        row = dict(forms[monomial] if coordinates is None else coordinates(forms[monomial]))
        row[~monomial] = row.pop(DENOMINATOR)
        for pivot, earlier in echelon:
            row = rows.after(row, [(pivot, earlier, pivot)]) if pivot in row else row
        if max(row) < 0:
            found[monomial] = rows.primitive({~tag: c for tag, c in row.items()})
            continue
        echelon.append((min((m for m in row if m >= 0), key=lambda m: (len(row[m]), -m)), row))
        for i, unit in enumerate(monomials.units):
            heappush(waiting, (monomial + unit, i))
    return ParametricBasis(algebra.ring.with_nvars(len(images)), order, list(found.values()))
