"""Schreyer's theorem: dividing the S-vectors of a Gröbner basis gives a Gröbner basis of its syzygies.

So a whole free resolution takes divisions alone, which are exact over any field. Terms that no leading term
divides are sure to cancel, so they need not be formed (Eröcal, Motsak, Schreyer and Steenpaß).
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from heapq import heappop, heappush

from minlang.engine.resolutions.native import KernelVectors
from minlang.engine.resolutions.packing import COMPONENT, Coefficient, Packing, Sparse

_Terms = list[tuple[int, Coefficient]]


def arrangement(packing: Packing, vectors: Sequence[Sparse]) -> list[int]:
    """The positions of the vectors in a level's order.

    That goes by the component of their leading terms, so the ordering that they induce on the next free
    module is the packing's own. Within a component the lowest degrees come last, for fewer syzygies.
    """
    ranks = [(t & COMPONENT, t >> packing.degree_shift, -t) for t in map(min, vectors)]
    return sorted(range(len(vectors)), key=ranks.__getitem__)


class Level:
    """Monic vectors in their `arrangement`, as the images of the unit vectors of the next free module."""

    def __init__(self, packing: Packing, vectors: Sequence[Sparse], below: Sequence[int]) -> None:
        self.packing = packing
        self.vectors = vectors
        self.leads = vectors.leads() if isinstance(vectors, KernelVectors) else list(map(min, vectors))
        self.below = below
        """The unit vectors of the free module that these lie in, as terms."""
        self.units = [lead & ~COMPONENT | k for k, lead in enumerate(self.leads)]
        """Those of the next free module."""

    def syzygies(self, *, is_known_basis: bool = True) -> Level | None:
        """None if the vectors turn out to be no Gröbner basis, by Buchberger's criterion."""
        found = self._divided(is_known_basis)
        return None if found is None else Level(self.packing, found, self.units)

    def _divided(self, is_known_basis: bool) -> Sequence[Sparse] | None:
        with suppress(OverflowError):  # an integer beyond a word
            if vectors := KernelVectors.of(self.packing, self.vectors):
                return vectors.syzygies(len(self.below), is_known_basis)
        division, leads, found = _Division(self, is_known_basis), self.leads, []
        for members in division.by_component.values():
            for k in members[1:]:
                for factor in self.packing.colon(leads[k + 1 : members[0] + 1], leads[k]):
                    if (syzygy := division.syzygy(k, factor)) is None:
                        return None
                    found.append(syzygy)
        return [found[k] for k in arrangement(self.packing, found)]


class _Division:
    """Each term is divided by the last vector that can divide it."""

    def __init__(self, level: Level, is_known_basis: bool) -> None:
        self._level = level
        self._is_known_basis = is_known_basis
        self.by_component: dict[int, list[int]] = {}
        for k in reversed(range(len(level.leads))):
            self.by_component.setdefault(level.leads[k] & COMPONENT, []).append(k)
        self._needs = [0 if is_known_basis else -1] * len(level.below)
        """A term is divisible only if its power product has one of these bits of its component."""
        for lead in level.leads:
            self._needs[lead & COMPONENT] |= level.packing.support(lead - level.below[lead & COMPONENT]) or -1
        self._tails: dict[int, tuple[_Terms, list[tuple[int, Coefficient, int]]]] = {}
        self._rewritings: dict[int, tuple[int, _Terms] | None] = {}

    def _multiple(self, k: int, factor: int) -> _Terms:
        """The terms after the first of a multiple of a vector, less some that are not divisible."""
        if k not in self._tails:
            below, lead, always, at_times = self._level.below, self._level.leads[k], [], []
            for t, c in self._level.vectors[k].items():
                if t != lead and (need := self._needs[t & COMPONENT]):
                    if need < 0 or (t - below[t & COMPONENT]) & need:
                        always.append((t, c))
                    else:
                        at_times.append((t, c, need))
            self._tails[k] = always, at_times
        always, at_times = self._tails[k]
        return [(t + factor, c) for t, c in always] + [
            (t + factor, c) for t, c, need in at_times if factor & need
        ]

    def _rewriting(self, term: int) -> tuple[int, _Terms] | None:
        """The term of the quotient and the rest of the multiple that leads with this term, if any."""
        level = self._level
        for k in self.by_component.get(term & COMPONENT, ()):
            if not (factor := term - level.leads[k]) & level.packing.guards:
                return level.units[k] + factor, self._multiple(k, factor)
        return None

    def syzygy(self, k: int, factor: int) -> Sparse | None:
        """The one that leads with this multiple of a unit vector."""
        level, rewritings, p = self._level, self._rewritings, self._level.packing.modulus
        found: Sparse = {level.units[k] + factor: 1}
        rest = dict([(level.leads[k] + factor, 1), *self._multiple(k, factor)])
        heap = sorted(rest)
        while heap:
            term = heappop(heap)
            c = -rest[term] % p if p else -rest[term]
            if not c:
                continue
            if term not in rewritings:
                rewritings[term] = self._rewriting(term)
            if (rewriting := rewritings[term]) is None:
                if self._is_known_basis:
                    continue
                return None
            found[rewriting[0]] = c
            for t, value in rewriting[1]:
                if t in rest:
                    rest[t] += c * value
                else:
                    rest[t] = c * value
                    heappush(heap, t)
        return found
