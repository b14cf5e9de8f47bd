"""Minimal polynomials over k(t)."""

from __future__ import annotations

from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.relations import relations
from minlang.engine.polynomials.orders import degrevlex


def minimal_polynomial(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly:
    """Monic, in a ring of one indeterminate."""
    return relations("minimal polynomial", algebra, [f], degrevlex(1)).polynomials[0]
