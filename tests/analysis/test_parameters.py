"""`QQ(a,b)[x,y]`, in a run and in the analysis."""

import pytest
from analysis.analysing import analysed, assert_sound, errors
from scripts import error_of, output_of

DECLARATIONS = [
    ("Use QQ(a,b)[x,y]", "QQ(a,b)[x,y]"),
    ("Use ZZ/(7)(t)[x], Lex", "ZZ/(7)(t)[x], Lex"),
    ("p := 5; Use ZZ/(p)(s,t)", "ZZ/(5)(s,t)"),
    ("K ::= QQ(a..c); Use K", "QQ(a,b,c)"),
    ("Use QQ(a,b)(w)", "QQ(a,b)(w)"),
    ("Use ZZ/(3)(s)(t)[x]", "ZZ/(3)(s)(t)[x]"),
    ("q := 4; Use GF(q)(t)[x]", "GF(4)(t)[x]"),
    ("n := 3; Use (QQ(a[1..n]))[x]", "(QQ(a[1..3]))[x]"),
    (
        "Use QQ[r]; L := CurrentRing/ideal(r^2 - 2); Use L(t)[x]",
        'NewFractionField(NewPolyRing(NewQuotientRing(NewPolyRing(QQ, "r"), "r^2 - 2"), "t"))[x]',
    ),
    ("define F() R ::= QQ(t)[u]; return R; enddefine; Use F()", "QQ(t)[u]"),
    ("define F(K) R ::= K(t)[u]; return R; enddefine; Use F(QQ)", "QQ(t)[u]"),
    ("q := 5; Use GF(q)[x]", "ZZ/(5)[x]"),
    ("n := 5; Use ZZ/NextPrime(n)[x]", "ZZ/(7)[x]"),
    ("define Field(p) return ZZ/(p); enddefine; p := 3; Use Field(p)[x]", "ZZ/(3)[x]"),
    ("Use P ::= QQ[x]; phi := PolyAlgebraHom(P, P, [x^2]); Use P/phi(x)", "QQ[x]/ideal(x^2)"),
    ("make := [NewZZmod]; p := 3; Use make[1](p)[x]", "ZZ/(3)[x]"),
    ("Fields := [QQ]; Use Fields[1](t)[x]", "QQ(t)[x]"),
    ("f := x; Use RingOf(f)", "QQ[x,y,z]"),
]


@pytest.mark.parametrize(("source", "ring"), DECLARATIONS)
def test_declarations(source, ring):
    assert output_of(f"{source}; CurrentRing") == ring
    assert_sound(f"{source}; Here := CurrentRing;")


def test_a_long_sum_with_parameters():
    terms = " + ".join(f"a^{i}*x" for i in range(300))
    assert output_of(f"Use QQ(a)[x]; ({terms})*(a - 1) = (a^300 - 1)*x") == "true"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("Use QQ(a,a)[x];", "a"),
        ("Use QQ(a)[a];", "a"),
        ("Use ZZ/(6)(t);", "prime"),
        ("Use QQ(a)[x]; a := 1;", "cannot assign to a"),
        ("Use QQ(a)[x]; b;", "unknown name b"),
        ("K := QQ(x);", "`K ::= QQ(a,b);` declares parameters"),
        ("R := QQ(a)[x];", "write `R ::= QQ(a)[x];`"),
    ],
)
def test_mistakes(source, message):
    [(_, found)] = errors(source)
    assert message in found and found == str(error_of(source))


@pytest.mark.parametrize(
    "ring", ["QQ(a)[x]", "ZZ/(NextPrime(9))(a)[x]", 'NewFractionField(NewPolyRing(QQ, "a"))[x]']
)
def test_the_analysis_tells_parameters_from_indeterminates(ring):
    *_, a, x = analysed(f"Use {ring}; a*x;").own_occurrences
    assert (a.is_ring_parameter, x.is_ring_parameter, x.is_indeterminate) == (True, False, True)
