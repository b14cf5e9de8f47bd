"""The forms of MinPoly, and the matrices of P/I."""

import re

import pytest
from algebra.fields import printed

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Use QQ[x,y];  MinPoly(x + y, ideal(x^2 - 2, y^3 - 3));", "z^6 - 6*z^4 - 6*z^3 + 12*z^2 - 36*z + 1"),
        ("MinPoly(1/2, ideal(x, y, z));  MinPoly(x, ideal(1));  QuotientBasis(ideal(1));", "z - 1/2; 1; []"),
        ("I := ideal(x^2 - 2, y, z);  T ::= QQ[t];  MinPolyQuot(x, I, indet(T, 1), 2);", "t^2 - 2"),
        ("MinPoly(x, ideal(x^2 - 2));", "z^2 - 2"),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x];  MinPoly(a + 1);  MinPoly(a, ideal(x));",
            "z^2 - 2*z - 1; z - a",
        ),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use P ::= K[b];"
            "  L := P/ideal(b^2 - a);  Use L;  MinPoly(b + a);",
            "z^2 - 2*a*z - a + 2",
        ),
        ("Use A ::= QQ[z];  K := A/ideal(z^2 + 1);  Use K[x];  MinPoly(x, ideal(x^2 - z));", "t^2 - z"),
        (
            "Use P ::= QQ[x];  R := P/ideal(x^4 - 1);  Use R;  MinPoly(x^2);  MinPoly(x, ideal(x^3 + 1));",
            "z^2 - 1; z + 1",
        ),
        ("MinPoly(RingElem(GF(7), 2));  MinPoly(mat([[0, 1], [0, 0]]));", "z - 2; z^2"),
        ("CharPoly(mat([[y, 1], [1, y]]), x);", "x^2 - 2*x*y + y^2 - 1"),
        ("Use QQ[x];  GetRows(MultiplicationMat(x, ideal(x^2 - 1), [x + 1, x - 1]));", "[[1, 0], [0, -1]]"),
        ("Use GF(4)[x];  GetRows(FrobeniusMat(ideal(x^2 + x + a)));", "[[1, 1], [0, 1]]"),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("MinPoly(y, ideal(x^2 - 2));", "y is transcendental"),
        ("MinPoly(x);", "give an ideal too"),
        ("MinPoly(x, ideal(x, y, z), x + 1);", "x + 1 is not an indeterminate"),
        ("MinPoly(x, ideal(x, y, z), x, -1);", "number of primes"),
        ("t := x;  Use ZZ/(5)[x];  MinPoly(x, ideal(x), t);", "coefficients in ZZ/(5)"),
        ("QuotientBasis(ideal(x));", "dimension 2: y, z are free"),
        ("MinPolyQuotMat(x, ideal(x, y));", "dimension 1: z is free"),
        ("FrobeniusMat(ideal(x, y, z));", "needs a finite field"),
        ("Use QQ[x];  MultiplicationMat(x, ideal(x^2), [x, 2*x]);", "no basis"),
        ("Use A ::= QQ[a];  R := A/ideal(a^2);  Use R[x];  MinPoly(x, ideal(x));", "is not a field"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)
