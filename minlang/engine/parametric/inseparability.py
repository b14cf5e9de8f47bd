"""What ZZ/(p)(t) needs, since it is not perfect: x^p - t is irreducible, and has one root."""

from __future__ import annotations

from collections.abc import Sequence

from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.coefficients import product
from minlang.engine.parametric.relations import relations
from minlang.engine.parametric.rows import DENOMINATOR, PackedParts
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.types import Scalar


def distinct_roots(p: int, exponents: Sequence[int]) -> int:
    """Of an irreducible polynomial with these exponents, in characteristic p."""
    step = 1
    while p and all(e % (step * p) == 0 for e in exponents):
        step *= p
    return max(exponents) // step


def separable_degree(reduced: ParametricBasis) -> int:
    """The number of points over the algebraic closure: the dimension of the algebra of high p-th powers."""
    p = reduced.ring.characteristic
    while 0 < p <= reduced.colength:
        images = [x**p for x in reduced.ring.indeterminates()]
        powers = relations("separable part", reduced, images, reduced.order)
        if powers.colength == reduced.colength:
            break
        reduced = powers
    return reduced.colength


def frobenius_kernel(basis: ParametricBasis) -> ParametricBasis:
    """The f with f^p in the ideal, which is the ideal itself only if that is radical.

    The p-th power of the sum of c_m*m is the sum of c_m^p*m^p. The t^a with all exponents under p are a basis
    of k(t) over its p-th powers, so taking p-th roots of the coordinates in it leaves linear equations for
    the c_m.
    """
    ring, p = basis.ring, basis.ring.characteristic
    columns: dict[tuple[int, Exponents], int] = {}

    def roots(form: PackedParts) -> PackedParts:
        groups: dict[int, dict[Exponents, Scalar]] = {}
        scale = form[DENOMINATOR] ** (p - 1)
        for m, value in form.items():
            for t, c in ring.coefficients.terms(product(value, scale)) if m >= 0 else ():
                column = columns.setdefault((m, tuple(e % p for e in t)), len(columns))
                groups.setdefault(column, {})[tuple(e // p for e in t)] = c
        row = {column: ring.coefficients.from_terms(terms) for column, terms in groups.items()}
        return row | {DENOMINATOR: form[DENOMINATOR]}

    images = [x**p for x in ring.indeterminates()]
    return relations("Frobenius kernel", basis, images, basis.order, coordinates=roots)
