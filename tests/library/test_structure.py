"""Radicals and decompositions of each kind of ideal."""

import re

import pytest
from algebra.fields import printed

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "I := ideal(1);  [IsRadical(I), IsPrimary(I), IsMaximal(I)];"
            "  PrimaryDecomposition(I);  radical(I);",
            "[true, false, false]; []; ideal(1)",
        ),
        (
            "I := ideal(0);  [IsRadical(I), IsPrimary(I), IsMaximal(I)];"
            "  [IsZero(Q) | Q in PrimaryDecomposition(I)];",
            "[true, true, false]; [true]",
        ),
        (
            "I := ideal((2*x - y)^2);  [IsRadical(I), IsPrimary(I), IsMaximal(I)];  radical(I);",
            "[false, true, false]; ideal(x - (1/2)*y)",
        ),
        ("PrimaryDecomposition(ideal(x^3*(y^2 - z)));", "[ideal(y^2 - z), ideal(x^3)]"),
        (
            "PrimaryDecomposition(ideal(x*(x - y),"
            " (y + 1)*x*(x - y) + x^2 - x*y)) = [ideal(x), ideal(x - y)];",
            "true",
        ),
        ("AssociatedPrimes(ideal(x*y + x*z, x*y - x*z));", "[ideal(x), ideal(z, y)]"),
        ("I := ideal(x^2, x*y, y^3);  [IsRadical(I), IsPrimary(I), IsMaximal(I)];", "[false, true, false]"),
        (
            "Use ZZ/(2)[x,y];  radical(ideal(x^2 + y^2));  IsMaximal(ideal(x^2 + x + 1, y));",
            "ideal(x + y); true",
        ),
        (
            "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x,y];"
            "  PrimaryDecomposition(ideal(x^2 - 2*y^2));",
            "[ideal(x - a*y), ideal(x + a*y)]",
        ),
        ("Use P ::= QQ[x,y];  R := P/ideal(y^2 - x^3);  Use R;  radical(ideal(x)) = ideal(x, y);", "true"),
        ("R := CurrentRing/ideal(x^2*y);  Use R;  radical(ideal(R, []));  dim(R);", "ideal(x*y); 2"),
        ("IsMaximal(ideal(x - y^2, y*z - 1));  dim(CurrentRing);  dim(ideal(1));", "false; 3; -1"),
        ("radical(ideal((x - z^2)^2, y - z^3)) = ideal(x - z^2, y - z^3);", "true"),
        (
            "I := ideal(x*y - 1, x*y);  MinimalPrimes(I);  [IsPrime(I), IsRadical(I), IsPrimary(I)];"
            "  radical(I);  PrimaryDecomposition(I);  EquiIsoDec(I);  IsolatedPoints(I) = I;",
            "[]; [false, true, false]; ideal(1); []; []; true",
        ),
        (
            "MinimalPrimes(ideal(x^2*y, x*z^3));  IsolatedPoints(ideal(x*y));",
            "[ideal(x), ideal(z, y)]; ideal(1)",
        ),
        (  # A line with an embedded point, and an isolated double point.
            "Use QQ[x,y];  L := [ideal(x - y), ideal((x - 2)^2, y)];"
            "  I := IntersectionList([L[1], ideal(x - 1, y - 1)^2, L[2]]);"
            "  IsolatedPoints(I) = L[2];  first(PrimaryDecomposition(I), 2) = L;"
            "  [multiplicity(Q) | Q in PrimaryDecomposition(I)];  EquiIsoDec(I);",
            "true; true; [1, 2, 2]; [ideal(x - y), ideal(y, x - 2)]",
        ),
        (
            "P := CurrentRing;  [IsIntegralDomain(R) | R in [ZZ, QQ, GF(4), P, P/ideal(x*y - z^2, y - x*z),"
            " P/ideal(x*y - z^2), P/ideal(1)]];  IsField(P/ideal(x - y, z));",
            "[true, true, true, true, false, true, false]; false",
        ),
        (  # t is a unit, and no square.
            "Use QQ(t)[x,y,z];  I := ideal(t*z*(x^2 - t), z*(y^2 - t)^2);  [dim(Q) | Q in MinimalPrimes(I)];"
            "  IntersectionList(PrimaryDecomposition(I)) = I;  IsPrime(ideal(x^2 - t, t*y - z));",
            "[2, 1, 1]; true; true",
        ),
        (
            "Use ZZ/(2)(t)[x,y,z];  radical(ideal(x^2 - t, y^2 - t*z^2)) = ideal(x^2 - t, y - x*z);"
            "  IsolatedPoints(ideal(x*(x - t), x*y, x*z)) = ideal(x - t, y, z);",
            "true; true",
        ),
        (
            "PrimaryDecomposition(ideal(x^100000*y, (y - z)*x));",
            "[ideal(x), ideal(z, y), ideal(y - z, x^100000)]",
        ),
        (  # Monomial ideals in disguise.
            "radical(ideal(x + y, x - y));  PrimaryDecomposition(ideal(x*z, x^2*y^2 + x*z));",
            "ideal(y, x); [ideal(x), ideal(z, x^2), ideal(z, y^2)]",
        ),
        ("IsZeroDim(ideal(1));  IsZeroDim(ideal(0));", "false; false"),
        ("multiplicity(CurrentRing/ideal(x^30000, y^30000, z^30000));", "27000000000000"),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("Use ZZ[x];  IsRadical(ideal(x));", "needs a field of coefficients"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)


def test_a_huge_monomial_ideal_needs_no_quotient_algebra():
    questions = "[IsMaximal(I), IsInRadical(x, I), IsInRadical(x + 1, I), IsMaximal(radical(I))]"
    assert printed(f"I := ideal(x^200, y^200, z^200); {questions};") == "[false, true, false, true]"
