"""Built-ins for Gröbner bases, division and membership."""

from __future__ import annotations

import sys
from functools import partial

from minlang.algebra.components import structure
from minlang.algebra.ideals import Ideal, constructions, division
from minlang.algebra.rings import PolynomialRing, RingElement
from minlang.algebra.rings.element import Operand
from minlang.control.reporting import reporter
from minlang.library.ring_arguments import in_one_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import Record

builtin = Topic("ideals").builtin

_TEXTBOOK_LEVEL = 100


@builtin(
    "GBasis(I: IDEAL) -> LIST of RINGELEM",
    example="GBasis(ideal(x^2 - y, x*y - 1));",
    output="[y^2 - x, x*y - 1, x^2 - y]",
    words="groebner basis, standard basis, Buchberger; Singular: std, groebner, slimgb; "
    "Macaulay2: gb, groebnerBasis; SymPy: groebner",
)
def groebner_basis(ideal: Ideal) -> list[RingElement]:
    """A Gröbner basis of I for the ring's ordering. It is always the reduced one. After
    SetVerbosityLevel(100), a small one is computed by Buchberger's algorithm, with each step on stderr."""
    if reporter.verbosity >= _TEXTBOOK_LEVEL and isinstance(ideal.ring, PolynomialRing):
        from minlang.algebra.textbook.buchberger import buchberger

        if (basis := buchberger(ideal, partial(print, file=sys.stderr, flush=True))) is not None:
            return basis
    return list(ideal.groebner_basis())


@builtin(
    "ReducedGBasis(I: IDEAL) -> LIST of RINGELEM",
    example="Use QQ[x,y], Lex;  ReducedGBasis(ideal(x^2 - y, x*y - 1));",
    output="[y^3 - 1, x - y^2]",
)
def reduced_groebner_basis(ideal: Ideal) -> list[RingElement]:
    """The reduced Gröbner basis of I for the ring's ordering: monic, and by increasing leading term."""
    return groebner_basis(ideal)


@builtin(
    "SPoly(f: RINGELEM, g: RINGELEM) -> RINGELEM",
    example="SPoly(x^2 - y, 2*x*y - 1);",
    output="-y^2 + (1/2)*x",
    words="S-polynomial, critical pair; Singular: spoly",
)
def s_polynomial(f: RingElement, g: RingElement) -> RingElement:
    """The S-polynomial (t/LM(f))*f - (t/LM(g))*g, where t is the lcm of LT(f) and LT(g)."""
    from minlang.algebra.textbook.buchberger import s_polynomial

    return s_polynomial(*in_one_ring([f, g], f.ring))


@builtin(
    "HasGBasis(I: IDEAL) -> BOOL",
    example="I := ideal(x^2 - y, x*y);  HasGBasis(I);  G := GBasis(I);  HasGBasis(I);",
    output="false\ntrue",
)
def has_groebner_basis(ideal: Ideal) -> bool:
    """Whether a Gröbner basis of I has been computed already. An ideal keeps its basis."""
    return ideal.has_basis()


@builtin(
    "IdealOfGBasis(I: IDEAL) -> IDEAL", example="IdealOfGBasis(ideal(x + y, x - y));", output="ideal(y, x)"
)
def ideal_of_groebner_basis(ideal: Ideal) -> Ideal:
    """The same ideal, with its reduced Gröbner basis as generators."""
    ideal.groebner_basis()
    return Ideal.computed(ideal.ring, ideal.ambient)


@builtin("LT(I: IDEAL) -> IDEAL", example="LT(ideal(x^2 - y, x*y - 1));", output="ideal(y^2, x*y, x^2)")
def leading_term_ideal(ideal: Ideal) -> Ideal:
    """The ideal that the leading terms of the elements of I generate."""
    return constructions.leading_term_ideal(ideal)


@builtin(
    "NF(f: RINGELEM | RAT, I: IDEAL) -> RINGELEM",
    example="NF(x^3, ideal(x^2 - y));",
    output="x*y",
    words="normal form, remainder; Singular: reduce",
)
def normal_form(f: Operand, ideal: Ideal) -> RingElement:
    """The normal form of f: its remainder by a Gröbner basis of I. It is 0 just when f is in I."""
    return ideal.normal_form(f)


@builtin(
    "NR(f: RINGELEM | RAT, L: LIST of (RINGELEM | RAT)) -> RINGELEM",
    example="NR(x^2*y, [x*y - 1, x^2]);",
    output="x",
)
def normal_remainder(session: Session, f: Operand, divisors: list[Operand]) -> RingElement:
    """The remainder of f on division by the polynomials in L as they stand, without a Gröbner basis."""
    dividend, *rest = in_one_ring([f, *divisors], session.ring)
    return division.divide(dividend, rest)[1]


@builtin(
    "DivAlg(f: RINGELEM | RAT, L: LIST of (RINGELEM | RAT))"
    " -> record[quotients: LIST of RINGELEM, remainder: RINGELEM]",
    example="DivAlg(x^2*y + y, [x*y - 1, y - 2]);",
    output="record[quotients := [x, 1], remainder := x + 2]",
    words="division algorithm, quotients; Singular: division; Macaulay2: quotientRemainder; SymPy: reduced",
)
def division_algorithm(session: Session, f: Operand, divisors: list[Operand]) -> Record:
    """The quotients and the remainder of f on division by L. Each step uses the first divisor that
    applies."""
    dividend, *rest = in_one_ring([f, *divisors], session.ring)
    quotients, remainder = division.divide(dividend, rest)
    return {"quotients": quotients, "remainder": remainder}


@builtin(
    "GenRepr(f: RINGELEM | RAT, I: IDEAL) -> LIST of RINGELEM",
    example="GenRepr(x^2 - y^2, ideal(x - y, z));",
    output="[x + y, 0]",
    words="cofactors, certificate; Singular: lift",
)
def generator_representation(f: Operand, ideal: Ideal) -> list[RingElement]:
    """A list L with ScalarProduct(L, gens(I)) = f, or the empty list if f is not in I."""
    return division.representation(ideal.ring(f), ideal) or []


@builtin(
    "interreduced(L: LIST of (RINGELEM | RAT)) -> LIST of RINGELEM",
    example="interreduced([x^2 - y, x^2 + y]);",
    output="[y, x^2]",
    words="interreduce; Singular: interred",
)
def interreduced(session: Session, elements: list[Operand]) -> list[RingElement]:
    """Monic generators of the same ideal, none of which can be reduced by the others."""
    return division.interreduced(in_one_ring(elements, session.ring))


@builtin(
    "IsElem(f: RINGELEM | RAT, I: IDEAL) -> BOOL",
    example="IsElem(x^2 - y^2, ideal(x - y));",
    output="true",
    words="ideal membership",
)
def is_element(f: Operand, ideal: Ideal) -> bool:
    """Whether f lies in I. It is the same as `f IsIn I`."""
    return f in ideal


@builtin(
    "IsContained(I: IDEAL, J: IDEAL) -> BOOL",
    example="IsContained(ideal(x^2), ideal(x));",
    output="true",
    words="subset; Macaulay2: isSubset",
)
def is_contained(ideal: Ideal, other: Ideal) -> bool:
    """Whether I is a subset of J."""
    return ideal.is_contained_in(other)


@builtin(
    "IsInRadical(f: RINGELEM | RAT | IDEAL, I: IDEAL) -> BOOL",
    example="IsInRadical(x + y, ideal(x^2, y^3));",
    output="true",
    words="radical membership, Nullstellensatz; Singular: rad_con",
)
def is_in_radical(value: Operand | Ideal, ideal: Ideal) -> bool:
    """Whether a power of f, which may be an ideal, lies in I. It works in any dimension."""
    if isinstance(value, Ideal):
        ideal.require_same_ring(value)
        return all(structure.is_in_radical(g, ideal) for g in value.generators)
    return structure.is_in_radical(ideal.ring(value), ideal)


@builtin(
    "MinPowerInIdeal(f: RINGELEM | RAT, I: IDEAL) -> INT",
    example="MinPowerInIdeal(x + y, ideal(x^2, y^3));",
    output="4",
)
def min_power_in_ideal(f: Operand, ideal: Ideal) -> int:
    """The least positive n with f^n in I, or -1 if there is none."""
    return structure.least_power_inside(ideal.ring(f), ideal) or -1
