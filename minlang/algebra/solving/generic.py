"""The solutions of a system with parameters, for all values of them outside a hypersurface.

Each function takes a zero-dimensional ideal of a polynomial ring over a field with parameters.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import chain, islice

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import minimal_polynomial, own_indeterminate
from minlang.algebra.ideals.quotient_algebra import QuotientAlgebra, multiplicity
from minlang.algebra.matrices.arithmetic import dot
from minlang.algebra.rings import RingElement, estimates, fraction_field, polynomials
from minlang.engine.ideals.parametric import ParametricIdeal
from minlang.engine.parametric.decomposition import linear_forms
from minlang.engine.parametric.inseparability import distinct_roots
from minlang.engine.polynomials.orders import block_order, lex
from minlang.errors import AlgebraError

# Past these, a coordinate is a quotient: as a polynomial it has the discriminant in its denominators.
_LOW_DEGREE = 4
_FEW_TERMS = 40


@dataclass(frozen=True)
class GenericSolution:
    """One solution for each root z of the irreducible `polynomial`. A rational one has the polynomial z."""

    coordinates: tuple[
        RingElement, ...
    ]  # in the field if it is rational, and else polynomials or quotients in z
    polynomial: RingElement
    multiplicity: int

    @property
    def is_rational(self) -> bool:
        return polynomials.degree(self.polynomial) == 1

    @property
    def where(self) -> str:
        return "" if self.is_rational else f"{self.polynomial} = 0"


def generic_solutions(ideal: Ideal, *, only_rational: bool = False) -> list[GenericSolution]:
    """One for each component, those of least degree first."""
    ring, found = ideal.polynomial_ring("solving"), []
    xs, z = ring.indeterminates(), own_indeterminate(ring.base, ring.symbols)
    for ambient in ideal.ambient.primary_decomposition():
        component, prime = Ideal.computed(ring, ambient), Ideal.computed(ring, ambient.radical())
        if multiplicity(prime) == 1:
            values = [polynomials.constant_coefficient(prime.normal_form(x)) for x in xs]
            found.append(GenericSolution(tuple(values), z, multiplicity(component)))
        elif not only_rational:
            form, minimal = _primitive_element(prime, z)
            roots = distinct_roots(ring.characteristic, [t[0] for t, _ in polynomials.terms(minimal)])
            if (
                roots == multiplicity(prime) > _LOW_DEGREE
                and estimates.length(minimal.poly) > _FEW_TERMS
                and not ring.has_relations
            ):
                field, slope = fraction_field(z.ring), polynomials.derivative(minimal, 0)
                values = [field(g) / slope for g in _numerators(prime, form, minimal)]
                values = [field(z) if x == form else value for x, value in zip(xs, values, strict=True)]
            else:
                values = _in_terms_of(prime, form, z)
            found.append(GenericSolution(tuple(values), minimal, multiplicity(component) // roots))
    rational = [solution for solution in found if solution.is_rational]
    rational.sort(key=lambda solution: list(map(polynomials.sort_key, solution.coordinates)))
    others = (solution for solution in found if not solution.is_rational)
    return rational + sorted(others, key=lambda solution: polynomials.degree(solution.polynomial))


def generic_representation(ideal: Ideal) -> tuple[RingElement, RingElement, list[RingElement], RingElement]:
    """For a proper ideal: the linear form, its minimal polynomial, the numerators and the denominator."""
    ring = ideal.polynomial_ring("solving")
    radical, z = Ideal.computed(ring, ideal.ambient.radical()), own_indeterminate(ring.base)
    form, minimal = _primitive_element(radical, z)
    slope = polynomials.derivative(minimal, 0)
    if ring.characteristic and not Ideal(z.ring, [minimal, slope]).is_unit():
        raise AlgebraError(f"there is no univariate representation: {minimal.quoted()} is inseparable")
    return form, minimal, _numerators(radical, form, minimal), slope


def _numerators(radical: Ideal, form: RingElement, minimal: RingElement) -> list[RingElement]:
    """That of x is the polynomial part of m(z) times the sum of Tr(x*f^k)/z^(k+1) (Rouillier)."""
    algebra = QuotientAlgebra(radical, "solving")
    field, basis = algebra.field, algebra.basis
    coordinates = cache(algebra.coordinates)
    traces = [field.sum(coordinates(e * other)[k] for k, other in enumerate(basis)) for e in basis]
    powers = [algebra.ring.one]
    while len(powers) < len(basis):
        powers.append(radical.normal_form(powers[-1] * form))
    m, z, found = polynomials.dense_coefficients(minimal, 0), minimal.ring.generator(0), []
    for x in algebra.ring.indeterminates():
        weights = [dot(field, traces, coordinates(x * e)) for e in basis]
        sums = [dot(field, weights, coordinates(power)) for power in powers]
        coefficients = [dot(field, m[j + 1 :], sums[: len(sums) - j]) for j in range(len(sums))]
        found.append(polynomials.from_coefficients(coefficients, z))
    return found


def _primitive_element(radical: Ideal, z: RingElement) -> tuple[RingElement, RingElement]:
    """A linear form that generates the quotient, and its minimal polynomial.

    If any element does, fewer than n of the forms fail for each pair of points, and for each single point.
    """
    ring, degree = radical.polynomial_ring("solving"), multiplicity(radical)
    xs = ring.indeterminates()
    sums = (RingElement(ring, f) for f in linear_forms([x.poly for x in xs]))
    for form in chain(reversed(xs), islice(sums, 1, ring.nvars * degree**2 + 1)):
        if len(coefficients := minimal_polynomial(form, radical)) > degree:
            return form, polynomials.from_coefficients(coefficients, z)
    raise AlgebraError(
        f"no single root gives these solutions: they lie in an inseparable extension of {ring.base} that "
        "needs several generators; PrimaryDecomposition describes them"
    )


def _in_terms_of(radical: Ideal, form: RingElement, z: RingElement) -> list[RingElement]:
    """Each indeterminate as a polynomial in a form that generates the quotient."""
    ring = radical.polynomial_ring("solving")
    n, generators = ring.nvars, ring.ambient.indeterminates()
    assert isinstance(radical.ambient, ParametricIdeal)
    images = [*generators[:n], form.poly, *generators[n:]]
    order = block_order(lex(n + 1), ring.base.ambient_order)
    graph = radical.ambient.preimage(images, order)
    forms = (graph.normal_form(y, order) for y in graph.ring.indeterminates()[:n])
    return [RingElement(z.ring, z.ring.ambient.from_terms({t[n:]: c for t, c in f.terms()})) for f in forms]
