"""Changes of ordering. Points that the last indeterminate separates have a Lex basis of a known shape."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_poly, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.points.representation import OverIntegers, representation_by
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder
from minlang.engine.polynomials.systems import System, Terms
from minlang.engine.polynomials.univariates import integer_coefficients
from minlang.engine.zerodim.maps import Map, common_kernel
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.radical import is_reduced


def basis_for(algebra: Quotient, order: TermOrder) -> Basis:
    last = next(algebra.indeterminates())
    if (
        algebra.characteristic
        or order.name != "Lex"
        or not algebra.is_generated_by(last)
        or not is_reduced(algebra)
    ):
        return common_kernel("change of ordering", [Map(algebra)], order)
    found = representation_by(algebra, last, algebra.equations)
    reporter.stage("change of ordering")
    is_long = algebra.dimension**2 * found.polynomial.height_bits() > tuning.QUICK_SHAPE_BITS
    return _shape_basis(found, interruptible(_coordinates, found, is_long=is_long), order)


def _coordinates(found: OverIntegers) -> list[fmpq_poly]:
    """All but the last, as polynomials in the last."""
    modulus = fmpq_poly(found.polynomial)
    _, inverse, _ = modulus.derivative().xgcd(modulus)
    return [inverse * g % modulus for g in found.numerators[:-1]]


def _shape_basis(found: OverIntegers, coordinates: Sequence[fmpq_poly], order: TermOrder) -> Basis:
    monomials = monomials_for(order)
    *others, t = monomials.units

    def terms(g: fmpz_poly) -> Terms:
        return {k * t: c for k, c in enumerate(integer_coefficients(g)) if c}

    rows = [{x: int(h.denom())} | terms(-h.numer()) for x, h in zip(others, coordinates, strict=True)]
    return Basis(
        System.from_rows(
            0, monomials, [terms(found.polynomial // found.polynomial.content()), *reversed(rows)]
        )
    )
