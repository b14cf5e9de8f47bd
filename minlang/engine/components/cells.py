"""The pieces into which a search cuts the zeros of an ideal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain
from typing import Self

from minlang.engine.components.irreducibles import Irreducible, Irreducibles, Pivot, Product
from minlang.engine.components.sizes import basis, height
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.polynomials.flat import Poly


@dataclass(frozen=True, kw_only=True)
class Cell:
    """The points where its equations and the solved polynomials vanish, and none of `nonzero` does.

    Each solved polynomial is linear in its indeterminate, which occurs in no later one, no equation and
    nothing of `nonzero`. Its initial vanishes nowhere on the cell.
    """

    table: Irreducibles
    origin: Sequence[Poly]
    """The generators of the ideal that is being split."""
    bound: int
    """No minimal prime whose generic point is in the cell has a greater height."""
    nonzero: tuple[Irreducible, ...] = ()
    solved: tuple[Pivot, ...] = ()

    def avoiding(self, factors: Iterable[Irreducible]) -> Self:
        return replace(self, nonzero=tuple(dict.fromkeys(chain(self.nonzero, factors))))

    def with_ideal(self, ideal: FlatIdeal) -> Iterator[DenseCell]:
        """The cell with that ideal's basis for its equations, unless it holds no minimal prime."""
        if not ideal.is_unit() and len(self.solved) + height(ideal) <= self.bound:
            shared = {field.name: getattr(self, field.name) for field in fields(Cell)}
            yield DenseCell(**shared, ideal=ideal)


@dataclass(frozen=True, kw_only=True)
class DenseCell(Cell):
    """Its equations are the reduced basis of an ideal."""

    ideal: FlatIdeal

    @property
    def least_height(self) -> int:
        return len(self.solved) + height(self.ideal)

    @property
    def used(self) -> list[int]:
        """The indeterminates that occur in the equations."""
        return sorted({x for g in basis(self.ideal) for x, degree in enumerate(g.degrees()) if degree})

    def where_zero(self, factors: Sequence[Irreducible]) -> Iterator[DenseCell]:
        """Disjoint cells that cover the points where one of the factors vanishes."""
        factors = [f for f in dict.fromkeys(factors) if f not in self.nonzero]
        for k, f in enumerate(factors):
            yield from self.avoiding(factors[:k]).with_ideal(self.ideal.plus([f.poly]))


@dataclass(frozen=True, kw_only=True)
class SparseCell(Cell):
    """Its equations are few, and factored."""

    equations: tuple[Product, ...] = ()
    ranking: tuple[int, ...] = ()
    """The indeterminates that pseudo-division has begun to eliminate, in that order."""

    @property
    def least_height(self) -> int:
        """Two irreducible hypersurfaces meet in codimension two."""
        return len(self.solved) + max(min(len(self.irreducible_equations), 2), bool(self.equations))

    @property
    def irreducible_equations(self) -> list[Irreducible]:
        return [product[0] for product in self.equations if len(product) == 1]

    def is_unit(self, product: Product) -> bool:
        return all(f in self.nonzero for f in product)

    def with_equations(self, equations: Iterable[Product]) -> Iterator[SparseCell]:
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
        cell = replace(self, equations=tuple(kept.values()), bound=bound)
        if all(products) and cell.least_height <= bound:
            yield cell

    def where_zero(
        self, factors: Sequence[Irreducible], equations: Sequence[Product]
    ) -> Iterator[SparseCell]:
        """Disjoint cells with these equations, that cover the points where one of the factors vanishes."""
        for k, f in enumerate(factors):
            yield from self.avoiding(factors[:k]).with_equations([(f,), *equations])

    def remainders(self, products: Iterable[Product], pivot: Pivot) -> Iterator[Product]:
        """Those other than zero."""
        for product in products:
            parts = [self.table.remainder(f, pivot) for f in product]
            if None not in parts:
                yield tuple(chain.from_iterable(filter(None, parts)))

    def solving(self, pivot: Pivot) -> Iterator[SparseCell]:
        """For an equation that is linear in x, with an initial that vanishes nowhere."""
        nonzero = list(self.remainders(((f,) for f in self.nonzero), pivot))
        if len(nonzero) == len(self.nonzero):
            cell = replace(self, nonzero=(), solved=(*self.solved, pivot), ranking=())
            equations = self.remainders(self.equations, pivot)
            yield from cell.avoiding(chain.from_iterable(nonzero)).with_equations(equations)
