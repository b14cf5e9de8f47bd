"""The check that a system has finitely many solutions, and what to say when it has not."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, polynomials
from minlang.errors import AlgebraError


def finite(ideal: Ideal) -> tuple[Ideal, PolynomialRing]:
    """The ideal in a polynomial ring over a field, if it has finitely many solutions."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    if not ideal.ambient.is_zero_dimensional():
        where = " over the algebraic closure" if ring.characteristic else ""
        raise AlgebraError(
            f"there are infinitely many solutions{where}: "
            f"solving needs a zero-dimensional system, and {ideal.dimension_text()}{_advice(ideal, ring)}"
        )
    return ideal, ring


def _advice(ideal: Ideal, ring: PolynomialRing) -> str:
    used = {i for g in ideal.generators for i in polynomials.used_positions(g)}
    unused = next((symbol for i, symbol in enumerate(ring.symbols) if i not in used), None)
    components = "; MinimalPrimes(I) gives the curves and surfaces"
    if used and unused:  # then no solution is isolated
        return f"; {unused} is in no equation, so leave it out of the ring{components}"
    return f"{components}, and IsolatedPoints(I) the isolated solutions"
