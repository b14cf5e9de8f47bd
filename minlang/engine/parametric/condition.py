"""The values of the parameters at which a reduced basis specialises.

Let c*g be a combination of the generators in k[t][x], for each monic g of the basis. Where no c vanishes, the
g lie in the specialised ideal. Division by them needs no other denominator, so the generators and the
S-polynomials still reduce to zero there.
"""

from __future__ import annotations

from collections.abc import Sequence

from minlang.engine.factoring.multivariate import distinct_factors
from minlang.engine.parametric import rows
from minlang.engine.parametric.basis import row_of
from minlang.engine.parametric.buchberger import reduced_basis
from minlang.engine.parametric.fractions import FractionPoly, ParametricRing
from minlang.engine.parametric.rows import PackedParts
from minlang.engine.polynomials.monomials import Monomials, monomials_for
from minlang.engine.polynomials.orders import TermOrder
from minlang.engine.polynomials.types import Poly

_MOST_TERMS = 10_000  # of a row with its multipliers


class _TooLarge(Exception):
    pass


def condition(generators: Sequence[FractionPoly], order: TermOrder) -> list[Poly]:
    """Irreducible polynomials of k[t]. Where none vanishes, the reduced basis specialises to that of the
    specialised generators."""
    if not generators:
        return []
    ring, monomials = generators[0].ring, monomials_for(order)
    given = [row_of(f, monomials) for f in generators]
    try:
        found = _by_multipliers(ring, monomials, given)
    except _TooLarge:
        found = _by_divisions(ring, monomials, given)
    return distinct_factors(ring.coefficients, [*found, *(f.denominator for f in generators)])


def _by_multipliers(
    ring: ParametricRing, monomials: Monomials, generators: Sequence[PackedParts]
) -> list[Poly]:
    """Tags make each row carry its multipliers, so a factor stays only if they need it."""

    def watch(row: PackedParts, _: list[Poly]) -> None:
        if rows.size(row) > _MOST_TERMS:
            raise _TooLarge

    tagged = [row | {-monomials.bound * i: ring.one} for i, row in enumerate(generators, 1)]
    return [row[max(row)] for row in reduced_basis(ring.coefficients, monomials, tagged, witness=watch)]


def _by_divisions(
    ring: ParametricRing, monomials: Monomials, generators: Sequence[PackedParts]
) -> list[Poly]:
    """Everything that a row was ever divided by."""
    found: list[Poly] = []
    basis = reduced_basis(
        ring.coefficients, monomials, generators, witness=lambda _, removed: found.extend(removed)
    )
    return found + [row[max(row)] for row in basis]
