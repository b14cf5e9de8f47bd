"""Fields of rational functions.

The indeterminates of the polynomial ring become parameters, and k(t) takes the place of the prime field. The
generators of an extension field stay ambient indeterminates: QQ[r]/(r^2 - 2) gives QQ(t)[r]/(r^2 - 2).
"""

from __future__ import annotations

import re

from minlang.algebra.rings import fraction_arithmetic
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.reduction import Reducer
from minlang.algebra.rings.ring import QQ, ZZ, Ring
from minlang.algebra.rings.symbols import declaration
from minlang.caching import cached_property
from minlang.engine import (
    AmbientRing,
    ParametricRing,
    Poly,
    TermOrder,
    common_multiple,
    ideal_in,
    parametric_ring,
    rationals,
)
from minlang.errors import AlgebraError

_ATOM = re.compile(r"-?[^ */()]+")


def fraction_field(ring: Ring) -> Ring:
    """Of ZZ, of a field, or of a polynomial ring over one of these."""
    if ring is ZZ:
        return QQ
    if isinstance(ring, PolynomialRing):
        return FractionField(ring)
    if not ring.is_field():
        raise AlgebraError(f"a field of fractions needs a polynomial ring over ZZ or a field, not {ring}")
    return ring


class FractionField(Ring):
    base: PolynomialRing
    ambient: ParametricRing
    arithmetic = fraction_arithmetic

    def __init__(self, base: PolynomialRing) -> None:
        self.base = base
        self.constants = next(ring for ring in base.tower() if not isinstance(ring, PolynomialRing))
        if self.constants is not ZZ and not self.constants.is_field():
            raise AlgebraError(
                f"a field of fractions needs coefficients in ZZ or a field, not {self.constants}"
            )
        n, new = self.constants.ambient.nvars, base.ambient.nvars - self.constants.ambient.nvars
        names = base.ambient_symbols
        self.symbols = names[:new]
        self.parameters = self.symbols + base.parameters
        self.ambient_symbols = names[new : new + n] + self.parameters
        self.ambient = parametric_ring(base.characteristic, n, len(self.parameters))
        self.has_relations = base.has_relations
        self._places = [*range(new, new + n), *range(new), *range(new + n, len(names))]  # among the base's

    @cached_property
    def scalars(self) -> Ring:
        return FractionField(PolynomialRing(self.prime_field, self.parameters))

    @property
    def ambient_order(self) -> TermOrder:
        return self.constants.ambient_order

    @cached_property
    def relations(self) -> list[Poly]:
        return [self.embed(g, self.base.ambient) for g in self.base.relations]

    @cached_property
    def _reducer(self) -> Reducer:
        return Reducer(self, self.relations, self.ambient_order)

    def normal_form(self, f: Poly) -> Poly:
        return self._reducer(f) if self.has_relations else f

    def is_field(self) -> bool:
        return True

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        if g.is_constant():
            return f / g
        return (inverse := self.ambient_ideal.inverse(g)) and self.normal_form(f * inverse)

    def embed(self, f: Poly, source: AmbientRing) -> Poly:
        if source is self.ambient:
            return f
        f, below = self.base.embed(f, source), self.base.ambient
        top = self.ambient.separated(below.numerator(f), self._places)
        bottom = below.denominator(f)
        return top if bottom.is_one() else top / self.ambient.separated(bottom, self._places)

    def _in_base(self, f: Poly) -> RingElement:
        """A polynomial in the ambient indeterminates and the parameters."""
        ambient = self.base.ambient
        if self.ambient.nvars:
            f = f.compose(*map(ambient.joint.indeterminate, self._places))
        return RingElement(self.base, ambient.separated(f))

    def lowest_terms(self, f: Poly) -> tuple[RingElement, RingElement]:
        """Coprime elements of the base. Rational coefficients are integers, unless the denominator is 1."""
        top, bottom = self.ambient.numerator(f), self.ambient.denominator(f)
        if not self.characteristic and (self.base.is_over_integers or not bottom.is_one()):
            scale = common_multiple(c.q for g in (top, bottom) for c in rationals(g))
            top, bottom = top * scale, bottom * scale
        numerator, denominator = self._in_base(top), self._in_base(bottom)
        if self.has_relations and not denominator.poly.is_constant():
            return self._cancelled(numerator, denominator)
        if denominator.poly.is_constant() and not self.base.is_over_integers:
            return numerator / denominator, self.base.one
        return numerator, denominator

    def _cancelled(self, f: RingElement, g: RingElement) -> tuple[RingElement, RingElement]:
        """A denominator without the field's generators may have too many factors: (g) : f has the right
        ones."""
        base = self.base
        colon = ideal_in(base.ambient, [g.poly, *base.relations]).colon(f.poly)
        least = next(filter(None, map(base.element, colon.groebner_basis(base.ambient_order))))
        return f * least / g, least

    def numerator(self, a: RingElement) -> RingElement:
        return self.lowest_terms(self(a).poly)[0]

    def denominator(self, a: RingElement) -> RingElement:
        return self.lowest_terms(self(a).poly)[1]

    def text(self, f: Poly) -> str:
        top, bottom = map(str, self.lowest_terms(f))
        if bottom == "1":
            return top
        return "/".join(part if _ATOM.fullmatch(part) else f"({part})" for part in (top, bottom))

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, FractionField) and self.base == other.base)

    def __hash__(self) -> int:
        return hash((self.base, "fractions"))

    @property
    def expression(self) -> str:
        return f"NewFractionField({self.base.expression})"

    @property
    def printed(self) -> str:
        return self._declared_over(self.base.base.printed)

    def __str__(self) -> str:
        return self._declared_over(self.base.base_text)

    def _declared_over(self, field: str) -> str:
        base = self.base
        if base.base is not self.constants or base.is_over_integers or base.order.name != "DegRevLex":
            return self.expression
        if base.grading or "[" in field or field.startswith("New"):
            return self.expression
        return f"{field}({declaration(self.symbols)})"
