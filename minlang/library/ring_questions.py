"""Built-ins that tell what kind of ring, number or indeterminate something is."""

from __future__ import annotations

from functools import reduce

from minlang.algebra.factoring import divisors
from minlang.algebra.rings import QQ, ZZ, PrimeField, QuotientRing, Ring, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import polynomial_ring, positions_in
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.values.types import Record

builtin = Topic("rings").builtin


@builtin("RingQQ() -> RING", example="RingQQ() = QQ;", output="true")
def rationals() -> Ring:
    """The same as QQ."""
    return QQ


@builtin("RingZZ() -> RING", example="RingZZ() = ZZ;", output="true")
def integers() -> Ring:
    """The same as ZZ."""
    return ZZ


@builtin("IsZZ(R: RING) -> BOOL", example="IsZZ(BaseRing(QQ));", output="true")
def is_integers(ring: Ring) -> bool:
    """Whether R is ZZ."""
    return ring is ZZ


@builtin("IsQuotientRing(R: RING) -> BOOL", example="IsQuotientRing(ZZ/(5));", output="true")
def is_quotient_ring(ring: Ring) -> bool:
    """Whether R is made as a quotient, P/I or ZZ/(p)."""
    return isinstance(ring, QuotientRing | PrimeField)


@builtin("IsRational(f: RINGELEM | RAT) -> BOOL", example="IsRational((x + 1/2) - x);", output="true")
def is_rational(f: Operand) -> bool:
    """Whether f is the image of a rational number, so that AsRAT takes it."""
    return not isinstance(f, RingElement) or f.is_rational()


@builtin("IsInteger(f: RINGELEM | RAT) -> BOOL", example="IsInteger((x + 1/2) - x);", output="false")
def is_integer(f: Operand) -> bool:
    """Whether f is the image of an integer, so that AsINT takes it."""
    return is_rational(f) and (f if isinstance(f, RingElement) else QQ(f)).as_rational().q == 1


@builtin(
    "IndetSymbols(P: RING) -> LIST of record[head: STRING, indices: LIST of INT]",
    example="Use P ::= QQ[t, a[2..2]];  IndetSymbols(P);",
    output='[record[head := "t", indices := []], record[head := "a", indices := [2]]]',
)
def indeterminate_symbols(ring: Ring) -> list[Record]:
    """The names of the indeterminates of a polynomial ring, as NewPolyRing takes them."""
    return [{"head": head, "indices": list(indices)} for head, indices in polynomial_ring(ring).symbols]


@builtin(
    "IndetSubscripts(x: RINGELEM) -> LIST of INT",
    example="Use QQ[m[1..2,1..3]];  IndetSubscripts(m[2,3]);",
    output="[2, 3]",
)
def indeterminate_subscripts(x: RingElement) -> list[int]:
    """The indices in the name of an indeterminate."""
    return list(x.ring.ambient_symbols[polynomials.position(x)].indices)


@Topic("polynomials").builtin(
    "IsIndetPosPower(f: RINGELEM) -> BOOL",
    example="IsIndetPosPower(y^3);  IsIndetPosPower(x*y);",
    output="true\nfalse",
)
def is_indeterminate_power(f: RingElement) -> bool:
    """Whether f is a positive power of an indeterminate."""
    return polynomials.is_power_product(f) and len(polynomials.used_positions(f)) == 1


@Topic("polynomials").builtin(
    "ContentWRT(f: RINGELEM, X: RINGELEM | LIST of RINGELEM) -> RINGELEM",
    example="ContentWRT(x^3*z + x*y*z^2 + 2*z, x);",
    output="z",
)
def content_with_respect_to(f: RingElement, indeterminates: RingElement | list[RingElement]) -> RingElement:
    """The gcd of the coefficients of f as a polynomial in the indeterminates X."""
    terms = polynomials.coefficients_in(f, positions_in(f.ring, indeterminates))
    return reduce(divisors.gcd, (c for _, c in terms), f.ring.zero)
