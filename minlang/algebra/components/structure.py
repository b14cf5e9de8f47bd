"""Radicals, primes and primary decompositions of any ideal, and their tests."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby

from minlang.algebra.components.kinds import kind_of
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.rings import RingElement
from minlang.facts import IS_PRIMARY, IS_PRIME, IS_RADICAL, Fact

RADICAL = Fact[Ideal]("radical")
COMPONENTS = Fact[list[Ideal]]("primary decomposition")
MINIMAL_PRIMES = Fact[list[Ideal]]("minimal primes")


def is_radical(ideal: Ideal) -> bool:
    return ideal.facts.find(IS_RADICAL, lambda: kind_of(ideal).is_radical())


def is_primary(ideal: Ideal) -> bool:
    return ideal.facts.find(IS_PRIMARY, lambda: kind_of(ideal).is_primary())


def is_prime(ideal: Ideal) -> bool:
    return ideal.facts.find(IS_PRIME, lambda: kind_of(ideal).is_prime())


def is_maximal(ideal: Ideal) -> bool:
    return ideal.ambient.is_zero_dimensional() and kind_of(ideal).is_prime()


def radical(ideal: Ideal) -> Ideal:
    return ideal.facts.find(RADICAL, lambda: _in_ring_of(ideal, kind_of(ideal).radical()))


def primary_decomposition(ideal: Ideal) -> list[Ideal]:
    return _listed(ideal, COMPONENTS, lambda: kind_of(ideal).components())


def associated_primes(ideal: Ideal) -> list[Ideal]:
    return [radical(component) for component in primary_decomposition(ideal)]


def minimal_primes(ideal: Ideal) -> list[Ideal]:
    return _listed(ideal, MINIMAL_PRIMES, lambda: kind_of(ideal).minimal_primes())


def equidimensional_parts(ideal: Ideal) -> list[Ideal]:
    """For each dimension, the highest first, the intersection of the minimal primes that have it."""
    groups = groupby(minimal_primes(ideal), key=lambda prime: prime.ambient.dimension())
    return [Ideal.intersection(*primes) for _, primes in groups]


def isolated_points(ideal: Ideal) -> Ideal:
    """The intersection of the isolated components of dimension zero."""
    if (points := kind_of(ideal).isolated_points()) is not None:
        return _in_ring_of(ideal, points)
    return ideal if ideal.ambient.dimension() == 0 else Ideal(ideal.ring, [1])


def is_in_radical(f: RingElement, ideal: Ideal) -> bool:
    if ideal.ambient.is_zero_dimensional():
        return radical(ideal).ambient.contains(ideal.ring(f).poly)
    return ideal.ambient.saturation(ideal.ring(f).poly).is_unit()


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


def _listed(ideal: Ideal, fact: Fact[list[Ideal]], lifted: Callable[[], list[Ideal]]) -> list[Ideal]:
    return list(ideal.facts.find(fact, lambda: [_in_ring_of(ideal, each) for each in lifted()]))


def _in_ring_of(ideal: Ideal, lifted: Ideal) -> Ideal:
    return lifted if lifted.ring is ideal.ring else Ideal.computed(ideal.ring, lifted.ambient)
