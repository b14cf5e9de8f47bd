"""The pieces into which a search cuts the zeros of an ideal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from minlang.engine.components.irreducibles import Irreducible, Irreducibles, Pivot, Product
from minlang.engine.components.sizes import height
from minlang.engine.flat_ideal import FlatIdeal


@dataclass(frozen=True)
class Cell:
    """The points where the equations and the solved polynomials vanish, and none of `nonzero` does.

    Each solved polynomial is linear in its indeterminate, which occurs in no later one, no equation and
    nothing of `nonzero`. Its initial vanishes nowhere on the cell.
    """

    table: Irreducibles
    equations: tuple[Product, ...]
    bound: int
    """No minimal prime whose generic point is in the cell has a greater height."""
    nonzero: tuple[Irreducible, ...] = ()
    solved: tuple[Pivot, ...] = ()
    ranking: tuple[int, ...] = ()
    """The indeterminates that pseudo-division has begun to eliminate, in that order."""
    is_dense: bool = False
    """Whether it has been left to Gröbner bases."""
    ideal: FlatIdeal | None = None
    """The ideal of the equations, if they are its reduced basis."""

    @property
    def least_height(self) -> int:
        """Two irreducible hypersurfaces meet in codimension two."""
        if self.ideal is not None:
            return len(self.solved) + height(self.ideal)
        return len(self.solved) + max(min(len(self.irreducible_equations), 2), bool(self.equations))

    @property
    def irreducible_equations(self) -> list[Irreducible]:
        return [product[0] for product in self.equations if len(product) == 1]

    def is_unit(self, product: Product) -> bool:
        return all(f in self.nonzero for f in product)

    def with_equations(self, equations: Iterable[Product]) -> Iterator[Cell]:
        """The cell with these for its equations, unless it is seen to hold no minimal prime.

        A minimal prime is a component of its cell, so Krull's theorem bounds its height.
        """
        nonzero = set(self.nonzero)
        products = [tuple(dict.fromkeys(f for f in product if f not in nonzero)) for product in equations]
        kept: dict[frozenset[Irreducible], Product] = {}
        for product in sorted(products, key=len):
            factors = frozenset(product)
            if not any(map(factors.issuperset, kept)):
                kept[factors] = product
        bound = min(self.bound, len(self.solved) + len(kept))
        cell = replace(self, equations=tuple(kept.values()), bound=bound, ideal=None)
        if all(products) and cell.least_height <= bound:
            yield cell

    def avoiding(self, factors: Iterable[Irreducible]) -> Cell:
        return replace(self, nonzero=tuple(dict.fromkeys(chain(self.nonzero, factors))))

    def where_zero(self, factors: Sequence[Irreducible], equations: Sequence[Product]) -> Iterator[Cell]:
        """Disjoint cells with these equations, that cover the points where one of the factors vanishes."""
        for k, f in enumerate(factors):
            yield from self.avoiding(factors[:k]).with_equations([(f,), *equations])

    def remainders(self, products: Iterable[Product], pivot: Pivot) -> Iterator[Product]:
        """Those other than zero."""
        for product in products:
            parts = [self.table.remainder(f, pivot) for f in product]
            if None not in parts:
                yield tuple(chain.from_iterable(filter(None, parts)))

    def solving(self, pivot: Pivot) -> Iterator[Cell]:
        """For an equation that is linear in x, with an initial that vanishes nowhere."""
        nonzero = list(self.remainders(((f,) for f in self.nonzero), pivot))
        if len(nonzero) == len(self.nonzero):
            cell = replace(self, nonzero=(), solved=(*self.solved, pivot), ranking=())
            equations = self.remainders(self.equations, pivot)
            yield from cell.avoiding(chain.from_iterable(nonzero)).with_equations(equations)
