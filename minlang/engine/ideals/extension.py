"""Ideals of K[x] for a small extension K of the prime field k, as submodules of k[x]^d.

In the ambient ring the generators of K count towards the degree, so homogeneous input stops being homogeneous
and its Hilbert series guides nothing. As a module (`polynomials.modules`) it is graded as K[x] is.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang import tuning
from minlang.caching import cached_property
from minlang.engine.groebner import elimination
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.compute import basis_at_sight, triangular_basis
from minlang.engine.groebner.normal_forms import shifted
from minlang.engine.ideals.interface import AmbientIdeal
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.integers import common_multiple
from minlang.engine.polynomials.modules import Tags
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder, block_order, degrevlex, matrix_order
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.systems import System, Terms, integer_terms
from minlang.engine.polynomials.types import Poly


def ideal_over(
    field: PlainIdeal, order: TermOrder, ring: AmbientRing, generators: Sequence[Poly]
) -> PlainIdeal:
    """The ring's last indeterminates are the field's, in this ordering. The generators hold its relations."""
    if not 1 < field.multiplicity() <= tuning.MODULE_FIELD_DEGREE:
        return PlainIdeal(ring, generators)
    return ExtensionIdeal(_Spreading(field.basis(order), ring), generators)


class _Spreading:
    """Between the ambient ring and the module."""

    def __init__(self, field: Basis, ring: AmbientRing) -> None:
        self.ring, self._field = ring, field
        self.nvars = ring.nvars - field.ring.nvars
        self.graded = block_order(degrevlex(self.nvars), field.system.order)
        self._units = list(map(field.system.monomials.unpack, field.staircase.standard))[::-1]
        self._tags = Tags([()] * len(self._units))
        self._order = degrevlex(self.nvars + 2)

    def _relations(self, order: TermOrder) -> System:
        return self._field.system.placed(order, [*[None] * self.nvars, *range(self._field.ring.nvars)])

    @cached_property
    def vanishing(self) -> System:
        return self._tags.vanishing_system(self.ring.characteristic, self._order)

    def multiples(self, polynomials: Iterable[Poly]) -> System:
        """Each times each basis element of K, but for those that are zero.

        The multiples of one polynomial are scaled alike, so they are the columns of a K-linear map.
        """
        p, n, relations = self.ring.characteristic, self.nvars, Basis(self._relations(self.graded))
        monomials, target = relations.system.monomials, monomials_for(self._order)
        factors = [monomials.pack((0,) * n + unit) for unit in reversed(self._units)]
        given = (integer_terms(p, monomials, f) for f in polynomials)
        products = System.from_rows(
            p, monomials, (shifted(form, unit)[0] for form in given for unit in factors)
        )
        forms, rows = relations.forms(products), list[Terms]()
        for start in range(0, len(forms), len(factors)):
            own = forms[start : start + len(factors)]
            common = common_multiple(denominator for _, denominator in own)
            rows += [
                terms if denominator == common else {m: c * (common // denominator) for m, c in terms.items()}
                for terms, denominator in own
            ]
        tags = dict(zip(self._units, self._tags.tags, strict=True))
        keys = {m: target.pack(tags[(t := monomials.unpack(m))[n:]] + t[:n]) for m in set[int]().union(*rows)}
        return System.from_rows(p, target, ({keys[m]: c for m, c in row.items()} for row in rows))

    def module_order(self, order: TermOrder) -> TermOrder | None:
        """None unless the ordering is one of K[x]."""
        n, rows = self.nvars, order.matrix
        if any(any(row[n:]) for row in rows[:n]):
            return None
        own = matrix_order([row[:n] for row in rows[:n]])
        if order != block_order(own, self._field.system.order):
            return None
        if order == self.graded:
            return self._order
        return matrix_order([*((0, 0, *row) for row in own.matrix), (1, 1, *[0] * n), (1, 0, *[0] * n)])

    def ambient_basis(self, module: Basis, order: TermOrder) -> Basis:
        """The elements whose leading coefficient in K is 1, and the relations of K."""
        monic = module.system.with_leads(lambda lead: self._tags.component(lead) == len(self._units) - 1)
        target, unpack = monomials_for(order), module.system.monomials.unpack
        rows = monic.rows()
        keys = {m: target.pack((t := unpack(m))[2:] + self._units[t[1]]) for m in set[int]().union(*rows)}
        rows = [{keys[m]: c for m, c in row.items()} for row in rows]
        relations = [] if rows and not max(rows[0]) else self._relations(order).rows()
        return Basis(System.from_rows(self.ring.characteristic, target, relations + rows))


class ExtensionIdeal(PlainIdeal):
    """It is also an ideal of k[x, a], and answers as one where modules do not help. Its first basis is for
    DegRevLex over K."""

    def __init__(self, spreading: _Spreading, generators: Sequence[Poly]) -> None:
        super().__init__(spreading.ring, generators)
        self._spreading = spreading

    def _of_module(self, module: PlainIdeal) -> PlainIdeal:
        ideal = ExtensionIdeal(self._spreading, [])
        ideal._given, ideal._module = None, module
        return ideal

    @cached_property
    def _module(self) -> PlainIdeal:
        return PlainIdeal.of_system(self._spreading.multiples(self.generators) + self._spreading.vanishing)

    @property
    def generators(self) -> list[Poly]:
        return self._first.polynomials if self._given is None else self._given

    def has_basis(self) -> bool:
        return self._given is None or super().has_basis()

    def _first_computed(self) -> Basis:
        graded = self._spreading.graded
        at_sight = self._given is not None and (
            basis_at_sight(self.system.reordered(graded)) or triangular_basis(self.system)
        )
        return at_sight or self._spreading.ambient_basis(self._module.basis(), graded)

    def _other_basis(self, order: TermOrder) -> Basis:
        if order == self._spreading.graded == self._first.system.order:
            return self._first
        module_order = self._spreading.module_order(order)
        if module_order is None or (self.has_basis() and self._suits_matrices()):
            return super()._other_basis(order)
        return self._spreading.ambient_basis(self._module.basis(module_order), order)

    def intersection(self, other: AmbientIdeal) -> PlainIdeal:
        other = other.as_plain()
        if self._suits_matrices() and other._suits_matrices():
            return super().intersection(other)
        if not isinstance(other, ExtensionIdeal):
            other = ExtensionIdeal(self._spreading, other.generators)
        return self._of_module(self._module.intersection(other._module))

    def colon(self, f: Poly) -> PlainIdeal:
        if self.contains(f) or self._suits_matrices():
            return super().colon(f)
        spreading, one = self._spreading, self.ring.constant(1)
        pairs = spreading.multiples([f]), spreading.multiples([one])
        found = elimination.second_components(*pairs, self._module.basis().system, spreading.vanishing)
        return self._of_module(PlainIdeal.of_basis(found))

    def saturation(self, *factors: Poly) -> PlainIdeal:
        """A factor with coefficients in k saturates the module itself."""
        n, inner = self._spreading.nvars, self._module.ring
        if all(f and not any(f.degrees()[n:]) for f in factors):
            places = [*range(2, n + 2), *[None] * (self.ring.nvars - n)]
            return self._of_module(self._module.saturation(*(inner.moved(f, places) for f in factors)))
        ideal: PlainIdeal = self
        for f in factors:
            while (larger := ideal.colon(f)) != ideal:
                ideal = larger
        return ideal

    def eliminate(self, positions: Sequence[int]) -> PlainIdeal:
        return self._of_module(self._module.eliminate([2 + i for i in positions]))
