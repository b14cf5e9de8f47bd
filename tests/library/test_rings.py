"""Rings, orderings and homomorphisms."""

import re

import pytest
from algebra.fields import printed
from scripts import error_of

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            'NewPolyRing(QQ, SymbolRange("m", [1, 1], [2, 3]));  NewPolyRing(ZZ, ["s", "t[1..2]"]);',
            "QQ[m[1..2,1..3]]; ZZ[s,t[1..2]]",
        ),
        ('Use P ::= QQ[u[1..2]];  RingElem(P, ["u", 2]);  RingElem(QQ, u[1]/u[1]);', "u[2]; 1"),
        (
            "GF(7) = ZZ/(7);  NewQuotientRing(ZZ, ideal(ZZ, [10, 15]));  CanonicalRepr(RingElem(GF(7), 5));",
            "true; ZZ/(5); -2",
        ),
        (
            "Use P ::= QQ[x];  [IsField(P/ideal(f)) | f in [x^2 + 1, x^2 - 1, x^2, 0, 1]];",
            "[true, false, false, false, false]",
        ),
        ("Use P ::= QQ[x,y], Lex;  R := P/ideal(x - y^2);  Use R;  x*y;  indets(R);", "y^3; [y^2, y]"),
        (
            "R := CurrentRing/ideal(x^2);  Use R;  IsInvertible(1 + x*y);  1/(1 + x*y);  IsZeroDivisor(y);",
            "true; -x*y + 1; false",
        ),
        (
            "GetRows(MakeTermOrdMat(RowMat([1, 2, 0, 0])));",
            "[[1, 2, 0, 0], [0, 0, 1, 1], [0, 0, 0, -1], [0, -1, 0, 0]]",
        ),
        ("GetRows(ElimMat([2, 3], RowMat([1, 5, 2])));", "[[0, 1, 1], [1, 5, 2], [0, 0, -1]]"),
        ("ker(PolyAlgebraHom(CurrentRing, QQ, [1, 2, 3]));", "ideal(z - 3, y - 2, x - 1)"),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use P ::= K[x,y];"
            '  T ::= K[t];  ker(PolyAlgebraHom(P, T, "a*t, t^2"));',
            "ideal(x^2 - 2*y)",
        ),
        (
            'Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use P ::= QQ[x];  ker(PolyAlgebraHom(P, K, "a + 1"));',
            "ideal(x^2 - 2*x - 1)",
        ),
        (
            "f := x/2 + y;  Use ZZ/(5)[y,x];  BringIn([f, 1]);  BringIn(ideal(f));",
            "[y - 2*x, 1]; ideal(y - 2*x)",
        ),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("NewZZmod(15);", "15 is not a prime"),
        ('GF(4, "a,b");', "single name"),
        ('NewPolyRing(QQ, "x,y", LexMat(3), 0);', "for 3 indeterminates"),
        ('NewPolyRing(QQ, "x", mat([[1/2]]), 0);', "integers"),
        ("indet(CurrentRing, 4);", "no indeterminate 4"),
        ("CoeffRing(QQ);", "polynomial ring"),
        ("f := z;  Use QQ[x];  BringIn(f);", "has no indeterminate z"),
        ("PolyAlgebraHom(CurrentRing, QQ, [1]);", "needs 3 images"),
        ("CanonicalHom(CurrentRing, QQ);", "no canonical homomorphism"),
        ("ker(PolyAlgebraHom(CurrentRing, GF(5), [1, 2, 3]));", "same field"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("GF(2^10001);", "at most 10,000 bits"),
        ("ZZ/(2^10001 + 1);", "at most 10,000 bits"),
        ("Use QQ(a)[x]; (x^2 + a)/(x + a);", "no exact quotient"),
        ("Use QQ(a)[x]; AsRAT(a);", "a is not a rational number"),
        ("Use P ::= QQ[a]; A := P/ideal(a^2); Use Q ::= A[x]; NewFractionField(Q);", "in ZZ or a field"),
        ('Use NewPolyRingWeights(QQ, "x,h", mat([[1, 2]])); homog(x + 1, h);', "has degree 1"),
        ('Use ZZ[x]; Export(ideal(x), "Singular");', "a polynomial ring over a field"),
        (
            'P ::= QQ[x]; Q ::= QQ[y]; f := PolyAlgebraHom(P, Q, "y"); f(f);',
            "cannot compose a map into QQ[y] with a map from QQ[x]",
        ),
    ],
)
def test_what_a_ring_cannot_do(source, message):
    assert message in error_of(source).render()


def test_fractions_are_not_suggested_where_there_are_none():
    message = error_of("Use P ::= QQ[a]; A := P/ideal(a^2); Use A[x]; 1/x;").render()
    assert "cannot divide" in message and "NewFractionField" not in message


def test_a_preimage_between_prime_fields():
    assert printed("println preimage0(CanonicalHom(QQ, QQ), 2/3);") == "2/3"
