"""Chinese remainders, reconstruction and reduction modulo a prime."""

import re

import pytest
from algebra.fields import printed

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("CRT(1, 2, 0, 1).residue;  CRT(-1, 10^20, -1, 3).residue;  CRT([], []).modulus;", "1; -1; 1"),
        ("CRTPoly(x, 3, y, 5).residue;", "-5*x + 6*y"),
        ("RatReconstructByContFrac(3141592654, 10^10);", "record[failed := true]"),
        (
            "m := 10007^5;  RatReconstructByContFrac(mod(-22*PowerMod(7, -1, m), m), m).ReconstructedRat;",
            "-22/7",
        ),
        (
            "Use QQ[x,y], Lex;  I := ReduceMod(ideal(2*x + 3*y^2), 5);  I;  RingOf(I);",
            "ideal(x - y^2); ZZ/(5)[x,y], Lex",
        ),
        ("ReduceMod(x/2 + 7*y, 7);  DenSigma(ideal(0));", "-3*x; 1"),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("CRT(1, 4, 1, 6);", "coprime"),
        ("CRT(1, 0, 1, 3);", "positive"),
        ("CRTPoly(x/2, 3, x, 5);", "integer coefficients"),
        ("RatReconstructPoly(3141592654*x, 10^10);", "coefficient of x"),
        ("ReduceMod(ideal(2*x + 1), 2);", "2 divides a denominator"),
        ("ReduceMod(x/3, 3);", "zero modulo 3"),
        ("ReduceMod(x, 6);", "6 is not a prime"),
        ("IsSigmaGoodPrime(0, ideal(x));", "0 is not a prime"),
        ("Use ZZ/(5)[x];  DenSigma(ideal(x));", "over QQ"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)
