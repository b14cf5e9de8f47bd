"""The kinds of ideal, each with its own way to radicals and components."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from minlang.algebra.factoring import factorisation
from minlang.algebra.ideals import monomial
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, polynomials
from minlang.engine import Exponents, block_order, components_of, degrevlex, minimal_generators

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal


class Kind(ABC):
    @abstractmethod
    def is_radical(self) -> bool: ...

    @abstractmethod
    def is_primary(self) -> bool: ...

    @abstractmethod
    def radical(self) -> Ideal: ...

    @abstractmethod
    def components(self) -> list[Ideal]: ...

    def is_prime(self) -> bool:
        return self.is_radical() and self.is_primary()

    def minimal_primes(self) -> list[Ideal]:
        return kind_of(self.radical()).components()

    def isolated_points(self) -> Ideal | None:
        """None if it has them only when it is zero-dimensional."""
        return None


class _ZeroDimensional(Kind):
    """The unit ideal too. The ambient ideal has the same quotient ring, so the same structure."""

    def __init__(self, ideal: Ideal) -> None:
        self.ring, self.ambient = ideal.ring, ideal.ambient

    def is_radical(self) -> bool:
        return self.ambient.is_radical()

    def is_primary(self) -> bool:
        return self.ambient.is_primary()

    def is_prime(self) -> bool:
        return self.ambient.is_maximal()

    def radical(self) -> Ideal:
        return Ideal.computed(self.ring, self.ambient.radical())

    def components(self) -> list[Ideal]:
        return [Ideal.computed(self.ring, ambient) for ambient in self.ambient.primary_decomposition()]


class _Monomial(Kind):
    """The zero ideal too, but not the unit ideal."""

    def __init__(self, ring: PolynomialRing, generators: Iterable[RingElement]) -> None:
        self.ring = ring
        self.terms = minimal_generators(polynomials.leading_term(g)[0] for g in generators)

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


class _Principal(Kind):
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


class _General(Kind):
    def __init__(self, ideal: Ideal) -> None:
        self.ideal = ideal
        self._components = components_of(ideal.ambient)

    def _ideal(self, ambient: AmbientIdeal) -> Ideal:
        """An evident prime keeps its generators, since its basis may cost far more than the answer did."""
        ring = self.ideal.ring
        is_evident = (
            ambient is self.ideal.ambient and not ring.has_relations and self._components.is_evident_prime()
        )
        return self.ideal if is_evident else Ideal.computed(ring, ambient)

    def is_radical(self) -> bool:
        return self._components.is_radical()

    def is_primary(self) -> bool:
        return self._components.is_primary()

    def is_prime(self) -> bool:
        return self._components.is_prime()

    def radical(self) -> Ideal:
        return self._ideal(self._components.radical())

    def minimal_primes(self) -> list[Ideal]:
        return list(map(self._ideal, self._components.minimal_primes()))

    def isolated_points(self) -> Ideal:
        return self._ideal(self._components.isolated_part(self.ideal.ring.ambient.nvars))

    def components(self) -> list[Ideal]:
        """A principal or monomial ideal has the same list however it is given."""
        ring = self.ideal.ring
        if (
            isinstance(ring, PolynomialRing)
            and self._may_be_evident(ring)
            and (evident := _kind_by_basis(self.ideal))
        ):
            return evident.components()
        return list(map(self._ideal, self._components.primary_decomposition()))

    def _may_be_evident(self, ring: PolynomialRing) -> bool:
        """Whether a basis is worth a look: the components need one anyway, or the primes suggest it."""
        if not ring.has_relations and self._components.needs_basis():
            return True
        return all(
            len(P.generators) == 1 or _are_monomials(ring, P.generators) for P in self.minimal_primes()
        )


def kind_of(ideal: Ideal) -> Kind:
    """For an ideal of P/I, the kind of its preimage in P.

    The kind fixes the order of the answers, so it must not depend on whether the generators have been read.
    """
    if evident := _evident_kind(ideal, ideal.generators) if ideal.has_generators else _kind_by_basis(ideal):
        return evident
    ideal = ideal.lifted()
    if (ideal.has_basis() or _may_be_finite(ideal.ambient)) and ideal.ambient.is_zero_dimensional():
        return _ZeroDimensional(ideal)
    return _General(ideal)


def _may_be_finite(ambient: AmbientIdeal) -> bool:
    """Not with too few equations, nor if they all vanish on an axis. That saves a basis."""
    if len(ambient.generators) < ambient.ring.nvars:
        return False
    if any(not any(f.monomial(len(f) - 1)) for f in ambient.generators if f):
        return True
    powers = {t.index(max(t)) for f in ambient.generators for t in f.monoms() if max(t) == sum(t)}
    return len(powers) == ambient.ring.nvars


def _kind_by_basis(ideal: Ideal) -> Kind | None:
    """Every reduced basis shows whether an ideal is principal or monomial."""
    ring = ideal.ring
    if not isinstance(ring, PolynomialRing):
        return None
    if not ring.base.ambient_symbols:
        system = ideal.ambient.as_plain().basis().system
        if len(system) not in (1, len(system.values)):
            return None
    cheapest = block_order(degrevlex(ring.nvars), ring.base.ambient_order)
    return _evident_kind(ideal, ideal.elements(ideal.ambient.groebner_basis(cheapest)))


def _evident_kind(ideal: Ideal, given: Sequence[RingElement]) -> Kind | None:
    ring, generators = ideal.ring, [g for g in given if g]
    if not isinstance(ring, PolynomialRing) or not ring.base.is_field():
        return None
    if any(ring.is_constant(g.poly) for g in generators):
        return None
    if _are_monomials(ring, generators):
        return _Monomial(ring, generators)
    return _Principal(generators[0]) if len(generators) == 1 else None


def _are_monomials(ring: PolynomialRing, generators: Sequence[RingElement]) -> bool:
    return all(len(g.poly) == 1 or (ring.has_relations and len(ring.terms(g.poly)) == 1) for g in generators)
