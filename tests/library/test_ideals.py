"""Making and combining ideals."""

import re

import pytest
from algebra.fields import printed
from scripts import output_of

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "ideal(x, y)^0;  ideal(x, y)^3;  ideal(x + 1)^2;",
            "ideal(1); ideal(x^3, x^2*y, x*y^2, y^3); ideal(x^2 + 2*x + 1)",
        ),
        ("ideal(x) : ideal(0);  saturate(ideal(x), ideal(0));", "ideal(1); ideal(1)"),
        (
            "elim([], ideal(x));  IsZero(elim([x, y, z], ideal(x)));"
            "  elim(x..y, ideal(x - 1, y - x, z - y));",
            "ideal(x); true; ideal(z - 1)",
        ),
        (
            "Use QQ[x,y,z,h];"
            "  homog(ideal(y - x^2, z - x^3), h) = ideal(minors(mat([[h, x, y], [x, y, z]]), 2));",
            "true",
        ),
        (
            "homog(ideal(x*z), z);  homog(ideal(z), z);  homog(ideal(x*z - z), z);"
            "  homog(ideal(z - 1, x), z);"
            "  homog(x*z - z, z) IsIn homog(ideal(x*z - z, y^2 - z), z);",
            "ideal(x*z); ideal(z); ideal(x*z - z^2); ideal(x); true",
        ),
        (
            "IsHomog(ideal(x + y^2, y));  IsHomog(ideal(x + y^2));  LF(ideal(x^2 + y, x^2)) = ideal(x^2, y);",
            "true; false; true",
        ),
        (
            "IsInRadical(ideal(x, y), ideal(x^2, y^2 - x*z));  IsInRadical(z, ideal(x^2, y^2 - x*z));",
            "true; false",
        ),
        ("[MinPowerInIdeal(f, ideal(x^5, y^7)) | f in [0, x, x + y, x*y, z]];", "[1, 5, 11, 5, -1]"),
        ("GenRepr(1, ideal(x));  interreduced([0, x*y + 1, x, y^3]);  NR(x, []);", "[]; [1]; x"),
        ("interreduced([x^2 + y, y + z, 2*z]);", "[z, y, x^2]"),
        (
            "Use P ::= QQ[x];  IdealOfPoints(P, [[1], [1], [1/2]]);  IdealOfPoints(P, []);",
            "ideal(x^2 - (3/2)*x + 1/2); ideal(1)",
        ),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[t,x,y];"
            "  elim(t, ideal(x - a*t, y - t^2));  LT(ideal(a*x + 1));",
            "ideal(x^2 - 2*y); ideal(x)",
        ),
        (
            "R := CurrentRing/ideal(x*y);  Use R;  ideal(R, []) : ideal(x);"
            "  IsZero(intersection(ideal(x), ideal(y)));",
            "ideal(y); true",
        ),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("I := ideal(x);  Use QQ[x];  I + ideal(x);", "two different rings"),
        ("elim(x + y, ideal(x));", "not an indeterminate"),
        ("ideal(x)^(-1);", "negative"),
        ("IdealOfPoints(CurrentRing, mat([[1, 2]]));", "3 coordinates, not 2"),
        ("IdealOfPoints(CurrentRing, mat([[x, 2, 3]]));", "must lie in QQ"),
        ("Use ZZ[x];  GBasis(ideal(2*x));", "ZZ is not a field"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)


@pytest.mark.parametrize(
    "claim",
    [
        # Each has a shortcut of its own. Coprime polynomials meet in their product.
        "f := x^1000000 - y; g := y^3 - z - 1; intersection(ideal(f), ideal(g)) = ideal(f*g)",
        "I := ideal(x^4000 - y - 1, y^3 - z - 1); intersection(I, ideal(x - 1, y, z + 1)) = I",
        "saturate(ideal(x^330000*y, (y - z)*x), ideal(x)) = ideal(y, z)",
        "saturate(ideal(x^2000000000*y, (y - z)*x), ideal(3*x/7)) = ideal(y, z)",
        "Use ZZ/(3)[x,y,z]; saturate(ideal(x^2000000000*y, (y - z)*x), ideal(2*x)) = ideal(y, z)",
        "Use ZZ/(2)[x,y,z]; saturate(ideal(x^1073741823*(y - z)), ideal(x*z)) = ideal(y - z)",
        "Use ZZ/(32003)[x,y,z]; saturate(ideal(x^32769*z, y*z^2), ideal(x*y^32767)) = ideal(z)",
        "Use QQ(a)[x]; f := x^20000 - a*x - 1; MinPolyQuot(x, ideal(f), x) = f",
        # At a = b = 0 all 49 points have x^7 = 1, so none has x^2 = -1.
        "Use QQ(a,b)[x,y]; I := ideal(x^7 + a*x*y + b*y - 1, y^7 + b*x^2 - a*y + x);"
        "saturate(I, ideal(x^2 + a*y^2 + 1)) = I",
    ],
)
def test_high_degrees_and_generic_divisors(claim):
    assert output_of(f"Use QQ[x,y,z]; {claim}") == "true"
