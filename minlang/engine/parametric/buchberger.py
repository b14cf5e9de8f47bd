"""Reduced Gröbner bases over k(t), by Buchberger's algorithm without fractions.

Every row is built exactly, so it lies in the ideal. A pair whose shadow reduces to zero is put off, and is
never reduced if the number of solutions shows that the basis is complete.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from minlang.control.reporting import reporter
from minlang.engine.groebner.staircase import colength, pure_powers
from minlang.engine.parametric import rows
from minlang.engine.parametric.blocks import blocks
from minlang.engine.parametric.rows import Row
from minlang.engine.parametric.shadow import Image, Shadow
from minlang.engine.polynomials.flat import FlatRing
from minlang.engine.polynomials.monomials import Monomials


@dataclass(eq=False)
class _Member:
    lead: int
    row: Row
    image: Image | None
    sugar: int = 0
    seen: int = 0  # how many members there were when its tail was last reduced


class _Pair(NamedTuple):
    """Without a second member it stands for the first, which is to be reduced."""

    lcm: int
    sugar: int
    first: _Member
    second: _Member | None = None


def reduced_basis(
    coefficients: FlatRing,
    monomials: Monomials,
    generators: Sequence[Row],
    basis: Sequence[Row] = (),
    solutions: int | None = None,
) -> list[Row]:
    """Of the generators and a reduced basis, by increasing lead. `solutions` is the colength, if it is
    known."""
    reporter.stage("Gröbner basis")
    run = _Run(monomials, Shadow(coefficients, monomials), generators, basis)
    run.finish(solutions)
    found = run.basis()
    if not run.has_put_off or is_complete(run.colength(), solutions, len(generators) + len(basis), monomials):
        return found
    reporter.stage("proving the Gröbner basis")
    check = _Run(monomials, None, [], ())
    for row in found:
        check._insert(check._member(row))
    check.wait_for([*generators, *basis])
    check.finish(solutions)
    return check.basis()


def is_complete(found: int | None, solutions: int | None, equations: int, monomials: Monomials) -> bool:
    """Whether rows of the ideal, whose leads have the colength `found`, are a basis of it."""
    if found is None:
        return False
    return found in (0, solutions) or equations == monomials.nvars


class _Run:
    def __init__(
        self, monomials: Monomials, shadow: Shadow | None, generators: Sequence[Row], basis: Sequence[Row]
    ) -> None:
        self._monomials, self._shadow = monomials, shadow
        self._is_graded = all(weight > 0 for row in monomials.order.matrix[:1] for weight in row)
        self._members: list[_Member] = []
        self._pairs: list[_Pair] = []
        self._put_off: list[_Pair] = []
        self._count = 0
        for member in map(self._member, basis):
            if self._shadow is not None and member.image is not None:
                member.image = self._shadow.reduced(member.image, [])
            self._members.append(member)
        unpack = monomials.unpack
        supports = [
            frozenset(i for m in g if m >= 0 for i, e in enumerate(unpack(m)) if e) for g in generators
        ]
        self._blocks = [[generators[k] for k in block] for block in blocks(supports)]
        self._blocks = [list(map(self._member, block)) for block in self._blocks]

    @property
    def has_put_off(self) -> bool:
        return bool(self._put_off)

    def _member(self, row: Row) -> _Member:
        image = None if self._shadow is None else self._shadow.of(row)
        if image is None:
            self._shadow = None
        return _Member(max(row), row, image, max(self._monomials.degree(m) for m in row if m >= 0))

    def wait_for(self, generators: Sequence[Row]) -> None:
        self._pairs += [_Pair(g.lead, g.sugar, g) for g in map(self._member, generators)]

    def colength(self) -> int | None:
        leads = [self._monomials.unpack(member.lead) for member in self._members]
        if [member.lead for member in self._members] == [0]:
            return 0
        if not self._monomials.nvars:
            return 1
        return None if pure_powers(leads, self._monomials.nvars) is None else colength(leads)

    def finish(self, solutions: int | None) -> None:
        while self._pairs or self._blocks:
            if not self._pairs:
                self._pairs = [_Pair(g.lead, g.sugar, g) for g in self._blocks.pop(0)]
            pair = min(self._pairs, key=self._rank)
            self._pairs.remove(pair)
            reducers = self._reducers()
            if self._image(pair) == {}:
                self._put_off.append(pair)
                continue
            row = rows.reduced(self._row(pair, reducers), reducers, self._monomials)
            lead, image = max(max(row, default=-1), -1), self._image(pair)  # now by the very same steps
            if image is not None and max(image, default=-1) != lead:
                self._shadow, self._pairs, self._put_off = None, self._pairs + self._put_off, []
            if lead >= 0:
                self._insert(_Member(lead, row, image, max(pair.sugar, self._monomials.degree(lead))))
                if lead == 0 or (solutions is not None and self.colength() == solutions):
                    return

    def _rank(self, pair: _Pair) -> tuple[int, int]:
        return 0 if self._is_graded else pair.sugar, pair.lcm

    def _image(self, pair: _Pair) -> Image | None:
        if self._shadow is None:
            return None
        image = pair.first.image
        assert image is not None
        if pair.second is not None and pair.second.image is not None:
            image = self._shadow.difference(image, pair.second.image, pair.lcm)
        return self._shadow.reduced(image, self._images())

    def _row(self, pair: _Pair, reducers: _Reducers) -> Row:
        first, second = pair.first, pair.second
        if second is None:
            return first.row
        multiple = rows.shifted(self.current(first, reducers), pair.lcm - first.lead)
        return rows.cancelled(multiple, pair.lcm, self.current(second, reducers), second.lead)[0]

    def current(self, member: _Member, reducers: _Reducers) -> Row:
        """Its row, with the tail reduced by the members that came since it was last used."""
        if member.seen < self._count:
            member.seen = self._count
            if rows.reducible(member.row, reducers, self._monomials, member.lead) is not None:
                member.row = rows.reduced(member.row, reducers, self._monomials, member.lead)
                if self._shadow is not None and member.image is not None:
                    member.image = self._shadow.reduced(member.image, self._images(), member.lead)
        return member.row

    def _images(self) -> list[tuple[int, Image]]:
        return [(member.lead, member.image) for member in self._members if member.image is not None]

    def _reducers(self) -> _Reducers:
        self._members.sort(key=lambda member: rows.size(member.row))
        return _Reducers(self._members, self)

    def _insert(self, new: _Member) -> None:
        """With the criteria of Gebauer and Möller."""
        monomials, lead = self._monomials, new.lead
        self._count += 1
        new.seen = self._count

        def is_needed(pair: _Pair) -> bool:
            if pair.second is None or not monomials.divides(lead, pair.lcm):
                return True
            return pair.lcm in (monomials.lcm(lead, pair.first.lead), monomials.lcm(lead, pair.second.lead))

        partners: dict[int, list[_Member]] = {}
        for member in self._members:
            partners.setdefault(monomials.lcm(lead, member.lead), []).append(member)
        self._pairs = list(filter(is_needed, self._pairs))
        for lcm in monomials.minimal(partners):
            if all(lcm != lead + member.lead for member in partners[lcm]):
                old = partners[lcm][0]
                sugar = max(g.sugar + monomials.degree(lcm - g.lead) for g in (old, new))
                self._pairs.append(_Pair(lcm, sugar, old, new))
        self._members = [member for member in self._members if not monomials.divides(lead, member.lead)]
        self._members.append(new)

    def basis(self) -> list[Row]:
        reducers = self._reducers()
        return [reducers[lead] for lead in sorted(reducers)]


class _Reducers(dict[int, Row]):
    """The members' current rows by their leads."""

    def __init__(self, members: Sequence[_Member], run: _Run) -> None:
        super().__init__((member.lead, member.row) for member in members)
        self._members, self._run = {member.lead: member for member in members}, run

    def __getitem__(self, lead: int) -> Row:
        return self._run.current(self._members[lead], self)
