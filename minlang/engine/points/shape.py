"""Changes of ordering. Points that the last indeterminate separates have a Lex basis of a known shape."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from flint import fmpq_poly, fmpz, fmpz_poly

from minlang import tuning
from minlang.control.interrupts import isolated
from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, first_of
from minlang.engine.groebner.basis import Basis
from minlang.engine.points.representation import Representation, representation_by
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder
from minlang.engine.polynomials.systems import System, Terms
from minlang.engine.zerodim.maps import Map, common_kernel
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.radical import is_reduced

_Coordinate = tuple[list[fmpz], fmpz]  # coefficients over a denominator, which pickle


def basis_for(algebra: Quotient, order: TermOrder) -> Basis:
    by_walk = partial(common_kernel, "change of ordering", [Map(algebra)], order)
    last = next(algebra.indeterminates())
    if (
        algebra.characteristic
        or order.name != "Lex"
        or not algebra.is_generated_by(last)
        or not is_reduced(algebra)
    ):
        return by_walk()
    found = representation_by(algebra, last, algebra.equations)
    reporter.stage("change of ordering")
    if algebra.dimension**2 * found.polynomial.height_bits() <= tuning.QUICK_SHAPE_BITS:
        return _shape_basis(found, _coordinates(found.polynomial, found.numerators), order)
    # The inverse of m' is long even where the answer is short, and then the walk needs few primes.
    by_inverse = Rival(
        "shape by inverse",
        lambda: _shape_basis(found, isolated(_coordinates, found.polynomial, found.numerators), order),
    )
    return first_of(Rival("shape by walk", by_walk, 0.1), by_inverse)


def _coordinates(m: fmpz_poly, numerators: Sequence[fmpz_poly]) -> list[_Coordinate]:
    """All but the last, as polynomials in the last."""
    modulus = fmpq_poly(m)
    _, inverse, _ = modulus.derivative().xgcd(modulus)
    return [(h.numer().coeffs(), h.denom()) for h in (inverse * g % modulus for g in numerators[:-1])]


def _shape_basis(found: Representation, coordinates: Sequence[_Coordinate], order: TermOrder) -> Basis:
    monomials = monomials_for(order)
    *others, t = monomials.units

    def terms(g: fmpz_poly) -> Terms:
        return {k * t: c for k, c in enumerate(g.coeffs()) if c}

    rows = [{x: d} | terms(-fmpz_poly(h)) for x, (h, d) in zip(others, coordinates, strict=True)]
    return Basis(
        System.from_rows(
            0, monomials, [terms(found.polynomial // found.polynomial.content()), *reversed(rows)]
        )
    )
