"""Small algebras over QQ, where exact arithmetic costs less than setting up primes and proofs."""

from __future__ import annotations

from flint import fmpq_poly, fmpz_mat

from minlang import tuning
from minlang.control.rivals import Withdrawn
from minlang.engine import kernel
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.systems import System, Terms
from minlang.engine.polynomials.types import Univariate
from minlang.engine.polynomials.univariates import integer_coefficients, monic, numerator_of
from minlang.engine.zerodim.quotient import Element, Quotient


def _indeterminate(algebra: Quotient, element: Element, most: int) -> int | None:
    """The element as a monomial, if it is an indeterminate of an algebra that is small enough."""
    f, basis = element.polynomial, algebra.basis
    if (
        algebra.characteristic
        or not kernel.enabled
        or algebra.dimension > most
        or basis.bits > tuning.EXACT_BASIS_BITS
    ):
        return None
    if basis.system.order.name != "DegRevLex" or f.total_degree() != 1 or f.coeffs() != [1]:
        return None
    return basis.system.monomials.units[int(f.degrees().index(1))]


def _system(algebra: Quotient, rows: list[Terms]) -> System:
    return System.from_rows(0, algebra.basis.system.monomials, rows)


def minimal_polynomial(algebra: Quotient, element: Element) -> Univariate | None:
    """The first dependency among the normal forms of the powers. None unless the algebra is tiny."""
    if (x := _indeterminate(algebra, element, tuning.EXACT_POWERS_DIMENSION)) is None:
        return None
    powers = _system(algebra, [{k * x: 1} for k in range(algebra.dimension + 1)])
    forms = buchberger.remainders(powers, algebra.basis.system)
    standard = set[int]().union(*(terms for terms, _ in forms))
    echelon, scale, rank = fmpz_mat([[terms.get(m, 0) for terms, _ in forms] for m in standard]).rref()
    lower = [-echelon[k, rank] * forms[k][1] for k in range(rank)]
    return monic(fmpq_poly([*lower, scale * forms[rank][1]]))


def part(algebra: Quotient, element: Element, g: Univariate) -> Basis:
    """That of I + (g(f)), by Buchberger's algorithm. It withdraws unless that is quick."""
    if (x := _indeterminate(algebra, element, tuning.EXACT_PART_DIMENSION)) is None:
        raise Withdrawn
    added = _system(algebra, [{k * x: c for k, c in enumerate(integer_coefficients(numerator_of(g))) if c}])
    return Basis(buchberger.extended(algebra.basis.system, added, tuning.EXACT_PART_WORK))
