"""Reduced Gröbner bases over k(t), by Buchberger's algorithm without fractions.

Every row is built exactly, so it lies in the ideal. A pair whose image reduces to zero is put off, and is
never reduced if the number of solutions shows that the basis is complete.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from minlang.control.reporting import reporter
from minlang.engine.groebner.pairs import is_superseded, new_lcms
from minlang.engine.groebner.staircase import colength, pure_powers
from minlang.engine.parametric import rows
from minlang.engine.parametric.blocks import blocks
from minlang.engine.parametric.modular_point import Image, ModularPoint
from minlang.engine.parametric.rows import PackedParts, Step
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly

Witness = Callable[[PackedParts, list[Poly]], None]
"""Is shown each row that is kept, and the common factors that were divided out on the way to it."""


def reduced_basis(
    coefficients: AmbientRing,
    monomials: Monomials,
    generators: Sequence[PackedParts],
    basis: Sequence[PackedParts] = (),
    solutions: int | None = None,
    witness: Witness | None = None,
) -> list[PackedParts]:
    """Of the generators and a reduced basis, by increasing lead. `solutions` is the colength, if known.

    With as many equations as unknowns, a finite fibre is a complete intersection, so the family is flat along
    it: there are at least as many solutions over k(t) as the image has. Rows with its leads allow no more.
    """
    reporter.stage("Gröbner basis")
    run = _Run(monomials, solutions, witness, ModularPoint(coefficients))
    found = run.basis_of(generators, basis)
    is_square = len(generators) + len(basis) == monomials.nvars
    if run.is_complete or (is_square and run.colength() is not None):
        return found
    reporter.stage("proving the Gröbner basis")
    return completed(monomials, found, [*generators, *basis], solutions, witness)


def completed(
    monomials: Monomials,
    candidate: Sequence[PackedParts],
    generators: Sequence[PackedParts],
    solutions: int | None = None,
    witness: Witness | None = None,
) -> list[PackedParts]:
    """The reduced basis, given rows of the ideal with incomparable leads. Every pair is reduced exactly."""
    run = _Run(monomials, solutions, witness)
    for row in candidate:
        run.insert(run.member(row))
    run.finish(list(map(run.member, generators)))
    return run.interreduced()


class _Member:
    __slots__ = ("cost", "image", "lead", "row", "sugar")

    def __init__(self, row: PackedParts, image: Image, sugar: int) -> None:
        self.lead, self.row, self.image, self.sugar = max(row), row, image, sugar
        self.cost = len(row[self.lead]) * rows.size(row)


class _Pair(NamedTuple):
    """Without a second member it stands for the first, which is to be reduced."""

    sugar: int
    lcm: int
    first: _Member
    second: _Member | None = None


class _Run:
    def __init__(
        self,
        monomials: Monomials,
        solutions: int | None,
        witness: Witness | None,
        point: ModularPoint | None = None,
    ) -> None:
        self._monomials, self._point, self._solutions = monomials, point, solutions
        self._members: list[_Member] = []
        self._retired: list[_Member] = []  # their leads are no longer minimal, but they may be cheap to use
        self._pairs: list[_Pair] = []
        self._put_off: list[_Pair] = []
        self._divisors: dict[int, _Member | None] = {}
        self._witness = witness
        self._removed: list[Poly] = []  # from the row in hand
        self._is_counted = False  # whether the leads leave room for no more solutions than there are

    @property
    def is_complete(self) -> bool:
        return self._is_counted or not self._put_off

    def basis_of(self, generators: Sequence[PackedParts], basis: Sequence[PackedParts]) -> list[PackedParts]:
        unpack = self._monomials.unpack
        supports = [
            frozenset(i for m in g if m >= 0 for i, e in enumerate(unpack(m)) if e) for g in generators
        ]
        inputs, self._members = list(map(self.member, generators)), list(map(self.member, basis))
        for block in blocks(supports):
            self.finish([inputs[k] for k in block])
        return self.interreduced()

    def member(self, row: PackedParts) -> _Member:
        image = None if self._point is None else self._point.of(row)
        if image is None:
            self._point = None
        return _Member(row, image or {}, max(self._monomials.degree(m) for m in row if m >= 0))

    def colength(self) -> int | None:
        leads = [self._monomials.unpack(member.lead) for member in self._members]
        return None if not leads or pure_powers(leads, self._monomials.nvars) is None else colength(leads)

    def finish(self, generators: Sequence[_Member]) -> None:
        self._pairs += [_Pair(g.sugar, g.lead, g) for g in generators]
        while self._pairs and not self._is_counted:
            self._pairs.sort(key=lambda pair: pair[:2])
            pair = self._pairs.pop(0)
            row, image = self._remainder(pair)
            if (lead := max(row, default=-1)) >= 0:
                self._show(row)
                self.insert(_Member(row, image, max(pair.sugar, self._monomials.degree(lead))))
                reporter.detail(f"{len(self._members)} polynomials, {len(self._pairs)} pairs left")
                self._is_counted = not lead or (
                    self._solutions is not None and self.colength() == self._solutions
                )
                self._shorten_with(lead)

    def _show(self, row: PackedParts) -> None:
        if self._witness is not None:
            self._witness(row, self._removed)

    def _shorten_with(self, lead: int) -> None:
        """Clearing the new lead from the other members often lets a factor of a leading sum cancel."""
        for g in sorted(self._members, key=lambda g: g.lead):
            if g.lead != lead and lead in g.row and len(g.row[g.lead]) > 2 and not self._is_counted:
                shorter = _Member(*self._remainder(_Pair(g.sugar, g.lead, g), g.lead), g.sugar)
                if shorter.cost <= g.cost:
                    self._show(shorter.row)
                    g.row, g.image, g.cost = shorter.row, shorter.image, shorter.cost

    def _divisor(self, monomial: int) -> _Member | None:
        """The member that is cheapest to remove this term with."""
        if monomial not in self._divisors:
            guards = self._monomials.guards
            fitting = [g for g in self._members + self._retired if not (monomial - g.lead) & guards]
            self._divisors[monomial] = min(fitting, key=lambda g: g.cost) if fitting else None
        return self._divisors[monomial]

    def _remainder(self, pair: _Pair, kept: int | None = None) -> tuple[PackedParts, Image]:
        """The row takes the steps that its image took. The term `kept` is left alone."""
        first, second, shift = pair.first, pair.second, pair.lcm - pair.first.lead
        steps: list[Step] = []
        self._removed = []

        def reducer(monomial: int) -> tuple[int, Image] | None:
            g = second if second and monomial == pair.lcm else self._divisor(monomial)
            if g is None or monomial == kept:
                return None
            steps.append((monomial, g.row, g.lead))
            return g.lead, g.image

        if self._point is not None:
            if not (image := self._point.reduced(rows.shifted(first.image, shift), reducer)):
                self._put_off.append(pair)
                return {}, {}
            row = rows.after(rows.shifted(first.row, shift), steps, self._removed)
            if max(row, default=-1) == max(image):
                return row, image
            self._point = None  # the point is a special one
            self._pairs, self._put_off = self._pairs + self._put_off, []
        row = rows.shifted(first.row, shift)
        if second is not None:
            rows.cancel(row, pair.lcm, second.row, second.lead)
        reducers = {g.lead: g.row for g in sorted(self._members, key=lambda g: g.cost)}
        return rows.reduced(row, reducers, self._monomials, self._removed, kept), {}

    def insert(self, new: _Member) -> None:
        monomials, lead = self._monomials, new.lead
        monomials.check(monomials.unpack(lead))
        self._pairs = [
            p
            for p in self._pairs
            if not (p.second and is_superseded(monomials, p.lcm, (p.first.lead, p.second.lead), lead))
        ]
        for lcm in new_lcms(monomials, [g.lead for g in self._members], lead):
            old = min((g for g in self._members if monomials.divides(g.lead, lcm)), key=lambda g: g.cost)
            sugar = max(g.sugar + monomials.degree(lcm - g.lead) for g in (old, new))
            self._pairs.append(_Pair(sugar, lcm, old, new))
        self._retired += [member for member in self._members if monomials.divides(lead, member.lead)]
        self._members = [member for member in self._members if not monomials.divides(lead, member.lead)]
        self._members.append(new)
        self._divisors = {m: g for m, g in self._divisors.items() if (m - lead) & monomials.guards}

    def interreduced(self) -> list[PackedParts]:
        done: dict[int, PackedParts] = {}
        for member in sorted(self._members, key=lambda g: g.lead):
            row, self._removed = member.row, []
            is_reduced = all(m < 0 or m == member.lead or self._divisor(m) is None for m in row)
            done[member.lead] = row if is_reduced else rows.reduced(row, done, self._monomials, self._removed)
            self._show(done[member.lead])
        return list(done.values())
