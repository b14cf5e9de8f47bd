"""The solutions of a system with parameters, as triangular systems, and the values for which they hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minlang.algebra.components.structure import minimal_primes
from minlang.algebra.equations import constants
from minlang.algebra.equations.clearing import Cleared
from minlang.algebra.equations.finite import InfinitelyMany
from minlang.algebra.factoring.factorisation import factor
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.specialisation import generic_condition
from minlang.algebra.rings import QQ, PolynomialRing, Ring, RingElement, Symbol, fraction_field, polynomials
from minlang.engine.polynomials.orders import block_order, lex


@dataclass(frozen=True)
class Step:
    """The symbol is a root of this polynomial, which is monic in it and otherwise has only earlier ones."""

    symbol: Symbol
    polynomial: RingElement
    coefficients: list[RingElement]  # the constant first


@dataclass(frozen=True)
class Generic:
    """Where nothing in `nonzero` vanishes, the chains give all the zeros of the system's equations at which
    nothing of its own `nonzero` vanishes, and no others.

    There the Gröbner basis specialises, and the chains have no pole. So the equations still reduce to zero by
    each chain, and a power of the chains' product by the basis.

    If only the isolated zeros are wanted, each also stays off every curve. The family is flat there, so it
    has no other components, and a curve's fibres have no isolated points.
    """

    chains: list[list[Step]]
    nonzero: list[RingElement]  # irreducible polynomials in the parameters


def symbol_of(x: RingElement) -> Symbol:
    return x.ring.ambient_symbols[polynomials.position(x)]


def generic(system: Cleared, *, isolated: bool = False) -> Generic:
    if not all(system.nonzero):
        return Generic([], [])  # such as a != a, which no values satisfy
    parameters = PolynomialRing(QQ, list(map(symbol_of, system.parameters)))
    factors = _distinct_factors(list(system.nonzero))
    plain = [g for g in factors if _has_only(g, system.parameters)]
    inverted = [g for g in factors if g not in plain]

    inverses = [Symbol("w", (k,)) for k in range(len(inverted))]
    solved = _solving_order(system)[::-1]
    ring = PolynomialRing(_field(system, parameters), [*inverses, *map(symbol_of, solved)])

    equations = [polynomials.moved_by_name(f, ring) for f in system.equations]
    equations += [ring.generator(k) * polynomials.moved_by_name(g, ring) - 1 for k, g in enumerate(inverted)]
    ideal = Ideal(ring, equations)
    if not (isolated or ideal.ambient.is_zero_dimensional()):
        raise InfinitelyMany([ring.ambient_symbols[k] for k in ideal.ambient.free_indeterminates()])
    primes = minimal_primes(ideal)
    points = [prime for prime in primes if prime.ambient.is_zero_dimensional()]
    curves = [prime for prime in primes if not prime.ambient.is_zero_dimensional()]
    chains = [_chain(prime, ring) for prime in points]
    poles = [RingElement(parameters, step.polynomial.poly.denominator) for chain in chains for step in chain]
    kept = [
        ideal,
        *(Ideal(ring, [*point.generators, *curve.generators]) for point in points for curve in curves),
    ]
    conditions = (g for each in kept for g in generic_condition(each))
    given = [polynomials.moved_by_name(g, parameters) for g in (*plain, *conditions)]
    return Generic(
        sorted((chain[: len(solved)] for chain in chains), key=lambda c: [len(s.coefficients) for s in c]),
        _distinct_factors(given + poles),
    )


def _solving_order(system: Cleared) -> list[RingElement]:
    """Formulas are short if each unknown or root is, where possible, the only new one in some equation."""
    waiting = {
        polynomials.position(x): x for x in (*system.unknowns[::-1], *(r.root for r in system.radicals))
    }
    supports, order = [set(polynomials.used_positions(f)) for f in system.equations], []
    while waiting:
        alone = (
            k for support in supports if len(support & waiting.keys()) == 1 for k in support & waiting.keys()
        )
        order.append(waiting.pop(next(alone, next(iter(waiting)))))
    return order


def _has_only(f: RingElement, indeterminates: Sequence[RingElement]) -> bool:
    return set(polynomials.used_positions(f)) <= set(map(polynomials.position, indeterminates))


def _distinct_factors(elements: Sequence[RingElement]) -> list[RingElement]:
    factors = (g for f in elements for g, _ in factor(f).factors)
    return list(dict.fromkeys(map(polynomials.normalised, factors)))


def _field(system: Cleared, parameters: PolynomialRing) -> Ring:
    numbers = QQ
    if system.constants:
        ring = PolynomialRing(QQ, list(map(symbol_of, system.generators)))
        numbers = Ideal(ring, constants.relations(system.constants, ring.indeterminates())).quotient_ring()
    return fraction_field(PolynomialRing(numbers, parameters.symbols))


def _chain(prime: Ideal, ring: PolynomialRing) -> list[Step]:
    """The Lex basis of a maximal ideal has one element for each indeterminate, the last one first."""
    basis = prime.elements(
        prime.ambient.groebner_basis(block_order(lex(ring.nvars), ring.base.ambient_order))
    )
    positions = reversed(range(ring.nvars))
    return [
        Step(ring.symbols[k], g, polynomials.coefficient_list(g, k))
        for k, g in zip(positions, basis, strict=True)
    ]
