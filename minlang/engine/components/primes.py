"""Minimal primes, by cutting the zeros of an ideal into cells until each is irreducible."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from minlang.control.reporting import reporter
from minlang.engine.components import dense, strategies
from minlang.engine.components.cells import Cell
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.irreducibles import Irreducibles
from minlang.engine.components.sizes import basis
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.polynomials.flat import Poly

_STRATEGIES = (
    strategies.by_factors,
    strategies.as_hypersurface,
    strategies.by_linear_indeterminate,
    strategies.by_pseudo_division,
    dense.by_basis,
    dense.by_dehomogenising,
    dense.by_saturation,
)


def minimal_primes(ideal: FlatIdeal, greatest_height: int) -> Iterator[FlatIdeal]:
    """Those up to that height, the lowest first.

    The cells are disjoint, and are taken by their least height. So when a prime comes up, every prime that
    could lie inside it has been found.
    """
    table = Irreducibles(ideal.ring)
    waiting: list[tuple[int, int, Cell | Chain]] = []
    found: list[tuple[int, list[Poly]]] = []
    numbers = count()

    def add(pieces: Pieces, least: int) -> None:
        for piece in pieces:
            heappush(waiting, (max(least, piece.least_height), next(numbers), piece))

    add(list(Cell(table, (), greatest_height).with_equations(table.of(f) for f in ideal.generators if f)), 0)
    while waiting:
        least, _, piece = heappop(waiting)
        lower = [generators for height, generators in found if height < least]
        if isinstance(piece, Cell):
            if piece.ideal is None or not _contains_one(Chain(piece, piece.ideal, 0), lower):
                add(_split(piece), least)
        elif piece.meets_cell() and not _contains_one(piece, lower):
            prime = piece.prime(ideal.generators)
            found.append((piece.least_height, basis(prime)))
            yield prime


def _contains_one(chain: Chain, primes: list[list[Poly]]) -> bool:
    return any(all(map(chain.contains, generators)) for generators in primes)


def _split(cell: Cell) -> Pieces:
    reporter.stage("splitting")
    for strategy in _STRATEGIES:
        if (pieces := strategy(cell)) is not None:
            return pieces
    return dense.over_parameters(cell)
