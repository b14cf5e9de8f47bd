"""Minimal primes, by cutting the zeros of an ideal into loci until each is irreducible."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from minlang.control.interrupts import poll
from minlang.control.reporting import reporter
from minlang.engine.components import dense, sparse
from minlang.engine.components.chains import Chain, Piece, Pieces
from minlang.engine.components.loci import DenseLocus, SparseLocus
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular.workers import side_by_side

C = TypeVar("C")

_SPARSE = (
    sparse.by_factors,
    sparse.as_hypersurface,
    sparse.by_linear_forms,
    sparse.as_cone,
    sparse.by_linear_indeterminate,
    sparse.by_pseudo_division,
    sparse.by_basis,
)
_DENSE = (
    dense.as_points,
    dense.as_cone,
    dense.by_factors,
    dense.at_a_point,
    dense.by_saturation,
    dense.by_generic_fibre,
)


class _State(NamedTuple):
    waiting: dict[int, list[Piece]]
    """By least height."""
    found: list[Chain]


class Search:
    """The minimal primes of an ideal: those found so far, and disjoint loci that hold all the others.

    Loci are taken by their least height. So when a prime comes up, every prime that could lie inside it has
    been found. The state changes in one step, so an interrupt leaves it whole.
    """

    def __init__(self, ideal: PlainIdeal, greatest_height: int) -> None:
        self._greatest, whole = greatest_height, SparseLocus(ideal, greatest_height)
        loci = whole.with_equations(map(whole.table.of, filter(None, ideal.generators)))
        self._state = _State({0: list(loci)}, [])

    def up_to(self, height: int) -> Iterator[Chain]:
        """The minimal primes up to that height, the lowest first."""
        given = 0
        while True:
            waiting, found = self._state
            if given < len(found) and found[given].height <= height:
                yield found[given]
                given += 1
            elif waiting and min(waiting) <= height:
                self._advance(min(waiting))
            else:
                return

    def skip_to(self, height: int) -> None:
        """For a caller that has shown that no lower prime is missing."""
        waiting: dict[int, list[Piece]] = {}
        for least, pieces in sorted(self._state.waiting.items()):
            if kept := [piece for piece in pieces if piece.bound >= height]:
                waiting.setdefault(max(least, height), []).extend(kept)
        self._state = _State(waiting, self._state.found)

    def _advance(self, least: int) -> None:
        """Primes go before loci, since a test may need no more."""
        waiting, found = {k: list(pieces) for k, pieces in self._state.waiting.items()}, self._state.found
        pieces = waiting.pop(least)
        if chains := [piece for piece in pieces if isinstance(piece, Chain)]:
            lower = [chain for chain in found if chain.height < least]
            found = found + [c for c in chains if c.meets_locus() and not _contains_one(c, lower)]
            splits: Sequence[Pieces] = [[piece for piece in pieces if not isinstance(piece, Chain)]]
        else:
            splits = side_by_side([partial(_split, piece) for piece in pieces])
        for piece in (piece for split in splits for piece in split):
            if least <= piece.bound and piece.least_height <= self._greatest:
                waiting.setdefault(max(least, piece.least_height), []).append(piece)
        self._state = _State(waiting, found)


def _contains_one(chain: Chain, others: Sequence[Chain]) -> bool:
    return any(all(map(chain.contains, other.prime().generators)) for other in others)


def _split(piece: Piece) -> Pieces:
    reporter.stage("splitting")
    poll()
    if isinstance(piece, SparseLocus):
        return _by_first(piece, _SPARSE)
    assert isinstance(piece, DenseLocus)
    return _by_first(piece, _DENSE)


def _by_first(locus: C, strategies: Sequence[Callable[[C], Pieces | None]]) -> Pieces:
    """By the first strategy that applies. The last always does."""
    return next(pieces for strategy in strategies if (pieces := strategy(locus)) is not None)
