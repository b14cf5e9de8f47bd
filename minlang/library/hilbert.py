"""Built-ins for Hilbert series, functions and polynomials."""

from __future__ import annotations

from minlang.algebra.graded import degrees, series
from minlang.algebra.graded.series import HilbertFunction, HilbertSeries
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import Ring, RingElement
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Value

builtin = Topic("graded rings").builtin

_GRADED = "X: RING | IDEAL | MODULE"
_CUBIC = "Use P ::= QQ[x,y,z];  R := P/ideal(x^3 - y*z^2);  "


@builtin(
    f"HilbertSeries({_GRADED}) -> HILBERTSERIES",
    example=_CUBIC + "HilbertSeries(R);",
    output="(1 + t + t^2) / (1-t)^2",
    words="Poincaré series; Singular: hilb; Macaulay2: hilbertSeries, poincare",
)
def hilbert_series(value: Value) -> HilbertSeries:
    """The Hilbert series of a polynomial ring P, of P/I, or of a homogeneous ideal or module itself, for the
    ring's grading. For the standard grading it is in lowest terms; else the denominator has a factor for each
    indeterminate."""
    if isinstance(value, Ring):
        return series.of_quotient(degrees.relations(value))
    return series.of_ideal(value) if isinstance(value, Ideal) else value.hilbert_series()


@builtin(
    f"HilbertFn({_GRADED}) -> HILBERTFN",
    f"HilbertFn({_GRADED}, n: INT) -> INT",
    example=_CUBIC + "HilbertFn(R);  HilbertFn(R, 5);",
    output="H(0) = 1\nH(t) = 3*t   for t >= 1\n15",
    words="Hilbert function; Macaulay2: hilbertFunction",
)
def hilbert_function(value: Value, n: int | None = None) -> HilbertFunction | int:
    """The Hilbert function for the standard grading, or its value at n: the dimension of the part of degree
    n. A single value may also be for one row of weights."""
    return _function(hilbert_series(value), n)


def _function(found: HilbertSeries, n: int | None) -> HilbertFunction | int:
    return found.function() if n is None else found.value(n)


@builtin(
    "EvalHilbertFn(H: HILBERTFN, n: INT) -> INT",
    example=_CUBIC + "H := HilbertFn(R);  [EvalHilbertFn(H, n) | n in 0..3];",
    output="[1, 3, 6, 9]",
)
def evaluate(function: HilbertFunction, n: int) -> int:
    """The value of a Hilbert function at n."""
    return function.series.value(n)


@builtin(
    f"HilbertPoly({_GRADED}) -> RINGELEM",
    example=_CUBIC + "HilbertPoly(R);",
    output="3*t",
    words="Hilbert polynomial; Singular: hilbPoly; Macaulay2: hilbertPolynomial",
)
def hilbert_polynomial(value: Value) -> RingElement:
    """The polynomial, in RingQQt(1), that the Hilbert function equals in all high degrees."""
    return hilbert_series(value).polynomial()


@builtin(f"HVector({_GRADED}) -> LIST of INT", example=_CUBIC + "HVector(R);", output="[1, 1, 1]")
def h_vector(value: Value) -> list[int]:
    """The coefficients of the numerator of the Hilbert series, from degree 0 on, for the standard grading."""
    found = hilbert_series(value)
    if any(degree < (0,) for degree in found.numerator):
        raise EvaluationError("an h-vector starts at degree 0, and this module has elements of lower degree")
    return found.h_vector()


@builtin(
    "RegularityIndex(H: HILBERTSERIES | HILBERTFN) -> INT",
    example=_CUBIC + "RegularityIndex(HilbertFn(R));",
    output="1",
)
def regularity_index(value: HilbertSeries | HilbertFunction) -> int:
    """The least integer from which on the Hilbert function equals the Hilbert polynomial."""
    return (value.series if isinstance(value, HilbertFunction) else value).regularity_index()


@builtin(
    "AffHilbertSeries(R: RING) -> HILBERTSERIES",
    example="Use P ::= QQ[x,y];  AffHilbertSeries(P/ideal(x^2 - y));",
    output="(1 + t) / (1-t)^2",
)
def affine_series(ring: Ring) -> HilbertSeries:
    """The series of AffHilbertFn(R)."""
    return series.affine(degrees.relations(ring))


@builtin(
    "AffHilbertFn(R: RING) -> HILBERTFN",
    "AffHilbertFn(R: RING, n: INT) -> INT",
    example="Use P ::= QQ[x,y];  AffHilbertFn(P/ideal(x^2 - y));",
    output="H(t) = 2*t + 1   for t >= 0",
    words="affine Hilbert function",
)
def affine_function(ring: Ring, n: int | None = None) -> HilbertFunction | int:
    """The affine Hilbert function of P/I, for any ideal I, or its value at n: the dimension of the space of
    the classes of the polynomials of total degree at most n."""
    return _function(affine_series(ring), n)


@builtin("RingQQt(n: INT) -> RING", example="RingQQt(1);  RingQQt(2);", output="QQ[t]\nQQ[t[1..2]]")
def series_ring(count: int) -> Ring:
    """QQ[t], the ring of Hilbert polynomials, or QQ[t[1..n]]."""
    return series.series_ring(count)
