from random import Random

import pytest
from algebra.fields import FIELDS, interpreted, printed, random_polynomial


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("x^2 - x/2 + 3;", "x^2 - (1/2)*x + 3"),
        ("-x*y/2 - z - 1/3;", "-(1/2)*x*y - z - 1/3"),
        ("x - x;", "0"),
        ("Use ZZ/(7)[x];  4*x^2 + 3*x + 6;", "-3*x^2 + 3*x - 1"),
        ("Use ZZ/(2)[x];  -x - 1;", "x + 1"),
        ("Use GF(4)[x];  a^2*x^2 + a*x + a^2;", "(a + 1)*x^2 + a*x + a + 1"),
        ("Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x];  x/a - a - 1;", "(1/2)*a*x - a - 1"),
        (
            "Use QQ[m[1..2,-1..0], t], Lex;  CurrentRing;  t^9 + m[2,-1];",
            "QQ[m[1..2,-1..0],t], Lex\nm[2,-1] + t^9",
        ),
        ("Use QQ[u[1], u[3]];  CurrentRing;", "QQ[u[1],u[3]]"),
        ("K := GF(9);  Use K[x];  CurrentRing;  K;", "GF(9)[x]\nGF(9)"),
    ],
)
def test_printed_form(source, text):
    assert printed(source) == text


def test_a_long_coefficient_prints_whole():
    assert printed("10^5000*x;") == "1" + "0" * 5000 + "*x"


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("ordering", ["Lex", "DegLex", "DegRevLex"])
def test_polynomials_read_back(name, ordering):
    interpreter, _ = interpreted(f"{FIELDS[name]}  Use K[x,y[1..2]], {ordering};")
    random = Random(4)
    for terms in range(8):
        f = random_polynomial(interpreter.ring, random, degree=3, terms=terms)
        interpreter.run(f"again := {f};")
        assert interpreter.variables()["again"] == f


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize(
    "value",
    [
        "ideal(x^2 - y/3, 0)",
        "ideal(P, [])",
        "mat([[x, 1], [0, y]])",
        "IdentityMat(P, 2)",
        "IdentityMat(K, 2)",
        "ZeroMat(P, 0, 2)",
        "PolyAlgebraHom(P, P, [y, x + 1])",
        "QuotientingHom(P/ideal(x^2))",
        'NewPolyRing(K, "u,v", mat([[2, 3], [1, 0]]), 1)',
    ],
)
def test_other_values_read_back(name, value):
    start = f"{FIELDS[name]}  Use P ::= K[x,y], DegLex;  value := {value};"
    assert printed(f"{start}  {printed(start + 'value;')} = value;") == "true"
