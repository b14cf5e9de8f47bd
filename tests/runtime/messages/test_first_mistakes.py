"""What newcomers type, and the advice that they get."""

import pytest
from scripts import error_of, output_of


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ("R := QQ[x,y]", "`R ::= QQ[x,y];`"),
        ("R := QQ[a,b]", "`R ::= QQ[a,b];`"),
        ("QQ[t[1..3]]", "`Use QQ[t[1..3]];`"),
        ("R := ZZ/(7)[a,b]", "`R ::= ZZ/(7)[a,b];`"),
        ("R := GF(4)[u]", "`R ::= GF(4)[u];`"),
        ("K := ZZ/(5); R := K[a]", "`R ::= K[a];`"),
        ("define F() R := QQ[a]; enddefine; F()", "`R ::= QQ[a];`"),
        ("define F(K, x) return K[x]; enddefine; F(QQ, x)", "`::=`"),
        ("R := QQ[a,b], Lex", "`::=`"),
        ("R = QQ[a,b]", "`R ::= ...`"),
        ("S ::= QQ[a,b]; a + b", "`Use S;`"),
        ("Use Q[x,y]", "did you mean QQ?"),
        ("Use RR[x]", "QQ, ZZ, ZZ/(p) or GF(q)"),
        ("I := <x, y>", "`ideal(f, g)`"),
        ("Ideal[x, y]", "arguments go in ( )"),
        ("ideal(x)[1]", "gens(I)"),
        ("help(Radical)", "`?Radical`"),
        ("sqrt(2)", "FloorSqrt"),
        ("Groebner(ideal(x))", "did you mean GBasis?"),
        ('println 1, 2 on "out.txt"', "OpenOFile"),
        ("Use A ::= QQ[a]; K := A/ideal(a^2 - 2); Use K[x]; Solve([x - a])", "embedding := [-1.414]"),
    ],
)
def test_advice(source, advice):
    assert advice in error_of(source).message


def test_a_list_may_have_the_name_of_a_ring():
    assert output_of("for i := 1 to 1 do QQ := [5]; println QQ[i]; endfor") == "5"
