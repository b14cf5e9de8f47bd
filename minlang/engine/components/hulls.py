"""Removing the components of an ideal that do not lie over all of u-space, for an independent set u."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul, sub

from minlang.engine.components.sizes import leads
from minlang.engine.factoring.multivariate import distinct_factors
from minlang.engine.hilbert.numerator import minimal_generators
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import Exponents, degrevlex, matrix_order
from minlang.engine.polynomials.types import Poly


def hull(ideal: PlainIdeal, prime: PlainIdeal) -> PlainIdeal:
    """The component at a minimal prime, when every other is higher: they vanish over k(u).

    If no leading term has a u, the quotient is free over k[u], and there are no others.
    """
    free = prime.free_indeterminates()
    if not any(lead[u] for lead in leads(ideal) for u in free):
        return ideal
    return ideal.saturation(*distinct_factors(ideal.ring, _leading_coefficients(ideal, free)))


def _leading_coefficients(ideal: PlainIdeal, free: Sequence[int]) -> Iterator[Poly]:
    """Those, in k[u], of a basis over k(u). A basis for an ordering with the u last holds one."""
    ring, kept = ideal.ring, [int(x not in free) for x in range(ideal.ring.nvars)]

    def head(t: Exponents) -> Exponents:
        return tuple(map(mul, t, kept))

    graded = degrevlex(ring.nvars).matrix
    basis = ideal.basis(matrix_order([*filter(any, map(head, graded)), *graded]))
    heads, system = list(map(head, basis.leading_exponents)), basis.system
    for least in minimal_generators(heads):
        if basis.leading_exponents[k := heads.index(least)] != least:
            yield ring.from_terms(
                {tuple(map(sub, t, least)): c for t, c in system.terms(k) if head(t) == least}
            )
