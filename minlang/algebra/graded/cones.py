"""Ideals of forms of lowest degree."""

from __future__ import annotations

from collections.abc import Collection

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, Symbol, polynomials
from minlang.engine import degrevlex, matrix_order


def initial_ideal(ideal: Ideal, positions: Collection[int]) -> Ideal:
    """That of the forms of lowest degree, in these indeterminates, of all the elements.

    Lazard's method: among homogenised terms of one degree, the lowest in these is the highest in the others.
    So a basis for an ordering that prefers the others has initial forms that generate.
    """
    ring = ideal.polynomial_ring("an initial ideal")
    n = ring.nvars
    others = tuple(int(i not in positions) for i in range(n + 1))
    order = matrix_order([(1,) * (n + 1), others, *degrevlex(n + 1).matrix])
    wider = PolynomialRing(ring.base, [*ring.symbols, Symbol("#h")], order)

    def homogenised(f: RingElement) -> RingElement:
        degree = polynomials.degree(f)
        return wider.from_terms(((*t, degree - sum(t)), c) for t, c in polynomials.terms(f))

    def initial_form(g: RingElement) -> RingElement:
        weighed = [(sum(t[i] for i in positions), t[:n], c) for t, c in polynomials.terms(g)]
        return ring.from_terms((t, c) for weight, t, c in weighed if weight == weighed[0][0])

    basis = Ideal(wider, map(homogenised, filter(None, ideal.generators))).groebner_basis()
    return Ideal.computed(ring, Ideal(ring, map(initial_form, basis)).ambient)
