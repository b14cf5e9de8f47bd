"""Removing the components of an ideal that do not lie over all of u-space, for an independent set u."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from minlang.engine.components.sizes import leads
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.hilbert.numerator import minimal_generators
from minlang.engine.parametric.factoring import distinct_factors
from minlang.engine.polynomials.flat import Poly
from minlang.engine.polynomials.orders import Exponents, degrevlex, matrix_order


def hull(ideal: FlatIdeal, prime: FlatIdeal) -> FlatIdeal:
    """The component at a minimal prime, when every other is higher: they vanish over k(u).

    If no leading term has a u, the quotient is free over k[u], and there are no others.
    """
    free = prime.free_indeterminates()
    if not any(lead[u] for lead in leads(ideal) for u in free):
        return ideal
    return ideal.saturation(*distinct_factors(ideal.ring, _leading_coefficients(ideal, free)))


def _leading_coefficients(ideal: FlatIdeal, free: Sequence[int]) -> Iterator[Poly]:
    """Those, in k[u], of a basis over k(u). A basis for an ordering with the u last holds one."""
    positions = range(ideal.ring.nvars)

    def head(t: Exponents) -> Exponents:
        return tuple(0 if x in free else t[x] for x in positions)

    graded = degrevlex(len(positions)).matrix
    basis = ideal.basis(matrix_order([*map(head, graded), *graded]))
    heads = list(map(head, basis.leading_exponents))
    for least in minimal_generators(heads):
        terms = ideal.ring.terms(basis.system.polynomial(heads.index(least)))
        yield ideal.ring.from_terms({t: c for t, c in terms if head(t) == least}) / ideal.ring.from_terms(
            {least: 1}
        )
