"""Minimal polynomials over k(t)."""

from __future__ import annotations

from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.relations import relations
from minlang.engine.polynomials.orders import degrevlex


def minimal_polynomial(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly:
    """Monic, in a ring of one indeterminate."""
    if len(f) == 1 and f.total_degree() == 1 and f.coefficient(0) == 1:
        at = f.monomial(0).index(1)
        for g in algebra.polynomials:
            if all(sum(t) == t[at] for t in g.parts):  # the lower powers are standard, so independent
                return FractionPoly(
                    g.ring.with_nvars(1), {(t[at],): c for t, c in g.parts.items()}, g.denominator
                )
    return relations("minimal polynomial", algebra, [f], degrevlex(1)).polynomials[0]
