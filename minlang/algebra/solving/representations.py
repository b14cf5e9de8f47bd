"""Finitely many points, written in the roots of one polynomial."""

from __future__ import annotations

from functools import cache
from itertools import chain, islice

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import minimal_polynomial, own_indeterminate
from minlang.algebra.ideals.quotient_algebra import QuotientAlgebra, multiplicity
from minlang.algebra.matrices.arithmetic import dot
from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.solving.problem import finite
from minlang.engine import Univariate, block_order, lex
from minlang.errors import AlgebraError


def univariate_representation(ideal: Ideal) -> tuple[RingElement, RingElement, list[RingElement]]:
    """A linear form, its minimal polynomial m, and for each coordinate the numerator over m'."""
    ideal, ring = finite(ideal)
    z = own_indeterminate(ring.base)
    if ring.parameters and not ideal.is_unit():
        radical = Ideal.computed(ring, ideal.ambient.radical())
        form, m = primitive_element(radical, z)
        if ring.characteristic and not Ideal(z.ring, [m, polynomials.derivative(m, 0)]).is_unit():
            raise AlgebraError(f"there is no univariate representation: {m.quoted()} is inseparable")
        return form, m, numerators(radical, form, m)
    if ring.base.ambient.nvars:
        raise AlgebraError(
            f"a univariate representation needs QQ, ZZ/(p) or a field with parameters, not {ring.base}"
        )
    if ideal.is_unit():
        return ring.zero, z.ring.one, [z.ring.zero] * ring.nvars

    def in_z(f: Univariate) -> RingElement:
        return polynomials.from_coefficients(polynomials.of_scalars(ring.base, f.coeffs()), z)

    found = ideal.ambient.as_plain().representation()
    return ring.element(found.form), in_z(found.polynomial), list(map(in_z, found.numerators))


def numerators(radical: Ideal, form: RingElement, minimal: RingElement) -> list[RingElement]:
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


def primitive_element(radical: Ideal, z: RingElement) -> tuple[RingElement, RingElement]:
    """A linear form that generates the quotient, and its minimal polynomial.

    If any element does, fewer than n of the forms fail for each pair of points, and for each single point.
    """
    from minlang.engine import linear_forms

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


def in_terms_of(radical: Ideal, form: RingElement, z: RingElement) -> list[RingElement]:
    """Each indeterminate as a polynomial in a form that generates the quotient. There are parameters."""
    ring = radical.polynomial_ring("solving")
    n, generators = ring.nvars, ring.ambient.indeterminates()
    images = [*generators[:n], form.poly, *generators[n:]]
    order = block_order(lex(n + 1), ring.base.ambient_order)
    graph = radical.ambient.preimage(images, order)
    forms = (graph.normal_form(y, order) for y in graph.ring.indeterminates()[:n])
    return [RingElement(z.ring, z.ring.ambient.from_terms({t[n:]: c for t, c in f.terms()})) for f in forms]
