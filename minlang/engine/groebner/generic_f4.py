"""F4 modulo any prime, on FLINT. It stands in for the kernel's, and is its oracle."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from minlang.control.interrupts import poll
from minlang.control.reporting import reporter
from minlang.engine.groebner.guide import Guide
from minlang.engine.groebner.pairs import is_superseded, new_lcms
from minlang.engine.hilbert.numerator import numerator
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System, Terms
from minlang.engine.polynomials.types import Univariate


class _Pair(NamedTuple):
    degree: int
    lcm: int
    members: tuple[int, int]  # leading terms


def generic_f4(generators: System, guide: Guide = None) -> System:
    run = _Run(generators.characteristic, generators.monomials, guide)
    degree = generators.monomials.degree
    waiting = [(degree(max(row)), row) for row in generators.rows() if row]
    while (waiting or run.pairs) and 0 not in run.basis:
        lowest = min([d for d, _ in waiting] + [pair.degree for pair in run.pairs])
        run.reduce_degree(lowest, [row for d, row in waiting if d == lowest])
        waiting = [(d, row) for d, row in waiting if d != lowest]
    return System.from_rows(generators.characteristic, generators.monomials, run.reduced_basis())


class _Run:
    def __init__(self, p: int, monomials: Monomials, guide: Guide) -> None:
        self.guide = guide
        self.p = p
        self.monomials = monomials
        self.basis: dict[int, Terms] = {}  # monic, by leading term
        self.minimal: list[int] = []
        self.pairs: list[_Pair] = []

    def reduce_degree(self, degree: int, rows: list[Terms]) -> None:
        chosen = {(p.lcm, lead) for p in self.pairs if p.degree == degree for lead in p.members}
        self.pairs = [pair for pair in self.pairs if pair.degree != degree]
        if (most := self._most_missing(degree)) == 0:
            return
        reducers: dict[int, Terms] = {}
        for lcm, lead in sorted(chosen):
            if reducers.setdefault(lcm, row := self._multiple(lead, lcm)) is not row:
                rows.append(row)
        columns, remainders = self._eliminate(rows, reducers)
        reporter.detail(f"degree {degree}, matrix {len(rows) + len(reducers)} x {len(columns)}")
        for dense in reversed(_reduced_echelon(remainders, most)):
            self._add(_terms(columns, dense))

    def _most_missing(self, degree: int) -> int | None:
        """If the leading terms meet the given series below this degree, how far they are from it here."""
        if (bound := self.guide) is None:
            return None
        found = numerator(list(map(self.monomials.unpack, self.minimal)))
        if any(found.get(d, 0) != bound.get(d, 0) for d in {*found, *bound} if d < degree):
            return None
        return found.get(degree, 0) - bound.get(degree, 0)

    def reduced_basis(self) -> list[Terms]:
        leads = sorted(self.minimal)
        tails = [{m: c for m, c in self.basis[lead].items() if m != lead} for lead in leads]
        columns, remainders = self._eliminate(tails, {})
        return [{lead: 1} | _terms(columns, tail) for lead, tail in zip(leads, remainders, strict=True)]

    def _multiple(self, lead: int, monomial: int) -> Terms:
        factor = monomial - lead
        return {m + factor: c for m, c in self.basis[lead].items()}

    def _eliminate(
        self, rows: Sequence[Terms], reducers: dict[int, Terms]
    ) -> tuple[list[int], Iterator[Univariate]]:
        """A row is a FLINT polynomial with a coefficient for each column, the reducible ones highest."""
        seen = set[int]().union(*rows, *reducers.values())
        unchecked = list(seen - reducers.keys())
        for monomial in unchecked:
            poll()
            lead = self.monomials.divisor(monomial, self.minimal)
            if lead is not None:
                reducers[monomial] = self._multiple(lead, monomial)
                unchecked += reducers[monomial].keys() - seen
                seen.update(reducers[monomial])
        columns = sorted(seen - reducers.keys()) + sorted(reducers)
        index = {monomial: k for k, monomial in enumerate(columns)}
        pivots = {index[monomial]: self._dense(row, index) for monomial, row in reducers.items()}
        return columns, (_cleared(self._dense(row, index), pivots) for row in rows)

    def _dense(self, row: Terms, index: dict[int, int]) -> Univariate:
        dense = univariate(self.p, [])
        for monomial, c in row.items():
            dense[index[monomial]] = c
        return dense

    def _add(self, row: Terms) -> None:
        monomials, new = self.monomials, max(row)
        self.basis[new] = row
        self.pairs = [p for p in self.pairs if not is_superseded(monomials, p.lcm, p.members, new)]
        for lcm in new_lcms(monomials, self.minimal, new):
            partner = next(lead for lead in self.minimal if monomials.divides(lead, lcm))
            self.pairs.append(_Pair(monomials.degree(lcm), lcm, (partner, new)))
        self.minimal = [lead for lead in self.minimal if not monomials.divides(new, lead)] + [new]


def _terms(columns: Sequence[int], row: Univariate) -> Terms:
    return {monomial: c for monomial, c in zip(columns, map(int, row.coeffs()), strict=False) if c}


def _cleared(row: Univariate, pivots: dict[int, Univariate]) -> Univariate:
    poll()
    while (degree := row.degree()) in pivots:
        row -= pivots[degree] * row[degree]
    return row


def _reduced_echelon(rows: Iterable[Univariate], most: int | None) -> list[Univariate]:
    """By increasing pivot."""
    pivots: dict[int, Univariate] = {}
    for row in rows:
        row = _cleared(row, pivots)
        if not row.is_zero():
            pivots[row.degree()] = row * (1 / row.leading_coefficient())
        if len(pivots) == most:
            break
    reduced: list[Univariate] = []
    for _, row in sorted(pivots.items()):
        for lower in reduced:
            if (c := row[lower.degree()]) != 0:
                row -= lower * c
        reduced.append(row)
    return reduced
