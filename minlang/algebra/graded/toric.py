"""Toric ideals: lattice ideals, saturated by the indeterminates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from flint import fmpz_mat

from minlang import tuning
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, estimates, polynomials
from minlang.control.long_calls import interruptible
from minlang.errors import AlgebraError


def saturated(ideal: Ideal, positions: Iterable[int]) -> Ideal:
    """By the product of these indeterminates, one at a time."""
    ring = ideal.polynomial_ring("a toric ideal")
    for g in ideal.generators:
        if len(polynomials.terms(g)) > 2:
            raise AlgebraError(f"a toric ideal needs binomials, and {g.quoted()} is not one")
    used = {i for g in ideal.generators for i in polynomials.used_positions(g)}
    for i in sorted(used.intersection(positions)):
        ideal = ideal.saturation(Ideal(ring, [ring.generator(i)]))
    return ideal


def of_matrix(ring: PolynomialRing, rows: Sequence[Sequence[int]]) -> Ideal:
    """The relations among the Laurent monomials whose exponents are the columns."""
    if not rows or any(len(row) != ring.nvars for row in rows):
        raise AlgebraError(f"the matrix needs a column for each of the {ring.nvars} indeterminates of {ring}")
    bits = ring.nvars * sum(1 + entry.bit_length() for row in rows for entry in row)
    binomials = []
    for vector in interruptible(lambda: _kernel_lattice(rows), is_long=bits > tuning.QUICK_LATTICE_BITS):
        estimates.check_degree(sum(map(abs, vector)))
        above, below = (ring.power_product(tuple(max(sign * e, 0) for e in vector)) for sign in (1, -1))
        binomials.append(above - below)
    return saturated(Ideal(ring, binomials), range(ring.nvars))


def _kernel_lattice(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    """A basis of short vectors, from the Hermite form of the transpose beside the identity."""
    m, n = len(rows), len(rows[0])
    hermite = fmpz_mat(
        [[*(row[j] for row in rows), *(int(i == j) for i in range(n))] for j in range(n)]
    ).hnf()
    basis = [row[m:] for row in hermite.tolist() if not any(row[:m])]
    return [list(map(int, row)) for row in fmpz_mat(basis).lll().tolist()] if basis else []
