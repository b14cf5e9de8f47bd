"""The solutions of a system with parameters, for all values of them outside a hypersurface.

Each function takes a zero-dimensional ideal of a polynomial ring over a field with parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import minimal_polynomial, own_indeterminate
from minlang.algebra.ideals.quotient_algebra import multiplicity
from minlang.algebra.rings import RingElement, polynomials
from minlang.engine.parametric.decomposition import linear_forms
from minlang.engine.parametric.ideal import ParametricIdeal
from minlang.engine.parametric.inseparability import distinct_roots
from minlang.engine.polynomials.orders import block_order, lex
from minlang.errors import AlgebraError


@dataclass(frozen=True)
class GenericSolution:
    """One solution for each root z of the irreducible `polynomial`. A rational one has the polynomial z."""

    coordinates: tuple[RingElement, ...]  # in the field if it is rational, and else polynomials in z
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
    for flat in ideal.flat.primary_decomposition():
        component, prime = Ideal.computed(ring, flat), Ideal.computed(ring, flat.radical())
        if multiplicity(prime) == 1:
            values = [polynomials.constant_coefficient(prime.normal_form(x)) for x in xs]
            found.append(GenericSolution(tuple(values), z, multiplicity(component)))
        elif not only_rational:
            form, minimal = _primitive_element(prime, z)
            roots = distinct_roots(ring.characteristic, [t[0] for t, _ in polynomials.terms(minimal)])
            values = _in_terms_of(prime, form, xs, z)
            found.append(GenericSolution(tuple(values), minimal, multiplicity(component) // roots))
    return sorted(found, key=lambda solution: polynomials.degree(solution.polynomial))


def generic_representation(ideal: Ideal) -> tuple[RingElement, RingElement, list[RingElement], RingElement]:
    """For a proper ideal: the linear form, its minimal polynomial, the numerators and the denominator."""
    ring = ideal.polynomial_ring("solving")
    radical, z = Ideal.computed(ring, ideal.flat.radical()), own_indeterminate(ring.base)
    form, minimal = _primitive_element(radical, z)
    slope, value = polynomials.derivative(minimal, 0), ring.zero
    if ring.characteristic and not Ideal(z.ring, [minimal, slope]).is_unit():
        raise AlgebraError(f"there is no univariate representation: {minimal.quoted()} is inseparable")
    for c in reversed(polynomials.dense_coefficients(slope, 0)):
        value = radical.normal_form(value * form + c)
    return form, minimal, _in_terms_of(radical, form, [value * x for x in ring.indeterminates()], z), slope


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


def _in_terms_of(
    radical: Ideal, form: RingElement, elements: Sequence[RingElement], z: RingElement
) -> list[RingElement]:
    """Each element as a polynomial in a form that generates the quotient."""
    ring, n = radical.polynomial_ring("solving"), len(elements)
    assert isinstance(radical.flat, ParametricIdeal)
    images = [*(f.poly for f in elements), form.poly, *ring.flat.indeterminates()[ring.nvars :]]
    order = block_order(lex(n + 1), ring.base.flat_order)
    graph = radical.flat.preimage(images, order)
    forms = (graph.normal_form(y, order) for y in graph.ring.indeterminates()[:n])
    return [RingElement(z.ring, z.ring.flat.from_terms({t[n:]: c for t, c in f.terms()})) for f in forms]
