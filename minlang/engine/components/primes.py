"""Minimal primes, by cutting the zeros of an ideal into cells until each is irreducible."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import TypeVar

from minlang.control.interrupts import poll
from minlang.control.reporting import reporter
from minlang.engine.components import cores, dense, sparse
from minlang.engine.components.cells import DenseCell, SparseCell
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.flat_ideal import FlatIdeal

C = TypeVar("C")

_SPARSE = (
    sparse.by_factors,
    sparse.as_hypersurface,
    sparse.by_linear_forms,
    sparse.by_linear_indeterminate,
    sparse.by_pseudo_division,
    sparse.by_basis,
)
_DENSE = (
    dense.as_points,
    dense.as_cone,
    dense.by_factors,
    dense.as_hypersurface,
    dense.by_saturation,
    dense.by_generic_fibre,
)


def minimal_chains(ideal: FlatIdeal, greatest_height: int) -> Iterator[Chain]:
    """The minimal primes up to that height, the lowest first.

    The cells are disjoint, and are taken by their least height. So when a prime comes up, every prime that
    could lie inside it has been found.
    """
    waiting: list[tuple[int, int, SparseCell | DenseCell | Chain]] = []
    found: list[Chain] = []
    numbers = count()

    def add(pieces: Pieces, least: int) -> None:
        for piece in pieces:
            height = piece.height if isinstance(piece, Chain) else piece.least_height
            if height <= greatest_height:
                heappush(waiting, (max(least, height), next(numbers), piece))

    whole = SparseCell(ideal, greatest_height)
    add(list(whole.with_equations(map(whole.table.of, filter(None, ideal.generators)))), 0)
    while waiting:
        least, _, piece = heappop(waiting)
        lower = [chain for chain in found if chain.height < least]
        if isinstance(piece, SparseCell):
            add(_split(piece, _SPARSE), least)
        elif isinstance(piece, DenseCell):
            if not _contains_one(Chain(piece, cores.of_ideal(piece.ideal)), lower):
                add(_split(piece, _DENSE), least)
        elif piece.meets_cell() and not _contains_one(piece, lower):
            found.append(piece)
            yield piece


def _contains_one(chain: Chain, others: Sequence[Chain]) -> bool:
    return any(all(map(chain.contains, other.prime().generators)) for other in others)


def _split(cell: C, strategies: Sequence[Callable[[C], Pieces | None]]) -> Pieces:
    """By the first strategy that applies. The last always does."""
    reporter.stage("splitting")
    poll()
    return next(pieces for strategy in strategies if (pieces := strategy(cell)) is not None)
