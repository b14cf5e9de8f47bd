"""A problem with parameters as triangular systems, and the values for which they solve it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from minlang.algebra.components.structure import minimal_primes
from minlang.algebra.factoring.factorisation import factor
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.ideals.specialisation import generic_condition
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, Symbol, polynomials
from minlang.algebra.solving.problem import Problem, finite
from minlang.engine import block_order, lex


@dataclass(frozen=True)
class Step:
    """The symbol is a root of this polynomial, which is monic in it and otherwise has only earlier ones."""

    symbol: Symbol
    polynomial: RingElement
    coefficients: list[RingElement]  # the constant first


def symbol_of(x: RingElement) -> Symbol:
    return x.ring.ambient_symbols[polynomials.position(x)]


def with_inverses(
    field: Ring, symbols: Sequence[Symbol], equations: Sequence[RingElement], nonzero: Sequence[RingElement]
) -> Ideal:
    """The equations over this field, with a new first indeterminate for the inverse of each of `nonzero`."""
    name = symbol_of(own_indeterminate(field, symbols)).head
    ring = PolynomialRing(field, [*(Symbol(name, (k,)) for k in range(len(nonzero))), *symbols])
    inverses = (ring.generator(k) * polynomials.moved_by_name(g, ring) - 1 for k, g in enumerate(nonzero))
    return Ideal(ring, [*(polynomials.moved_by_name(f, ring) for f in equations), *inverses])


def triangular_systems(problem: Problem) -> tuple[list[list[Step]], list[RingElement]]:
    """Chains, and polynomials in the parameters. Where none of those vanishes, the chains give all the zeros
    of the problem's ideal at which nothing of its `nonzero` vanishes, and no others.

    There the Gröbner basis specialises, and the chains have no pole. So the equations still reduce to zero by
    each chain, and a power of the chains' product by the basis.

    If only the isolated zeros are wanted, each also stays off every curve. The family is flat there, so it
    has no other components, and a curve's fibres have no isolated points.
    """
    if not all(problem.nonzero):
        return [], []  # such as a != a, which no values satisfy
    ideal, ring = problem.ideal, problem.ring
    poles = [ring.one / g for g in problem.nonzero if not polynomials.used_positions(g)]
    if inverted := [g for g in problem.nonzero if polynomials.used_positions(g)]:
        ideal = with_inverses(ring.base, ring.symbols, ideal.generators, inverted)
    primes = minimal_primes(ideal if problem.isolated else finite(ideal)[0])
    points = [prime for prime in primes if prime.ambient.is_zero_dimensional()]
    curves = [prime for prime in primes if not prime.ambient.is_zero_dimensional()]
    chains = list(map(_chain, points))
    poles += [step.polynomial for chain in chains for step in chain]
    meetings = (
        Ideal(ideal.ring, [*point.generators, *curve.generators]) for point in points for curve in curves
    )
    conditions = (g for each in (ideal, *meetings) for g in generic_condition(each))
    nonzero = [polynomials.moved_by_name(g, _parameters(ring)) for g in conditions] + denominators(poles)
    solved = len(problem.unknowns) + len(problem.radicals)  # the inverses come last
    return sorted(
        (chain[:solved] for chain in chains), key=lambda c: [len(s.coefficients) for s in c]
    ), nonzero


def denominators(elements: Iterable[RingElement]) -> list[RingElement]:
    return [
        polynomials.moved_by_name(polynomials.parameter_denominator(f), _parameters(f.ring)) for f in elements
    ]


def _parameters(ring: Ring) -> PolynomialRing:
    return PolynomialRing(ring.prime_field, ring.parameters)


def distinct_factors(elements: Sequence[RingElement]) -> list[RingElement]:
    factors = (g for f in elements for g, _ in factor(f).factors)
    return list(dict.fromkeys(map(polynomials.normalised, factors)))


def _chain(prime: Ideal) -> list[Step]:
    """The Lex basis of a maximal ideal has one element for each indeterminate, the last one first."""
    ring = prime.polynomial_ring("solving")
    basis = prime.elements(
        prime.ambient.groebner_basis(block_order(lex(ring.nvars), ring.base.ambient_order))
    )
    positions = reversed(range(ring.nvars))
    return [
        Step(ring.symbols[k], g, polynomials.coefficient_list(g, k))
        for k, g in zip(positions, basis, strict=True)
    ]
