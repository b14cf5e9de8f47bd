"""Rational functions as values and as coefficients, from the language."""

import pytest
from scripts import error_of, output_of

FIELD, RING = "Use K ::= QQ(a,b);", "K ::= QQ(a,b);  Use P ::= K[x,y];"
GAUSSIAN = "Use C ::= QQ[i];  G := C/ideal(i^2 + 1);"
ROOT = "K ::= QQ(a,b);  Use A ::= K[r];  L := A/ideal(r^2 - a);  Use L[x,y];"
IMPERFECT = "F ::= ZZ/(2)(t);  Use B ::= F[s];  M := B/ideal(s^2 - t);  Use M[x,y];"


@pytest.mark.parametrize(
    ("setup", "source", "printed"),
    [
        (FIELD, "(a/2 + 1/3)/(b/5 + 1)", "(15*a + 10)/(6*b + 30)"),
        (FIELD, "[a/2, -1/a, a^(-2), (a + 1)/b^2]", "[(1/2)*a, -1/a, 1/a^2, (a + 1)/b^2]"),
        (FIELD, "[eval(a/b, [1, 2]), subst(a/b, a, 1/b), deriv(a/b, b)]", "[1/2, 1/b^2, -a/b^2]"),
        (FIELD, "[type(num(one(K)/2)), type(num(one(QQ)/2))]", "[RINGELEM, INT]"),
        (FIELD, "MakeSet([a/b, a^2/(a*b), indet(BaseRing(K), 1), a])", "[a/b, a]"),
        (FIELD, "inverse(matrix(K, [[a, 1], [0, b]]))[1, 2]", "-1/(a*b)"),
        (FIELD, "[IsInvertible(a), IsFiniteField(K), IsConstant(a)]", "[true, false, true]"),
        ("Use ZZ/(3)(t);", "[(t + 1)^9/t, IsFiniteField(CurrentRing)]", "[(t^9 + 1)/t, false]"),
        ('Use NewFractionField(NewPolyRing(ZZ, "n"));', "[num(n/2), den(n/2)]", "[n, 2]"),
        ("Use QQ(a)(w);", "[(w/a + 1)/(w - 1/a), den(w/a)]", "[(w + a)/(a*w - 1), 1]"),
        (GAUSSIAN + "Use G(u,v);", "[1/(u + i), (u^2 + v^2)/(u + i*v)]", "[1/(u + i), u - i*v]"),
        (GAUSSIAN + "Use G(u)[x];", "factor(x^2 + u^2).factors", "[x - i*u, x + i*u]"),
        (RING, "2*b/a*x^2 - y/a - 1/(a + b)", "((2*b)/a)*x^2 - (1/a)*y - 1/(a + b)"),
        (RING, "[deriv(x/a, a), subst(a*x/b, [[a, 2], [x, y]])]", "[-(1/a^2)*x, (2/b)*y]"),
        (
            RING,
            "[(x^2 - a^2)/(b*x + a*b), ClearDenom(x/a + y/(2*b)), den(x - x + 1/a)]",
            "[(1/b)*x - a/b, 2*b*x + a*y, a]",
        ),
        (RING, "[RingOf(RingElem(K, a/b)), det(matrix(K, [[a, 1], [0, 1/b]]))]", "[QQ(a,b), a/b]"),
        (RING, "gcd((a*x - y)*(x + 1), (a*x - y)*b)", "x - (1/a)*y"),
        (
            RING,
            "[resultant(x^2/b - a, x*y/a - 1, x), discriminant(a*x^2 + b*x + 1)]",
            "[-(1/a)*y^2 + 1/b, b^2 - 4*a]",
        ),
        (RING, "factor(b*(a*x - y)^2).RemainingFactor", "a^2*b"),
        (RING, "GenericCondition(ideal(a*x - 1)).factors", "[a]"),
        (RING, "GenericCondition(ideal(a*x, y)).factors", "[a]"),
        (RING, "GenericCondition(ideal(a*x + b*y - 1, x + a*y)).factors", "[a^2 - b]"),
        (RING, "GenericCondition(ideal(x^2 - a)).factors", "[]"),
        (RING, "MinPolyQuotMat(x + y, ideal(x^2 - a, y - b), x)", "x^2 - 2*b*x + b^2 - a"),
        (RING, "RationalSolve([(x^2 - a)*(b*x - 1), y - x^2]).AffinePts", "[[1/b, 1/b^2]]"),
        (RING, "MinimalPrimes(ideal((x^2 - a^2)*(y - b), (x - a)*y))", "[ideal(x - a), ideal(y, x + a)]"),
        (
            "Use GF(9)(t)[x,y,z];",  # Singular's minAssGTZ finds five
            "len(MinimalPrimes(ideal((z^2 + a*t*y)*(y^2 + (a*t)^3*x^2), z^2*(x^3 + y*z), "
            "(z + (a*t)^3*y)*(z^2 + x))))",
            "5",
        ),
        (ROOT, "[IsField(L), (r + b)/(r + b)^2*(b^2 - a)]", "[true, -r + b]"),
        (ROOT, "factor(x^2 - a*y^2).factors", "[x - r*y, x + r*y]"),
        (ROOT, "gcd(x^2 - a*y^2, (x - r*y)*(x + 1))", "x - r*y"),
        (
            "Use ZZ/(2)(t)[x];",
            "[IsSqFree(x^2 - t), IsIrred(x^2 - t), IsSqFree(x^2 - t^2)]",
            "[true, true, false]",
        ),
        (IMPERFECT, "factor((x^2 - t*y^2)*y).factors", "[y, x + s*y]"),
        (IMPERFECT, "[IsSqFree(x^2 - t), IsSqFree(x^2 - s)]", "[false, true]"),
    ],
)
def test_value(setup, source, printed):
    assert output_of(f"{setup} println {source};") == printed


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1/x;", "NewFractionField"),
        (FIELD + "subst(1/(a - b), a, b);", "the denominator a - b vanishes"),
        (FIELD + "a < b;", "no order"),
        (RING + "num(x/a);", "not a fraction"),
        (RING + "CommonDenom(x/a);", "not integers"),
        (RING + "ApproxSolve([x - a, y]);", "parameters"),
        (ROOT + "subst(r*x, a, 2);", "occurs in the relations"),
        ("GenericCondition(ideal(x));", "has no parameters"),
        ("NewFractionField(CurrentRing/ideal(x*y));", "needs a polynomial ring"),
        ("EmbeddingHom(CurrentRing);", "not a field of fractions"),
        ("Use ZZ/(2)(t)[x];  FrobeniusMat(ideal(x^2 - t));", "finite field"),
        ("Use ZZ/(2)(t)[x];  RUR(ideal(x^2 - t));", "inseparable"),
        ("Use ZZ/(2)(s,t)[x,y];  Solve([x^2 - s, y^2 - t]);", "several generators"),
        (RING + "(a + b + 1)^(10^9);", "too large"),
    ],
)
def test_error(source, message):
    assert message in error_of(source).render()
