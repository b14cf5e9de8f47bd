import pytest
from analysis.analysing import analysed

PREAMBLE = "Use R ::= ZZ/(7)[x,y]; I := ideal(x, y); "


def fact_of(expression):
    return analysed(f"{PREAMBLE}value := {expression};").top_level["value"].fact


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("2^10 - 1", "INT"),
        ("1/2", "RAT"),
        ("x/2 + 1", "RINGELEM"),
        ("I^2 : ideal(x)", "IDEAL"),
        ("x IsIn I", "BOOL"),
        ("Radical(I)", "IDEAL"),
        ("Radical(12)", "INT"),
        ("PrimaryDecomposition(I)", "LIST of IDEAL"),
        ("[gens(Q) | Q in PrimaryDecomposition(I)]", "LIST of LIST of RINGELEM"),
        ("[n in 1..5 | IsEven(n)]", "LIST of INT"),
        ('[1, "a"]', "LIST of (INT | STRING)"),
        ("first(factor(x).factors)", "RINGELEM"),
        ('record[name := "cusp", ideal := I]', "record[name: STRING, ideal: IDEAL]"),
        ('record[a := I]["a"]', "IDEAL"),
        ("matrix([[x]])[1, 1]", "RINGELEM"),
        ("func(f) return ideal(f); endfunc(x)", "IDEAL"),
        ("R/I", "RING"),
        ("sum([1])", "ANY"),
    ],
)
def test_types(expression, expected):
    assert str(fact_of(expression)) == expected


@pytest.mark.parametrize(
    "expression", ["x + 1", "I*x", "PrimaryDecomposition(I)", "indets(R)[1]", "CurrentRing", "RingOf(I)"]
)
def test_rings(expression):
    assert str(fact_of(expression).inner_ring) == "ZZ/(7)[x,y]"


def test_the_ring_in_use_follows_the_text():
    text = "1; Use QQ[a]; 2; if true then Use QQ[b], Lex; 3; else 4; endif; 5;"
    analysis = analysed(text)
    rings = [str(analysis.ring_at(text.index(digit))) for digit in "12345"]
    assert rings == ["QQ[x,y,z]", "QQ[a]", "QQ[b], Lex", "QQ[a]", "an unknown ring"]
