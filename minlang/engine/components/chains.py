"""A prime by its generic point, and the way from there to its Gröbner basis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod

from minlang import tuning
from minlang.control.rivals import Rival, first_of
from minlang.engine.components.base_primes import BasePrime
from minlang.engine.components.fibres import is_reduced_at_a_point
from minlang.engine.components.irreducibles import Irreducible, Irreducibles, Pivot, remainder
from minlang.engine.components.loci import DenseLocus, Locus, SparseLocus
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.types import Poly


class Chain:
    """The prime of the closure of a graph: each solved indeterminate of a locus is a rational function on
    the zeros of a base prime."""

    def __init__(self, locus: Locus, base: BasePrime) -> None:
        self.ring, self.table, self._locus, self._base = locus.table.ring, locus.table, locus, base
        self.height = self.least_height = self.bound = len(locus.solved) + len(base.dependent)
        self._fractions: list[Pivot] | None = None
        self._prime: PlainIdeal | None = None

    def meets_locus(self) -> bool:
        return not any(self._base.contains(f.poly) for f in self._locus.nonzero)

    @property
    def _coordinates(self) -> list[Pivot]:
        """Each solved indeterminate as a fraction in the unsolved ones, in lowest terms."""
        if self._fractions is None:
            found: list[Pivot] = []
            for pivot in reversed(self._locus.solved):
                found.append(self._fraction(pivot, found))
            self._fractions = sorted(found, key=lambda pivot: (len(pivot.initial), len(pivot.tail)))
        return self._fractions

    def _fraction(self, pivot: Pivot, later: Sequence[Pivot]) -> Pivot:
        f = _substituted(pivot.poly, later)
        if len(self._base.generators) == 1:
            f = min(f, f % self._base.generators[0], key=len)
        if f is pivot.poly:
            return pivot
        pivot = Pivot(f, pivot.x, 1)
        common = pivot.initial.gcd(pivot.tail)
        return pivot if common.is_constant() else Pivot(f / common, pivot.x, 1)

    def contains(self, f: Poly) -> bool:
        return self._base.contains(_substituted(f, self._coordinates))

    def is_coordinate_space(self) -> bool:
        polynomials = [*self._base.generators, *(pivot.poly for pivot in self._coordinates)]
        return all(len(f) == 1 for f in polynomials)

    def is_simple_in(self, ideal: PlainIdeal) -> bool:
        """True shows that the ideal's component here is the prime itself. False shows nothing.

        The coordinates' denominators need no check. Each solved indeterminate x occurs in one equation alone,
        d*x = n. If d vanished at a point of the fibre, so would n, and x would be free there. But only a
        finite fibre is used.
        """
        pivots, base = self._coordinates, self._base
        equations = [*base.generators, *(pivot.poly for pivot in pivots)]
        dependent = [*base.dependent, *(pivot.x for pivot in pivots)]
        return is_reduced_at_a_point(ideal, equations, [f.poly for f in base.initials], dependent)

    def prime(self) -> PlainIdeal:
        if self._prime is None:
            self._prime = PlainIdeal.of_basis(self._closure().basis())
        return self._prime

    def _closure(self) -> PlainIdeal:
        """Where no denominator vanishes, the chain generates the prime."""
        table, coordinates = self.table, self._coordinates
        generators = [*self._base.generators, *(pivot.poly for pivot in coordinates)]
        denominators = [*self._base.initials, *(f for pivot in coordinates for f in table.initial(pivot))]
        if not denominators or len(generators) == 1:
            return PlainIdeal(self.ring, generators)

        def at_once() -> PlainIdeal:
            """The ideal that is being split leaves the saturation less to remove."""
            return _saturated(PlainIdeal(self.ring, generators) + self._locus.origin, denominators)

        def link_by_link() -> PlainIdeal:
            prime = _saturated(PlainIdeal(self.ring, self._base.generators), self._base.initials)
            return linked(table, prime, self._locus.solved)

        ways = [Rival("closure at once", at_once), Rival("closure link by link", link_by_link)]
        return first_of(*(ways if sum(map(len, generators)) <= tuning.SHORT_CHAIN_TERMS else ways[::-1]))


Piece = SparseLocus | DenseLocus | Chain
Pieces = Sequence[Piece]


def linked(table: Irreducibles, ideal: PlainIdeal, solved: Sequence[Pivot]) -> PlainIdeal:
    """The closure of the graph of the solved indeterminates, over a primary ideal that holds no initial."""
    for pivot in reversed(solved):
        ideal = _saturated(ideal.plus([pivot.poly]), table.initial(pivot))
    return PlainIdeal.of_basis(ideal.basis())


def _substituted(f: Poly, coordinates: Sequence[Pivot]) -> Poly:
    degrees = f.degrees()
    return remainder(f, [pivot for pivot in coordinates if degrees[pivot.x]])


def _saturated(ideal: PlainIdeal, factors: Iterable[Irreducible]) -> PlainIdeal:
    distinct = [f.poly for f in dict.fromkeys(factors)]
    return ideal.saturation(prod(distinct[1:], start=distinct[0])) if distinct else ideal
