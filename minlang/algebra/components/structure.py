"""Radicals, primary decompositions and their tests, for each kind of ideal that minlang covers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from minlang.algebra.factoring import factorisation
from minlang.algebra.ideals import monomial
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, polynomials
from minlang.engine.polynomials.orders import Exponents, block_order, degrevlex
from minlang.errors import AlgebraError


def is_radical(ideal: Ideal) -> bool:
    return _kind(ideal).is_radical()


def is_primary(ideal: Ideal) -> bool:
    return _kind(ideal).is_primary()


def is_maximal(ideal: Ideal) -> bool:
    return ideal.flat.is_zero_dimensional() and _kind(ideal).is_maximal()


def radical(ideal: Ideal) -> Ideal:
    return _in_ring_of(ideal, _kind(ideal).radical())


def primary_decomposition(ideal: Ideal) -> list[Ideal]:
    return [_in_ring_of(ideal, component) for component in _kind(ideal).components()]


def associated_primes(ideal: Ideal) -> list[Ideal]:
    return [radical(component) for component in primary_decomposition(ideal)]


def is_in_radical(f: RingElement, ideal: Ideal) -> bool:
    if ideal.flat.is_zero_dimensional():
        return radical(ideal).flat.contains(ideal.ring(f).poly)
    return ideal.flat.saturation(ideal.ring(f).poly).is_unit()


def least_power_inside(f: RingElement, ideal: Ideal) -> int | None:
    """The least positive n with f^n in the ideal, found bit by bit."""
    if not is_in_radical(f, ideal):
        return None
    squares = [ideal.normal_form(f)]
    while squares[-1]:
        squares.append(ideal.normal_form(squares[-1] ** 2))
    outside, power = 0, ideal.ring.one
    for bit in reversed(range(len(squares))):
        if product := ideal.normal_form(power * squares[bit]):
            outside, power = outside + 2**bit, product
    return outside + 1


def _in_ring_of(ideal: Ideal, lifted: Ideal) -> Ideal:
    return lifted if lifted.ring is ideal.ring else Ideal.computed(ideal.ring, lifted.flat)


class _Kind(ABC):
    @abstractmethod
    def is_radical(self) -> bool: ...

    @abstractmethod
    def is_primary(self) -> bool: ...

    @abstractmethod
    def radical(self) -> Ideal: ...

    @abstractmethod
    def components(self) -> list[Ideal]: ...

    def is_maximal(self) -> bool:
        """For a zero-dimensional ideal."""
        return self.is_radical() and self.is_primary()


class _ZeroDimensional(_Kind):
    """The unit ideal too. The flat ideal has the same quotient ring, so the same structure."""

    def __init__(self, ideal: Ideal) -> None:
        self.ring, self.flat = ideal.ring, ideal.flat

    def is_radical(self) -> bool:
        return self.flat.is_radical()

    def is_primary(self) -> bool:
        return self.flat.is_primary()

    def is_maximal(self) -> bool:
        return self.flat.is_maximal()

    def radical(self) -> Ideal:
        return Ideal.computed(self.ring, self.flat.radical())

    def components(self) -> list[Ideal]:
        return [Ideal.computed(self.ring, flat) for flat in self.flat.primary_decomposition()]


class _Monomial(_Kind):
    """The zero ideal too, but not the unit ideal."""

    def __init__(self, ring: PolynomialRing, generators: Iterable[RingElement]) -> None:
        self.ring = ring
        self.terms = monomial.minimal_generators(polynomials.leading_term(g)[0] for g in generators)

    def is_radical(self) -> bool:
        return all(max(t) == 1 for t in self.terms)

    def is_primary(self) -> bool:
        return monomial.is_primary(self.terms)

    def radical(self) -> Ideal:
        return self._ideal(monomial.radical(self.terms))

    def components(self) -> list[Ideal]:
        return list(map(self._ideal, monomial.primary_decomposition(self.terms, self.ring.nvars)))

    def _ideal(self, terms: list[Exponents]) -> Ideal:
        return Ideal(self.ring, map(self.ring.power_product, sorted(terms, key=self.ring.order.key)))


class _Principal(_Kind):
    def __init__(self, generator: RingElement) -> None:
        self.generator = generator

    def is_radical(self) -> bool:
        return factorisation.is_squarefree(self.generator)

    def is_primary(self) -> bool:
        return len(factorisation.factor(self.generator).factors) == 1

    def radical(self) -> Ideal:
        return self._ideal(factorisation.squarefree_part(self.generator))

    def components(self) -> list[Ideal]:
        powers = [g**count for g, count in factorisation.factor(self.generator).factors]
        return list(map(self._ideal, sorted(powers, key=polynomials.degree)))

    def _ideal(self, f: RingElement) -> Ideal:
        return Ideal(f.ring, [polynomials.monic(f)])


def _kind(ideal: Ideal) -> _Kind:
    ideal = ideal.lifted()
    ring = ideal.ring
    if ideal.has_generators and isinstance(ring, PolynomialRing) and ring.base.is_field():
        evident = _evident_kind(ring, [g for g in ideal.generators if g])
        if evident is not None:
            return evident
    if ideal.flat.is_zero_dimensional():
        return _ZeroDimensional(ideal)
    ring = ideal.polynomial_ring("a radical or a decomposition in positive dimension")
    cheapest = block_order(degrevlex(ring.nvars), ring.base.flat_order)
    evident = _evident_kind(ring, ideal.elements(ideal.flat.groebner_basis(cheapest)))
    if evident is None:
        raise AlgebraError(
            "radicals and decompositions cover zero-dimensional, principal and monomial ideals, "
            f"and {ideal.dimension_text()}"
        )
    return evident


def _evident_kind(ring: PolynomialRing, generators: Sequence[RingElement]) -> _Kind | None:
    if any(ring.is_constant(g.poly) for g in generators):
        return None
    if all(len(g.poly) == 1 or (ring.has_relations and len(ring.terms(g.poly)) == 1) for g in generators):
        return _Monomial(ring, generators)
    return _Principal(generators[0]) if len(generators) == 1 else None
