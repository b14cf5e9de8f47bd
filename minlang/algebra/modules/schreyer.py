"""Schreyer's theorem: dividing the S-vectors of a Gröbner basis gives a Gröbner basis of its syzygies.

So a whole free resolution takes divisions alone, which are exact over any field. Terms that no leading term
divides are sure to cancel, so they are never formed (Eröcal, Motsak, Schreyer and Steenpaß).
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from minlang.algebra.modules.packing import COMPONENT, Packing, Sparse
from minlang.engine.polynomials.flat import Scalar


class Level:
    """Monic vectors, as the images of the unit vectors of the next free module.

    They are sorted by the component of their leading terms, so the ordering that they induce there is the
    packing's own. Within a component the lowest degrees come last, which keeps the syzygies few.
    """

    def __init__(self, packing: Packing, vectors: Sequence[Sparse]) -> None:
        self.packing = packing
        ranks = [(t & COMPONENT, t >> packing.degree_shift, -t) for t in map(min, vectors)]
        self.origins = sorted(range(len(vectors)), key=ranks.__getitem__)
        """Where each vector stood among those given."""
        self.vectors = [vectors[k] for k in self.origins]
        self.leads = [-ranks[k][2] for k in self.origins]
        self.units = [lead & ~COMPONENT | k for k, lead in enumerate(self.leads)]
        """The unit vectors of the next free module, as terms."""

    def syzygies(self, *, is_known_basis: bool = True) -> list[Sparse] | None:
        """None if the vectors turn out to be no Gröbner basis, by Buchberger's criterion."""
        division, leads, found = _Division(self, is_known_basis), self.leads, []
        for members in division.by_component.values():
            for k in members[1:]:
                for factor in self.packing.colon(leads[k + 1 : members[0] + 1], leads[k]):
                    if (syzygy := division.syzygy(k, factor)) is None:
                        return None
                    found.append(syzygy)
        return found


class _Division:
    """Each term is divided by the last vector that can divide it."""

    def __init__(self, level: Level, is_known_basis: bool) -> None:
        self._level = level
        self._keeps_all = not is_known_basis
        self.by_component: dict[int, list[int]] = {}
        for k in reversed(range(len(level.leads))):
            self.by_component.setdefault(level.leads[k] & COMPONENT, []).append(k)
        self._divisors: dict[int, int] = {}
        self._rewritings: dict[int, tuple[int, list[tuple[int, Scalar]]]] = {}

    def _divisor(self, term: int) -> int:
        """Its position, or -1."""
        leads, guards, found = self._level.leads, self._level.packing.guards, -1
        for k in self.by_component.get(term & COMPONENT, ()):
            if not (term - leads[k]) & guards:
                found = k
                break
        self._divisors[term] = found
        return found

    def _multiple(self, k: int, factor: int) -> list[tuple[int, Scalar]]:
        """The terms of a multiple of a vector that matter."""
        known, vector = self._divisors, self._level.vectors[k]
        if self._keeps_all:
            return [(t + factor, c) for t, c in vector.items()]
        return [
            (term, c)
            for t, c in vector.items()
            if (known[term] if (term := t + factor) in known else self._divisor(term)) >= 0
        ]

    def syzygy(self, k: int, factor: int) -> Sparse | None:
        """The one that leads with this multiple of a unit vector."""
        level, rewritings, p = self._level, self._rewritings, self._level.packing.modulus
        found: Sparse = {level.units[k] + factor: 1}
        rest = dict(self._multiple(k, factor))
        heap = list(rest)
        heapify(heap)
        while heap:
            term = heappop(heap)
            c = -rest[term] % p if p else -rest[term]
            if not c:
                continue
            if term not in rewritings:
                if (j := self._divisor(term)) < 0:
                    return None
                cofactor = term - level.leads[j]
                rewritings[term] = level.units[j] + cofactor, self._multiple(j, cofactor)
            quotient, multiple = rewritings[term]
            found[quotient] = c
            for t, value in multiple:
                if t in rest:
                    rest[t] += c * value
                else:
                    rest[t] = c * value
                    heappush(heap, t)
        return found


def monic(packing: Packing, vector: Sparse) -> Sparse:
    return packing.scaled(vector, packing.inverse(vector[min(vector)]))
