"""A reduced Gröbner basis over k(t), and normal forms modulo it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang.caching import cached_property
from minlang.engine.groebner.staircase import Staircase, colength, pure_powers
from minlang.engine.parametric import rows
from minlang.engine.parametric.buchberger import reduced_basis
from minlang.engine.parametric.coefficients import product
from minlang.engine.parametric.fractions import FractionPoly, ParametricRing
from minlang.engine.parametric.modular_point import ModularPoint
from minlang.engine.parametric.rows import DENOMINATOR, PackedParts
from minlang.engine.polynomials.monomials import Monomials, monomials_for
from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.engine.polynomials.systems import System


def row_of(f: FractionPoly, monomials: Monomials) -> PackedParts:
    """Of its numerator."""
    return {monomials.pack(t): c for t, c in f.parts.items()}


class ParametricBasis:
    """Its rows are primitive, with monic leading coefficients, and come by increasing lead."""

    def __init__(self, ring: ParametricRing, order: TermOrder, members: Sequence[PackedParts]) -> None:
        self.ring, self.order, self.rows = ring, order, members
        self.monomials = monomials_for(order)
        self._reducers = {max(row): row for row in sorted(members, key=rows.size)}

    @staticmethod
    def of(
        ring: ParametricRing,
        order: TermOrder,
        generators: Iterable[FractionPoly],
        solutions: int | None = None,
    ) -> ParametricBasis:
        """`solutions` is the colength of their ideal, if it is known."""
        return ParametricBasis(ring, order, []).extended(generators, solutions)

    def extended(self, generators: Iterable[FractionPoly], solutions: int | None = None) -> ParametricBasis:
        added = [row_of(f, self.monomials) for f in generators if f]
        found = reduced_basis(self.ring.coefficients, self.monomials, added, self.rows, solutions)
        return ParametricBasis(self.ring, self.order, found)

    @cached_property
    def polynomials(self) -> list[FractionPoly]:
        return [self.polynomial(row | {DENOMINATOR: row[max(row)]}) for row in self.rows]

    @cached_property
    def leading_exponents(self) -> list[Exponents]:
        return [self.monomials.unpack(max(row)) for row in self.rows]

    @property
    def is_unit(self) -> bool:
        return 0 in self._reducers

    @cached_property
    def is_finite(self) -> bool:
        return pure_powers(self.leading_exponents, self.ring.nvars) is not None

    @cached_property
    def colength(self) -> int:
        """For a finite basis."""
        return colength(self.leading_exponents) if self.ring.nvars else int(not self.is_unit)

    def colength_bound(self, f: FractionPoly) -> int | None:
        """That of a finite basis with f added, at a point, where it can only be greater."""
        point = ModularPoint(self.ring.coefficients)
        images = [point.of(row) for row in (*self.rows, row_of(f, self.monomials))]
        return None if None in images else point.solutions(list(filter(None, images)), self.monomials)

    @cached_property
    def staircase(self) -> list[int]:
        """The standard monomials of a finite basis, in increasing order."""
        return Staircase(System.of_monomials(self.order, self.leading_exponents).shape).standard

    # A form is a reduced, primitive row with a denominator.

    def form(self, f: FractionPoly) -> PackedParts:
        return self._reduced(row_of(f, self.monomials) | {DENOMINATOR: f.denominator})

    def _reduced(self, row: PackedParts) -> PackedParts:
        return rows.reduced(row, self._reducers, self.monomials)

    def times(self, form: PackedParts, other: PackedParts) -> PackedParts:
        total = {DENOMINATOR: product(form[DENOMINATOR], other[DENOMINATOR])}
        for m, a in form.items():
            for n, b in other.items():
                if m >= 0 and n >= 0:
                    c = product(a, b)
                    total[m + n] = total[m + n] + c if m + n in total else c
        return self._reduced({m: c for m, c in total.items() if c})

    def polynomial(self, form: PackedParts) -> FractionPoly:
        parts = {self.monomials.unpack(m): c for m, c in form.items() if m >= 0}
        return FractionPoly(self.ring, parts, form[DENOMINATOR])

    def normal_form(self, f: FractionPoly) -> FractionPoly:
        return self.polynomial(self.form(f))

    def value(self, g: FractionPoly, f: FractionPoly) -> FractionPoly:
        """The normal form of g(f), for g in one indeterminate, by Horner's rule."""
        form, total = self.form(f), self.ring.constant(0)
        for e in range(g.total_degree(), -1, -1):
            total = self.polynomial(self.times(self.form(total), form))
            if (e,) in g.parts:
                total += self.ring.scalar(g.parts[e,])
        return self.normal_form(total * self.ring.scalar(self.ring.one, g.denominator))
