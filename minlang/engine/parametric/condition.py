"""The values of the parameters at which a reduced basis specialises."""

from __future__ import annotations

from collections.abc import Sequence

from minlang.engine.parametric.basis import row_of
from minlang.engine.parametric.buchberger import reduced_basis
from minlang.engine.parametric.factoring import distinct_factors
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.polynomials.flat import Poly
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder


def condition(generators: Sequence[FractionPoly], order: TermOrder) -> list[Poly]:
    """Irreducible polynomials of k[t]. Where none vanishes, the reduced basis specialises to that of the
    specialised generators.

    Tags make each row carry its multipliers, so that it is an identity c*g = sum of q_i*f_i in k[t][x], with
    g monic. Where no c vanishes, the g lie in the specialised ideal. Division by them needs no other
    denominator, so the generators and the S-polynomials still reduce to zero there.
    """
    if not generators:
        return []
    ring, monomials = generators[0].ring, monomials_for(order)
    gap = 1 << 256 * (ring.nvars + 1)  # above every packed monomial
    tagged = [row_of(f, monomials) | {-gap * i: ring.one} for i, f in enumerate(generators, 1)]
    leading = [row[max(row)] for row in reduced_basis(ring.coefficients, monomials, tagged)]
    return distinct_factors(ring.coefficients, [*leading, *(f.denominator for f in generators)])
