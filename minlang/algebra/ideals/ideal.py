"""The ideal type and its arithmetic, in any dimension."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb, gcd
from typing import TYPE_CHECKING

from minlang import limits
from minlang.algebra.rings import (
    ZZ,
    MixedRingsError,
    PolynomialRing,
    QuotientRing,
    Ring,
    RingElement,
    prime_field,
)
from minlang.algebra.rings.element import Operand
from minlang.algebra.rings.listed import listed_basis
from minlang.caching import cached_property
from minlang.engine import Exponents, Poly, ideal_in
from minlang.errors import AlgebraError, LimitError
from minlang.facts import Facts

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal

_NAMED_FREE = 20


class Ideal:
    """Immutable. It starts with its generators or its ambient ideal, and finds the other when asked."""

    def __init__(self, ring: Ring, generators: Iterable[Operand] | None) -> None:
        self.ring = ring
        if generators is not None:
            self.generators = tuple(map(ring, generators))

    @classmethod
    def computed(cls, ring: Ring, ambient: AmbientIdeal) -> Ideal:
        """For an ambient ideal that holds the ring's relations. Its generators are its reduced basis."""
        ideal = cls(ring, None)
        ideal.ambient = ambient
        return ideal

    @classmethod
    def defining(cls, quotient: QuotientRing) -> Ideal:
        """The ideal I of P/I."""
        given = quotient.ideal
        return given if isinstance(given, Ideal) else cls(given.ring, given.generators)

    @cached_property
    def generators(self) -> tuple[RingElement, ...]:
        return self._basis

    @cached_property
    def ambient(self) -> AmbientIdeal:
        """Its preimage in the ambient ring."""
        if self.ring.is_over_integers:
            raise AlgebraError(
                f"computing with an ideal needs a field of coefficients, and {self.ring} has ZZ"
            )
        ring, polys = self.ring.cover, [g.poly for g in self.generators if g] + self.ring.relations
        if isinstance(ring, PolynomialRing) and ring.has_relations and ring.base.is_field():
            return ideal_in(ring.ambient, polys, (ring.base.ambient_ideal, ring.base.ambient_order))
        return ideal_in(ring.ambient, polys)

    @cached_property
    def facts(self) -> Facts:
        """The answers as they print, which a saved ideal takes along."""
        return Facts()

    @property
    def has_generators(self) -> bool:
        """Whether reading `generators` is free."""
        return "generators" in vars(self)

    def has_basis(self) -> bool:
        return "ambient" in vars(self) and self.ambient.has_basis()

    def polynomial_ring(self, purpose: str) -> PolynomialRing:
        """Its ring, which for this purpose must be a polynomial ring over a field."""
        if not isinstance(self.ring, PolynomialRing):
            raise AlgebraError(f"{purpose} needs an ideal of a polynomial ring, not of {self.ring}")
        if not self.ring.base.is_field():
            raise AlgebraError(
                f"{purpose} needs a field of coefficients, and {self.ring.base} is not a field"
            )
        return self.ring

    def require_zero_dimensional(self, purpose: str) -> None:
        if not self.ambient.is_zero_dimensional():
            raise AlgebraError(f"{purpose} needs a zero-dimensional ideal, and {self.dimension_text()}")

    def dimension_text(self) -> str:
        free = [str(self.ring.ambient_symbols[i]) for i in self.ambient.free_indeterminates()]
        names = ", ".join(free[:_NAMED_FREE] + ["..."] * (len(free) > _NAMED_FREE))
        return f"this one has dimension {len(free)}: {names} {'is' if len(free) == 1 else 'are'} free"

    def lifted(self) -> Ideal:
        """For an ideal of P/I, its preimage in P."""
        return self if self.ring.cover is self.ring else Ideal.computed(self.ring.cover, self.ambient)

    def quotient_ring(self) -> Ring:
        if self.ring is ZZ:
            modulus = gcd(*(int(g.as_rational().p) for g in self.generators))
            return prime_field(modulus) if modulus else ZZ
        if self.ring.is_over_integers:
            raise AlgebraError(f"a quotient ring needs a field of coefficients, and {self.ring} has ZZ")
        return QuotientRing(self)

    def __rtruediv__(self, ring: Ring) -> Ring:
        if not isinstance(ring, Ring):
            return NotImplemented
        if ring != self.ring:
            raise AlgebraError(f"cannot divide {ring} by an ideal of another ring, {self.ring}")
        return self.quotient_ring()

    def elements(self, polys: Iterable[Poly]) -> tuple[RingElement, ...]:
        """The classes of ambient polynomials, without those that only state the ring's relations."""
        return tuple(filter(None, map(self.ring.element, polys)))

    @cached_property
    def _basis(self) -> tuple[RingElement, ...]:
        return listed_basis(self.ring, self.ambient) or self.elements(
            self.ambient.groebner_basis(self.ring.ambient_order)
        )

    def groebner_basis(self) -> tuple[RingElement, ...]:
        """The reduced basis for the ring's ordering, by increasing leading term."""
        self.lifted().polynomial_ring("a Gröbner basis")
        return self._basis

    def leading_exponents(self) -> list[Exponents]:
        ring = self.polynomial_ring("a leading term ideal")
        n = ring.nvars
        return [t[:n] for t in self.ambient.leading_exponents(ring.ambient_order) if not any(t[n:])]

    def normal_form(self, f: Operand) -> RingElement:
        return self.ring.element(self.ambient.normal_form(self.ring(f).poly, self.ring.ambient_order))

    def __contains__(self, f: Operand) -> bool:
        return self.ambient.contains(self.ring(f).poly)

    def is_zero(self) -> bool:
        if self.has_generators or self.ring.has_relations:
            return not any(self.generators)
        return self.ambient.is_zero()

    def is_unit(self) -> bool:
        return self.ambient.is_unit()

    def require_same_ring(self, other: Ideal) -> None:
        if self.ring != other.ring:
            raise MixedRingsError(self.ring, other.ring)

    def is_contained_in(self, other: Ideal) -> bool:
        self.require_same_ring(other)
        return all(g in other for g in self.generators)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if self.ring != other.ring:
            return False
        if self.has_generators and other.has_generators and self.generators == other.generators:
            return True
        return self is other or self.ambient == other.ambient

    def __hash__(self) -> int:
        return hash(self.ring)

    def __add__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        self.require_same_ring(other)
        return Ideal(self.ring, self.generators + other.generators)

    def __mul__(self, other: Ideal | RingElement) -> Ideal:
        if isinstance(other, RingElement):
            other = Ideal(self.ring, [other])
        if not isinstance(other, Ideal):
            return NotImplemented
        self.require_same_ring(other)
        _check_generator_count(len(self.generators) * len(other.generators))
        return Ideal(self.ring, _distinct(f * g for f in self.generators for g in other.generators))

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Ideal:
        if not isinstance(exponent, int):
            return NotImplemented
        if exponent < 0:
            raise AlgebraError("an ideal has no negative powers")
        generators = _distinct(self.generators)
        if exponent == 0 or len(generators) <= 1:
            return Ideal(self.ring, [g**exponent for g in generators] if exponent else [1])
        _check_generator_count(exponent)
        _check_generator_count(comb(exponent + len(generators) - 1, exponent))
        return Ideal(self.ring, _distinct(_products(generators, exponent)))

    def intersection(self, *others: Ideal) -> Ideal:
        from minlang.engine import meet

        for other in others:
            self.require_same_ring(other)
        return Ideal.computed(self.ring, meet([each.ambient for each in (self, *others)])) if others else self

    def colon(self, other: Ideal, *, saturating: bool = False) -> Ideal:
        self.require_same_ring(other)
        divisors = [g.poly for g in other.generators if g]
        if not divisors:
            return Ideal(self.ring, [1])
        return Ideal.computed(self.ring, self.ambient.colon_by_all(divisors, saturating=saturating))

    def saturation(self, other: Ideal) -> Ideal:
        return self.colon(other, saturating=True)

    def eliminate(self, positions: Sequence[int]) -> Ideal:
        self.polynomial_ring("elimination")
        return (
            Ideal.computed(self.ring, self.ambient.eliminate(sorted(set(positions)))) if positions else self
        )

    def __str__(self) -> str:
        return f"ideal({', '.join(map(str, self.generators))})"

    __repr__ = __str__


def _check_generator_count(count: int) -> None:
    if count > limits.IDEAL_GENERATORS:
        raise LimitError(f"a product of ideals can have at most {limits.IDEAL_GENERATORS:,} generators")


def _distinct(elements: Iterable[RingElement]) -> list[RingElement]:
    return list(dict.fromkeys(filter(None, elements)))


def _products(factors: Sequence[RingElement], degree: int) -> list[RingElement]:
    """Every product of `degree` of the factors, with repeats, in lexicographic order."""
    *leading, last = factors
    partial = [(last.ring.one, degree)]
    for f in leading:
        partial = [(g * f**e if e else g, left - e) for g, left in partial for e in range(left, -1, -1)]
    return [g * last**left for g, left in partial]
