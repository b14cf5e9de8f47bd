"""The pieces into which a search cuts the zeros of an ideal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Self, TypeVar

from minlang.engine.components.irreducibles import Irreducible, Irreducibles, Pivot, Product, degrees_of
from minlang.engine.components.sizes import basis, height
from minlang.engine.ideals.plain import PlainIdeal


class Locus:
    """The points where its equations and the solved polynomials vanish, and none of `nonzero` does.

    Each solved polynomial is linear in its indeterminate, which occurs in no later one, no equation and
    nothing of `nonzero`. Its initial vanishes nowhere on the locus. A locus is never changed once it is made.
    """

    table: Irreducibles
    origin: PlainIdeal
    """The ideal that is being split."""
    bound: int
    """No minimal prime whose generic point is in the locus has a greater height."""
    nonzero: dict[Irreducible, None]
    solved: tuple[Pivot, ...]

    def _copy(self, kind: type[C], **changes: object) -> C:
        locus = object.__new__(kind)
        locus.__dict__ = self.__dict__ | changes
        return locus

    def avoiding(self, factors: Sequence[Irreducible]) -> Self:
        return self._copy(type(self), nonzero=self.nonzero | dict.fromkeys(factors)) if factors else self

    def with_ideal(self, ideal: PlainIdeal, is_saturated: bool = False) -> Iterator[DenseLocus]:
        """The locus with that ideal's basis for its equations, unless it holds no minimal prime."""
        if not ideal.is_unit() and (least := len(self.solved) + height(ideal)) <= self.bound:
            used = sorted({x for g in basis(ideal) for x in degrees_of(g)})
            yield self._copy(
                DenseLocus, ideal=ideal, least_height=least, used=used, is_saturated=is_saturated
            )


C = TypeVar("C", bound=Locus)


class DenseLocus(Locus):
    """A locus whose equations are the reduced basis of `ideal`."""

    ideal: PlainIdeal
    least_height: int
    used: list[int]
    """The indeterminates that occur in the equations."""
    is_saturated: bool
    """True if the ideal is known to have no component on which a polynomial of `nonzero` vanishes."""

    def where_zero(self, factors: Sequence[Irreducible]) -> Iterator[DenseLocus]:
        """Disjoint loci that cover the points where one of the factors vanishes."""
        factors = [f for f in dict.fromkeys(factors) if f not in self.nonzero]
        for k, f in enumerate(factors):
            yield from self.avoiding(factors[:k]).with_ideal(self.ideal.plus([f.poly]))


class SparseLocus(Locus):
    """A locus whose equations are `irreducibles`, and `products` of two or more irreducible factors."""

    def __init__(self, origin: PlainIdeal, bound: int) -> None:
        """The whole space."""
        self.table, self.origin, self.bound = Irreducibles(origin.ring), origin, bound
        self.nonzero, self.solved, self.least_height = {}, (), 0
        self.irreducibles: list[Irreducible] = []
        self.products: list[Product] = []
        self.ranking: tuple[int, ...] = ()
        """The indeterminates that pseudo-division has begun to eliminate, in that order."""

    def is_unit(self, product: Product) -> bool:
        return all(f in self.nonzero for f in product)

    def ranked(self, x: int) -> SparseLocus:
        return self._copy(SparseLocus, ranking=(*self.ranking, x))

    def with_equations(self, equations: Iterable[Product | None]) -> Iterator[SparseLocus]:
        """The locus with these for its equations, unless it is seen to hold no minimal prime. None is zero.

        A minimal prime is a component of its locus, so Krull's theorem bounds its height from above. And two
        irreducible hypersurfaces meet in codimension two.
        """
        nonzero, irreducibles, reducibles = self.nonzero, dict[Irreducible, None](), []
        for product in equations:
            if product is not None:
                if len(left := [f for f in product if f not in nonzero]) > 1:
                    reducibles.append(left)
                elif left:
                    irreducibles[left[0]] = None
                else:
                    return
        products: dict[frozenset[Irreducible], Product] = {}
        for left in sorted(filter(irreducibles.keys().isdisjoint, reducibles), key=len):
            if not any(map((factors := frozenset(left)).issuperset, products)):
                products[factors] = tuple(left)
        bound = min(self.bound, len(self.solved) + len(irreducibles) + len(products))
        least = len(self.solved) + max(min(len(irreducibles), 2), bool(products))
        if least <= bound:
            kept = {"irreducibles": list(irreducibles), "products": list(products.values())}
            yield self._copy(SparseLocus, bound=bound, least_height=least, **kept)

    def where_zero(
        self, factors: Sequence[Irreducible], irreducibles: Sequence[Irreducible], *more: Product
    ) -> Iterator[SparseLocus]:
        """Disjoint loci with its products and these equations, that cover the points where one of the
        factors vanishes."""
        equations = [*zip(irreducibles), *self.products, *more]
        for k, f in enumerate(factors):
            yield from self.avoiding(factors[:k]).with_equations([(f,), *equations])

    def solving(self, pivots: Sequence[Pivot]) -> Iterator[SparseLocus]:
        """For a locus without products. Each pivot is linear in an indeterminate that is in no other, and has
        an initial that vanishes nowhere."""
        remainder, nonzero = self.table.remainder, dict[Irreducible, None]()
        for f in self.nonzero:
            if (product := remainder(f, pivots)) is None:
                return
            for g in product:
                nonzero[g] = None
        locus = self._copy(SparseLocus, nonzero=nonzero, solved=(*self.solved, *pivots), ranking=())
        yield from locus.with_equations(remainder(f, pivots) for f in self.irreducibles)
