"""Quotients P/I, which include the extension fields."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol

from minlang import tuning
from minlang.algebra.rings import estimates
from minlang.algebra.rings.arithmetic import dense_call
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.multipliers import multipliers
from minlang.algebra.rings.reduction import Reducer
from minlang.algebra.rings.ring import Ring
from minlang.caching import cached_property
from minlang.engine import Exponents, Poly, Scalar, TermOrder, univariate
from minlang.errors import AlgebraError

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal


class Presentation(Protocol):
    """What a quotient ring needs of its ideal."""

    @property
    def ring(self) -> Ring: ...

    @property
    def generators(self) -> tuple[RingElement, ...]: ...

    @property
    def ambient(self) -> AmbientIdeal: ...


class QuotientRing(Ring):
    """Nothing is computed until an element is made."""

    base: Ring
    has_relations = True

    def __init__(self, ideal: Presentation) -> None:
        self.ideal = ideal
        self.base = ideal.ring
        self.ambient = self.base.ambient
        self.ambient_symbols = self.base.ambient_symbols
        self.parameters, self.arithmetic = self.base.parameters, self.base.arithmetic
        self._last_inverse: tuple[Poly | None, Poly | None] = None, None

    @property
    def cover(self) -> Ring:
        return self.base.cover

    @property
    def ambient_order(self) -> TermOrder:
        return self.base.ambient_order

    @cached_property
    def ambient_ideal(self) -> AmbientIdeal:
        return self.ideal.ambient

    @cached_property
    def relations(self) -> list[Poly]:
        return self.ambient_ideal.groebner_basis(self.ambient_order)

    @cached_property
    def _reducer(self) -> Reducer:
        return Reducer(self, self.relations, self.ambient_order)

    def normal_form(self, f: Poly) -> Poly:
        return self._reducer(f)

    def is_field(self) -> bool:
        return self._is_field

    @cached_property
    def _is_field(self) -> bool:
        return self.ambient_ideal.is_zero_dimensional() and self.ambient_ideal.is_maximal()

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        if g.is_constant():
            return f / g
        inverse = self._inverse(g) if self.ambient_ideal.is_zero_dimensional() else None
        if inverse is not None:
            return self.normal_form(f * inverse)
        if self.is_zero_divisor(g):
            divisor = RingElement(self, g).quoted()
            raise AlgebraError(f"cannot divide by {divisor}, which is a zero divisor in {self}")
        found = multipliers(self, f, [g])
        return None if found is None else self.normal_form(found[0])

    def _inverse(self, g: Poly) -> Poly | None:
        """The last one is kept, because elimination divides many things by one pivot."""
        divisor, inverse = self._last_inverse
        if divisor is None or divisor != g:
            inverse = (
                self._inverse_by_euclid(g)
                if len(self.ambient_symbols) == 1
                else self.ambient_ideal.inverse(g)
            )
            self._last_inverse = g, inverse
        return inverse

    def _inverse_by_euclid(self, g: Poly) -> Poly | None:
        def dense(f: Poly) -> Any:  # a Univariate over a field, which has xgcd
            estimates.check_dense(f)
            known = dict(self.ambient.terms(f))
            return univariate(self.characteristic, (known.get((e,), 0) for e in range(f.total_degree() + 1)))

        def euclid() -> Poly | None:
            common, inverse, _ = dense(g).xgcd(dense(self.relations[0]))
            terms: dict[Exponents, Scalar] = {(e,): c for e, c in enumerate(inverse.coeffs()) if c}
            return self.ambient.from_terms(terms) if common.degree() == 0 else None

        is_quick = self.characteristic and self.relations[0].total_degree() <= tuning.QUICK_INVERSE_DEGREE
        return euclid() if is_quick else dense_call(self.ambient, euclid, [g, *self.relations])

    def text(self, f: Poly) -> str:
        return self.base.text(f)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, QuotientRing):
            return False
        return self.ideal is other.ideal or (self.base == other.base and self.relations == other.relations)

    def __hash__(self) -> int:
        return hash((self.base, "/"))

    @property
    def expression(self) -> str:
        return f'NewQuotientRing({self.base.expression}, "{", ".join(map(str, self.ideal.generators))}")'

    def __str__(self) -> str:
        base = str(self.base)
        return f"{base}/{self.ideal}" if base.endswith(("]", ")")) else f"({base})/{self.ideal}"
