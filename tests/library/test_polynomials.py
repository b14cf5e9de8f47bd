"""Taking polynomials apart and computing with them."""

import re

import pytest
from algebra.fields import printed

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x,y];  f := (a + 1)*x*y + a;"
            "  deg(f);  NumTerms(f);  LC(f);  IsConstant(a);  IsIndet(a);",
            "2; 2; a + 1; true; false",
        ),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x,y];"
            "  monic(a*x + 1);  deriv(a*x^2, x);  subst(x^2 + y, x, a);",
            "x + (1/2)*a; 2*a*x; y + 2",
        ),
        ("Use ZZ/(3)[x];  deriv(x^3 + x^2, x);  IsSqFree(x^3 + 1);", "-x; false"),
        (
            "subst([x, [y, 2]], x, y);  GetRows(eval(RowMat([x, y]), [5]));  subst(ideal(x*y), y, 1);",
            "[y, [y, 2]]; [[5, y]]; ideal(x)",
        ),
        (
            "subst(x^2*y, [[x, y + 1], [y, x]]);  eval(x*y*z, [1, 2, 3, 4]);  subst(x + y, x, 0);",
            "x*y^2 + 2*x*y + x; 6; y",
        ),
        ("I := ideal(x^2 - 2, y^3 - x, z);  eval(MinPoly(x + y, I), [x + y]) IsIn I;", "true"),
        ("f := x^2 + y;  Use QQ[t];  eval(f, [t, t^3]);", "t^3 + t^2"),
        ("gcd([x*y, x^2, x*z]);  gcd(6, x);  gcd(x^2, x*y, x*z);  gcd([]);  lcm(x, 0);", "x; 1; x; 0; 0"),
        ("f := x - x;  support(f);  CoeffListWRT(f, x);  content(f);  IsHomog(f);", "[]; []; 0; true"),
        ("Use P ::= QQ[a];  Use P[x];  deg((a^2 + 1)*x);  content(a^2*x + a);", "1; a"),
        ("resultant(x^2 - 2, x^2 - 3);  resultant(x^3, 2);  discriminant(2*x^2 + 3*x + 1);", "1; 8; 1"),
        (
            "CyclotomicPoly(1, y);  deg(CyclotomicPoly(105, x));  CoeffOfTerm(CyclotomicPoly(105, x), x^7);",
            "y - 1; 48; -2",
        ),
        ("SwinnertonDyerPoly(x, [2, 3, 5]);", "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576"),
        ("Use P ::= ZZ/(2)[x];  MakeSet([RandomLinearForm(P) | i in 1..9]);", "[x]"),
        (
            'P := NewPolyRing(QQ, "x,h", mat([[2, 1], [1, 0]]), 1);'
            "  Use P;  homog(x + 1, h);  IsHomog(x + h^2);",
            "x + h^2; true",
        ),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("f := x^2 + y;  Use QQ[t];  eval(f, [t]);", "two different rings"),
        ("deg(x - x);", "no degree"),
        ("LT(x - x);", "no leading term"),
        ("factor(x - x);", "no factorisation"),
        ("IsIrred(x - x + 2);", "is a constant"),
        ("deriv(x, 2*x);", "not an indeterminate"),
        ("subst(x, [[x, 1], [x, 2]]);", "replaced twice"),
        ("subst(x, [[x]]);", "pair"),
        ("resultant(x, y);", "several indeterminates"),
        ("CoeffOfTerm(x, 2*x);", "not a power product"),
        ("MakeTerm(CurrentRing, [1, -1, 0]);", "none negative"),
        ("deg(one(QQ));", "not a polynomial"),
        ("Use A ::= QQ[a];  R := A/ideal(a^2);  Use R[x];  factor(x);", "is not a field"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)
