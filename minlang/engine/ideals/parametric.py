"""An ideal of k(t)[x]."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import NoReturn

from minlang.engine.factoring.multivariate import distinct_factors
from minlang.engine.groebner.staircase import free_indeterminates
from minlang.engine.ideals.interface import AmbientIdeal
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.parametric.basis import ParametricBasis, row_of
from minlang.engine.parametric.condition import condition
from minlang.engine.parametric.decomposition import ParametricQuotient
from minlang.engine.parametric.fractions import FractionPoly, ParametricRing
from minlang.engine.parametric.minpoly import minimal_polynomial
from minlang.engine.parametric.relations import relations
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex, elimination_order
from minlang.engine.polynomials.types import Poly, Scalar
from minlang.errors import AlgebraError


class ParametricIdeal(AmbientIdeal):
    ring: ParametricRing

    def __init__(self, ring: ParametricRing, generators: Sequence[Poly]) -> None:
        super().__init__(ring)
        self._generators = [ring.own(g) for g in generators if g]
        self._known: dict[TermOrder, ParametricBasis] = {}
        self._studied: ParametricQuotient | None = None

    def as_plain(self) -> NoReturn:
        raise AlgebraError(
            "this needs numbers as coefficients, not rational functions: give the parameters values"
        )

    @staticmethod
    def _with_basis(basis: ParametricBasis) -> ParametricIdeal:
        ideal = ParametricIdeal(basis.ring, basis.polynomials)
        ideal._known[basis.order] = basis
        return ideal

    @staticmethod
    def _with_algebra(algebra: ParametricQuotient) -> ParametricIdeal:
        ideal = ParametricIdeal._with_basis(algebra.basis)
        ideal._studied = algebra
        return ideal

    @property
    def generators(self) -> list[FractionPoly]:
        return self._generators

    # Gröbner bases

    def known_orders(self) -> list[TermOrder]:
        return list(self._known)

    def adopt(self, order: TermOrder, basis: Sequence[Poly]) -> None:
        self._known[order] = ParametricBasis(
            self.ring, order, [row_of(self.ring.own(g), monomials_for(order)) for g in basis]
        )

    def fraction_free(self, order: TermOrder | None = None) -> ParametricBasis:
        """The reduced basis, for DegRevLex if no ordering is named."""
        order = order or degrevlex(self.ring.nvars)
        if order not in self._known:
            self._known[order] = self._computed(order)
        return self._known[order]

    def _computed(self, order: TermOrder) -> ParametricBasis:
        if order.name == "DegRevLex" or _has_coprime_leads(self.generators, order):
            solutions = next((b.colength for b in self._known.values() if b.is_finite), None)
            return ParametricBasis.of(self.ring, order, self.generators, solutions)
        graded = self.fraction_free()
        members = [row_of(g, monomials_for(order)) for g in graded.polynomials]
        if [monomials_for(order).unpack(max(row)) for row in members] == graded.leading_exponents:
            return ParametricBasis(self.ring, order, sorted(members, key=max))
        if graded.is_finite:
            return relations("change of ordering", graded, self.ring.indeterminates(), order)
        return ParametricBasis.of(self.ring, order, graded.polynomials)

    @property
    def _any_basis(self) -> ParametricBasis:
        return next(iter(self._known.values()), None) or self.fraction_free()

    def groebner_basis(self, order: TermOrder) -> list[Poly]:
        return list(self.fraction_free(order).polynomials)

    def leading_exponents(self, order: TermOrder) -> list[Exponents]:
        return list(self.fraction_free(order).leading_exponents)

    def generic_condition(self, order: TermOrder) -> list[Poly]:
        return list(map(self.ring.scalar, condition(self._generators, order)))

    def _cheapest_order(self) -> TermOrder:
        return self._any_basis.order

    def normal_form(self, f: Poly, order: TermOrder) -> Poly:
        basis, first, f = self.fraction_free(order), self._any_basis, self.ring.own(f)
        if first is not basis and first.is_finite:  # its coefficients are usually far smaller
            f = first.normal_form(f)
        return basis.normal_form(f)

    def contains(self, f: Poly) -> bool:
        return not self._any_basis.normal_form(self.ring.own(f))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ParametricIdeal):
            return NotImplemented
        return self.ring is other.ring and self._shortest == other._shortest

    def is_unit(self) -> bool:
        return self._any_basis.is_unit

    def is_zero(self) -> bool:
        return not self.generators

    # Size

    def is_zero_dimensional(self) -> bool:
        return self._any_basis.is_finite

    def free_indeterminates(self) -> list[int]:
        if self.is_zero_dimensional():
            return []
        return free_indeterminates(self.fraction_free().leading_exponents, self.ring.nvars)

    def _finite_basis(self, order: TermOrder | None = None) -> ParametricBasis:
        self._require_zero_dimensional()
        return self._any_basis if order is None else self.fraction_free(order)

    def multiplicity(self) -> int:
        return self._finite_basis().colength

    def quotient_basis(self, order: TermOrder) -> list[Exponents]:
        basis = self._finite_basis(order)
        return list(map(basis.monomials.unpack, basis.staircase))

    # New ideals

    def _widened(self, polynomials: Iterable[Poly], count: int) -> list[FractionPoly]:
        """With so many new indeterminates after the old."""
        ring = self.ring.with_nvars(self.ring.nvars + count)
        return [ring.moved(f, range(self.ring.nvars)) for f in polynomials]

    def _new_indeterminates(self, count: int) -> Sequence[FractionPoly]:
        return self.ring.with_nvars(self.ring.nvars + count).indeterminates()[self.ring.nvars :]

    @property
    def _shortest(self) -> list[FractionPoly]:
        return self.fraction_free().polynomials

    def _inverts(self, f: Poly) -> bool:
        """Whether a point shows that f is a unit modulo a zero-dimensional ideal."""
        return (
            bool(f) and self.is_zero_dimensional() and self._any_basis.colength_bound(self.ring.own(f)) == 0
        )

    def intersection(self, other: AmbientIdeal) -> ParametricIdeal:
        assert isinstance(other, ParametricIdeal)
        if self.is_unit() or other.is_unit():
            return other if self.is_unit() else self
        if any(a._inverts(g) for a, b in ((self, other), (other, self)) for g in b.generators):  # comaximal
            return ParametricIdeal(self.ring, [f * g for f in self._shortest for g in other._shortest])
        (s,) = self._new_indeterminates(1)
        first, second = self._widened(self._shortest, 1), self._widened(other._shortest, 1)
        return _part_in(
            s.ring, [s * f for f in first] + [(1 - s) * g for g in second], slice(self.ring.nvars)
        )

    def colon(self, f: Poly) -> ParametricIdeal:
        if self.contains(f):
            return ParametricIdeal(self.ring, [self.ring.constant(1)])
        if self._inverts(f):
            return self
        if self.is_zero_dimensional():
            xs, graded = self.ring.indeterminates(), degrevlex(self.ring.nvars)
            return self._with_basis(relations("colon ideal", self._any_basis, xs, graded, self.ring.own(f)))
        multiples = self.intersection(ParametricIdeal(self.ring, [f])).generators
        return ParametricIdeal(self.ring, [g / f for g in multiples])

    def plus(self, polynomials: Sequence[Poly]) -> ParametricIdeal:
        return ParametricIdeal(self.ring, [*self.generators, *polynomials])

    def saturation(self, *factors: Poly) -> ParametricIdeal:
        if all(map(self._inverts, factors)):
            return self
        (s,) = self._new_indeterminates(1)
        *generators, f = self._widened([*self._shortest, prod(factors, start=self.ring.constant(1))], 1)
        return _part_in(s.ring, [*generators, s * f - 1], slice(self.ring.nvars))

    def eliminate(self, positions: Sequence[int]) -> ParametricIdeal:
        n, graded = self.ring.nvars, degrevlex(self.ring.nvars)
        if self.is_zero_dimensional():
            kept = [i for i in range(n) if i not in positions]
            found = self.preimage([self.ring.indeterminate(i) for i in kept]).generators
            polynomials = [self.ring.moved(g, kept) for g in found]
        else:
            basis = self.fraction_free(elimination_order(n, positions)).polynomials
            polynomials = [g for g in basis if not any(g.degrees()[i] for i in positions)]
        members = [row_of(g, monomials_for(graded)) for g in polynomials]
        return self._with_basis(ParametricBasis(self.ring, graded, members))

    def preimage(self, images: Sequence[Poly], order: TermOrder | None = None) -> ParametricIdeal:
        if self.is_zero_dimensional():
            order = order or degrevlex(len(images))
            return self._with_basis(
                relations("relations", self._any_basis, list(map(self.ring.own, images)), order)
            )
        return self._preimage_by_elimination(images)

    def _preimage_by_elimination(self, images: Sequence[Poly]) -> ParametricIdeal:
        n, count = self.ring.nvars, len(images)
        graph = [
            y - f for y, f in zip(self._new_indeterminates(count), self._widened(images, count), strict=True)
        ]
        generators = self._widened(self._shortest, count) + graph
        return _part_in(self.ring.with_nvars(n + count), generators, slice(n, None))

    # Minimal polynomials

    def minimal_polynomial(self, f: Poly, method: str = "auto") -> FractionPoly:
        """Monic, in a ring of one indeterminate; zero if f is transcendental."""
        if method != "elim" and self.is_zero_dimensional():
            return minimal_polynomial(self._any_basis, self.ring.own(f))
        return next(iter(self._preimage_by_elimination([f]).generators), self.ring.with_nvars(1).constant(0))

    def minimal_coefficients(self, f: Poly, method: str, checks: int | None) -> Sequence[Scalar]:
        minimal = self.minimal_polynomial(f, method)
        known = dict(minimal.terms())
        return [known.get((e,), 0) for e in range(minimal.total_degree() + 1)]

    def inverse(self, f: Poly) -> Poly | None:
        basis, minimal = self._finite_basis(), self.minimal_polynomial(f)
        if (0,) not in minimal.parts:
            return None
        return basis.value(
            minimal // minimal.ring.indeterminate(0) / -minimal.coefficient_of((0,)), self.ring.own(f)
        )

    # Structure, for zero-dimensional ideals

    @property
    def _algebra(self) -> ParametricQuotient:
        if self._studied is None:
            self._studied = ParametricQuotient(self._finite_basis(degrevlex(self.ring.nvars)))
        return self._studied

    def is_radical(self) -> bool:
        return self.is_unit() or self._algebra.is_reduced()

    def is_primary(self) -> bool:
        return not self.is_unit() and self._algebra.is_local()

    def radical(self) -> ParametricIdeal:
        return self if self.is_unit() else self._with_algebra(self._algebra.radical())

    def primary_decomposition(self) -> list[ParametricIdeal]:
        parts = [] if self.is_unit() else self._algebra.components()
        return in_order(list(map(self._with_algebra, parts)))

    # To k[x, t] and back

    def extended(self, ideal: PlainIdeal) -> ParametricIdeal:
        return ParametricIdeal(self.ring, [self.ring.separated(g) for g in ideal.generators])

    def denominators(self) -> list[Poly]:
        """The irreducible factors, in k[t], of those of the DegRevLex basis."""
        return distinct_factors(
            self.ring.coefficients, (g.denominator for g in self.fraction_free().polynomials)
        )

    def contraction(self) -> PlainIdeal:
        """Its part in k[x, t]."""
        ring = self.ring
        ideal = PlainIdeal(ring.joint, [g.numerator for g in self.fraction_free().polynomials])
        return ideal.saturation(*(ring.joined({ring.origin: h}) for h in self.denominators()))


def _has_coprime_leads(generators: Sequence[FractionPoly], order: TermOrder) -> bool:
    leads = [max(g.parts, key=order.key) for g in generators]
    return all(sum(map(bool, column)) <= 1 for column in zip(*leads, strict=True))


def _part_in(ring: ParametricRing, generators: Sequence[FractionPoly], kept: slice) -> ParametricIdeal:
    """The part of their ideal that lies in the ring of some of the indeterminates."""
    positions = range(ring.nvars)[kept]
    order = elimination_order(ring.nvars, [i for i in range(ring.nvars) if i not in positions])
    graded = degrevlex(len(positions))
    members = [
        {monomials_for(graded).pack(t[kept]): c for t, c in g.parts.items()}
        for g in ParametricBasis.of(ring, order, generators).polynomials
        if all(sum(t[kept]) == sum(t) for t in g.parts)
    ]
    return ParametricIdeal._with_basis(ParametricBasis(ring.with_nvars(len(positions)), graded, members))


def in_order(ideals: list[ParametricIdeal]) -> list[ParametricIdeal]:
    """The highest dimension first, and of finite ones the smallest. It does not depend on how they were
    found."""

    def rank(ideal: ParametricIdeal) -> tuple[object, ...]:
        basis = ideal.fraction_free()
        terms = [[(m, len(row[m]), str(row[m])) for m in sorted(row, reverse=True)] for row in basis.rows]
        return -ideal.dimension(), basis.colength if basis.is_finite else 0, terms

    return sorted(ideals, key=rank) if len(ideals) > 1 else ideals
