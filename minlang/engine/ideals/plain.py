"""An ideal of k[x], for k = QQ or ZZ/(p)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

from minlang import tuning
from minlang.caching import cached_property
from minlang.control.rivals import Rival, first_of
from minlang.engine.groebner import elimination, saturation
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.compute import (
    basis_at_sight,
    is_basis_at_sight,
    reduced_basis,
    triangular_basis,
)
from minlang.engine.groebner.conversion import converted
from minlang.engine.groebner.staircase import colength
from minlang.engine.ideals.interface import AmbientIdeal
from minlang.engine.points.orbits import Orbit, Sieve, orbits_of
from minlang.engine.points.representation import OverIntegers, Representation, representation
from minlang.engine.points.shape import basis_for
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex, elimination_order
from minlang.engine.polynomials.rings import AmbientRing, ambient_ring, univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly, Scalar, Univariate
from minlang.engine.zerodim import decomposition, minpoly, radical
from minlang.engine.zerodim.maps import Map, common_kernel, vanishing_basis
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.unproved import checked_minimal_polynomial
from minlang.errors import AlgebraError
from minlang.facts import IS_RADICAL

_METHODS = {"auto": None, "def": minpoly.by_definition, "mat": minpoly.by_matrix}


class PlainIdeal(AmbientIdeal):
    """Work starts from the DegRevLex basis, or from a Lex basis that is given."""

    def __init__(self, ring: AmbientRing, generators: Sequence[Poly]) -> None:
        super().__init__(ring)
        self._given: list[Poly] | None = list(generators)
        self._summands: tuple[PlainIdeal, PlainIdeal] | None = None
        self._graded = degrevlex(ring.nvars)
        self._bases: dict[TermOrder, Basis] = {}
        self._first_basis: Basis | None = None
        self._quotient: Quotient | None = None

    @staticmethod
    def of_basis(basis: Basis) -> PlainIdeal:
        ideal = PlainIdeal(basis.ring, [])
        ideal._given = None
        ideal._first_basis = ideal._bases[basis.system.order] = basis
        return ideal

    @staticmethod
    def _of_algebra(algebra: Quotient) -> PlainIdeal:
        ideal = PlainIdeal.of_basis(algebra.basis)
        ideal._quotient = algebra
        return ideal

    @staticmethod
    def of_reduced(ring: AmbientRing, polynomials: Sequence[Poly]) -> PlainIdeal:
        """For a reduced DegRevLex basis, by increasing leading term."""
        system = System.from_polynomials(ring.characteristic, degrevlex(ring.nvars), polynomials)
        return PlainIdeal.of_basis(Basis(system))

    @staticmethod
    def of_system(generators: System) -> PlainIdeal:
        """For DegRevLex."""
        ideal = PlainIdeal(ambient_ring(generators.characteristic, generators.order.nvars), [])
        ideal._given, ideal.system = None, generators
        return ideal

    def as_plain(self) -> PlainIdeal:
        return self

    def __add__(self, other: PlainIdeal) -> PlainIdeal:
        """Its basis starts from this ideal's, if that is known by then."""
        ideal = PlainIdeal(self.ring, [])
        ideal._summands = self, other
        return ideal

    def plus(self, polynomials: Sequence[Poly]) -> PlainIdeal:
        return self + PlainIdeal(self.ring, polynomials)

    @property
    def generators(self) -> list[Poly]:
        if self._given is None:
            return self.basis().polynomials
        return self._given if self._summands is None else [g for s in self._summands for g in s.generators]

    @cached_property
    def system(self) -> System:
        """The generators."""
        if self._given is None:
            return self._first.system
        if self._summands is None:
            return System.from_polynomials(self.ring.characteristic, self._graded, self._given)
        return self._summands[0].system.reordered(self._graded) + self._summands[1].system

    @property
    def algebra(self) -> Quotient:
        """P/I, for a proper zero-dimensional ideal."""
        if self._quotient is None:
            self._require_zero_dimensional()
            if self.is_unit():
                raise AlgebraError("the ideal is the whole ring")
            self._quotient = Quotient(self._first, self.system.reordered(self._first.system.order))
        return self._quotient

    def _has_algebra(self) -> bool:
        return self.is_zero_dimensional() and not self.is_unit()

    # Gröbner bases

    def has_basis(self) -> bool:
        return bool(self._bases)

    @property
    def _first(self) -> Basis:
        """The basis from which all else is computed."""
        if self._first_basis is None:
            basis = self._first_computed()
            self._first_basis = self._bases.setdefault(basis.system.order, basis)
        return self._first_basis

    def _first_computed(self) -> Basis:
        if self._summands is not None and self._graded in self._summands[0]._bases:
            return reduced_basis(self._summands[1].system, self._graded, self._summands[0].basis().system)
        system = self.system
        return basis_at_sight(system) or triangular_basis(system) or reduced_basis(system, self._graded)

    def basis(self, order: TermOrder | None = None) -> Basis:
        """For DegRevLex if no ordering is named."""
        order = order or self._graded
        if (basis := self._bases.get(order)) is None:
            is_graded = order is self._graded or order == self._graded
            basis = self._bases[order] = self._converted(order) if is_graded else self._other_basis(order)
        return basis

    def _other_basis(self, order: TermOrder) -> Basis:
        if self._first_basis is not None and self.system is self._first_basis.system:
            return self._converted(order)
        return basis_at_sight(self.system.reordered(order)) or first_of(
            Rival("ordering from basis", lambda: self._converted(order)),
            Rival(
                "ordering from generators", lambda: reduced_basis(self.system, order), self._unguided_share
            ),
        )

    def _unguided_share(self) -> float:
        """The first basis guides the way to others, but can be harder than the answer, or swollen."""
        if (first := self._first_basis) is None:
            return 0.5
        return (
            1
            if not first.is_finite and first.bits > tuning.SWOLLEN_BASIS_BITS + self.system.integers.bits
            else 0.15
        )

    def _converted(self, order: TermOrder) -> Basis:
        if order == self._first.system.order:
            return self._first
        if self._suits_matrices():
            return basis_for(self.algebra, order)
        if order == self._graded:
            return reduced_basis(self.system, order)
        return Basis(converted(self.basis(), order))

    def known_orders(self) -> list[TermOrder]:
        return sorted(self._bases, key=lambda order: self._bases[order] is not self._first_basis)

    def adopt(self, order: TermOrder, basis: Sequence[Poly]) -> None:
        self._bases[order] = Basis(System.from_polynomials(self.ring.characteristic, order, basis))
        self._first_basis = self._first_basis or self._bases[order]

    def groebner_basis(self, order: TermOrder) -> list[Poly]:
        return list(self.basis(order).polynomials)

    def leading_exponents(self, order: TermOrder) -> list[Exponents]:
        return list(self.basis(order).leading_exponents)

    def _cheapest_order(self) -> TermOrder:
        return self._first.system.order

    def normal_form(self, f: Poly, order: TermOrder) -> Poly:
        return self.basis(order).normal_form(f)

    def contains(self, f: Poly) -> bool:
        return not self._first.form(f)[0]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PlainIdeal):
            return NotImplemented
        order = self._first.system.order if self._first.system.order == other._first.system.order else None
        return self.ring is other.ring and self.basis(order).is_same_as(other.basis(order))

    def is_unit(self) -> bool:
        return self._first.is_unit

    def is_zero(self) -> bool:
        return not len(self.system)

    # Size

    def is_zero_dimensional(self) -> bool:
        return self._first.is_finite

    def free_indeterminates(self) -> list[int]:
        return list(self._first.free_indeterminates)

    def multiplicity(self) -> int:
        self._require_zero_dimensional()
        return self._quotient.dimension if self._quotient else colength(self._first.leading_exponents)

    def quotient_basis(self, order: TermOrder) -> list[Exponents]:
        self._require_zero_dimensional()
        basis = self.basis(order)
        return list(map(basis.system.monomials.unpack, basis.staircase.standard))

    # New ideals

    def _kernel(self, stage: str, *maps: Map) -> PlainIdeal:
        nvars = self.ring.nvars if maps[0].images is None else len(maps[0].images)
        return PlainIdeal.of_basis(common_kernel(stage, maps, degrevlex(nvars)))

    def _suits_matrices(self) -> bool:
        most = tuning.BINOMIAL_MATRIX_DIMENSION if self._first.is_binomial else tuning.MATRIX_DIMENSION
        return self._has_algebra() and self.multiplicity() <= most

    def intersection(self, other: AmbientIdeal) -> PlainIdeal:
        other = other.as_plain()
        if self.is_unit() or other.is_unit():
            return PlainIdeal.of_basis((other if self.is_unit() else self)._first)
        if self._suits_matrices() and other._suits_matrices():
            return self._kernel("intersection", Map(self.algebra), Map(other.algebra))
        return PlainIdeal.of_basis(elimination.intersection(self.basis(), other.basis()))

    def colon(self, f: Poly) -> PlainIdeal:
        if self._suits_matrices() and not self.contains(f):
            return self._kernel("colon ideal", Map(self.algebra, factor=f))
        return PlainIdeal.of_basis(elimination.colon(self.basis(), f))

    def saturation(self, *factors: Poly) -> PlainIdeal:
        return reduce(PlainIdeal._saturation, factors, self)

    def _saturation(self, f: Poly) -> PlainIdeal:
        def by_inverting() -> Basis:
            wider = PlainIdeal.of_system(saturation.with_inverse(self.system, f))
            return elimination.without_first(wider._eliminated([0]), 1)

        return PlainIdeal.of_basis(
            first_of(
                Rival(
                    "saturation by last indeterminate",
                    lambda: saturation.by_last_indeterminate(self.basis(), f),
                ),
                Rival("saturation by colons", lambda: saturation.by_colons(self.basis(), f), 0.4),
                Rival("saturation by inverting", by_inverting, self._unguided_share),
            )
        )

    def eliminate(self, positions: Sequence[int]) -> PlainIdeal:
        kept = [i for i in range(self.ring.nvars) if i not in positions]

        def guided() -> System:
            if not kept or not self._suits_matrices():
                return elimination.free_part(self.basis(), positions)
            relations = self.preimage([self.ring.indeterminate(i) for i in kept]).basis().system
            sources = [kept.index(i) if i in kept else None for i in range(self.ring.nvars)]
            return relations.placed(self._graded, sources)

        return PlainIdeal.of_basis(Basis(self._eliminated(positions, guided)))

    def _eliminated(self, positions: Sequence[int], guided: Callable[[], System] | None = None) -> System:
        unguided = partial(elimination.eliminated, self.system, positions)
        if is_basis_at_sight(self.system.reordered(elimination_order(self.ring.nvars, positions))):
            return unguided()
        return first_of(
            Rival(
                "elimination from basis", guided or (lambda: elimination.free_part(self.basis(), positions))
            ),
            Rival("elimination from generators", unguided, self._unguided_share),
        )

    def preimage(self, images: Sequence[Poly], order: TermOrder | None = None) -> PlainIdeal:
        if self._suits_matrices():
            return self._kernel("relations", Map(self.algebra, images))
        return PlainIdeal.of_basis(self._relations(images))

    def _relations(self, images: Sequence[Poly]) -> Basis:
        graph, nvars = PlainIdeal.of_system(elimination.graph(self.system, images)), self.ring.nvars
        return elimination.without_first(graph._eliminated(range(nvars)), nvars)

    # Minimal polynomials

    def minimal_polynomial(self, f: Poly, method: str = "auto", checks: int | None = None) -> Univariate:
        if checks is not None and method == "auto" and not self.ring.characteristic and not self.has_basis():
            found = checked_minimal_polynomial(self.system, f, checks)
            if found is not None:
                return found
        if method != "elim" and self._has_algebra():
            return minpoly.minimal_polynomial(self.algebra, self.algebra.element(f), _METHODS[method], checks)
        coefficients: dict[int, Scalar] = {}
        for g in self._relations([f]).polynomials:
            coefficients = {int(degree): c for (degree,), c in g.terms()}
        dense = [coefficients.get(k, 0) for k in range(max(coefficients, default=0) + 1)]
        return univariate(self.ring.characteristic, dense)

    def minimal_coefficients(self, f: Poly, method: str, checks: int | None) -> Sequence[Scalar]:
        return self.minimal_polynomial(f, method, checks).coeffs()

    def inverse(self, f: Poly) -> Poly | None:
        if self.is_unit():
            return self.ring.constant(0)
        basis = self.algebra.basis
        constant, *higher = self.minimal_polynomial(f).coeffs()
        if constant == 0:
            return None
        result, f = self.ring.constant(0), basis.normal_form(f)
        for c in reversed(higher):
            result = basis.normal_form(result * f + c)
        return -result / constant

    # Structure, for zero-dimensional ideals

    def is_radical(self) -> bool:
        return self.is_unit() or radical.is_reduced(self.algebra)

    def is_primary(self) -> bool:
        return not self.is_unit() and decomposition.is_local(self.algebra)

    def radical(self) -> PlainIdeal:
        return (
            self.of_basis(self.basis()) if self.is_unit() else self._of_algebra(radical.radical(self.algebra))
        )

    def primary_decomposition(self) -> list[PlainIdeal]:
        return (
            []
            if self.is_unit()
            else [self._of_algebra(part) for part in decomposition.components(self.algebra)]
        )

    # Points, for proper zero-dimensional ideals

    def representation(self) -> Representation[Univariate] | OverIntegers:
        return representation(self.algebra)

    def orbits(self, wanted: Sieve | None = None) -> list[Orbit]:
        return orbits_of(self.algebra, wanted)


def vanishing_ideal(ring: AmbientRing, points: Sequence[Sequence[Scalar]]) -> PlainIdeal:
    """For one point or more."""
    ideal = PlainIdeal.of_basis(vanishing_basis(ring, points))
    ideal.algebra.facts.learn(IS_RADICAL, True)
    return ideal
