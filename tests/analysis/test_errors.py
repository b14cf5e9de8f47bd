"""An error that the analysis finds is the error that a run stops at, in the same words."""

import pytest
from analysis.analysing import analysed, errors, findings, fixed
from scripts import error_of, output_of

TWO_RINGS = "Use QQ[a,b]; f := a; I := ideal(a); Use QQ[u,v]; "

# Each script with the text that gets the squiggle.
FAILING = [
    ("n := 2x;", "x"),
    ("Radicl(ideal(x));", "Radicl"),
    ("total := 1; println totl;", "totl"),
    ("println later; later := 1;", "later"),
    ("F(1); define F(n) return n; enddefine;", "F"),
    ("Use QQ[x,y]; x + w;", "w"),
    ("Use QQ[x,y]; x + z;", "z"),
    ("Use QQ[a,b]; 2*ab;", "ab"),
    ("Use QQ[x[1..3]]; x[4];", "x[4]"),
    ("It;", "It"),
    ("n = 3; println n;", "n"),
    ("for i := 1 to 3 do skip; endfor; i;", "i"),
    ("[k | k in 1..3]; k;", "k"),
    ("try 1/0; uponerror E do skip; endtry; E;", "E"),
    ("N := 3; define F() return N; enddefine; F();", "N"),
    ("define F() return N + 1; enddefine; N := 3; F();", "N"),
    ("N := sum([1]); define F() return N + 1; enddefine; F();", "N"),
    ("define F() return x; enddefine; F();", "x"),
    ("n := 0; define F() n := n + 1; enddefine; F();", "n"),
    ("define F() a := a + 1; enddefine; F();", "a"),
    ("define F() return ARGV; enddefine; F();", "ARGV"),
    ("define F(count) return cuont; enddefine; F(1);", "cuont"),
    ("define F(n) return func(m) return m + n; endfunc; enddefine; F(1)(2);", "n"),
    ("define F(n) TopLevel n; enddefine;", "n"),
    ("f := 2*x^2*y - 1; IsPrime(f);", "IsPrime(f)"),
    ("Radical();", "Radical()"),
    ('Radical("I");', 'Radical("I")'),
    ("IsPrimary([x, y]);", "IsPrimary([x, y])"),
    ('ideal(["x"]);', 'ideal(["x"])'),
    ("I := ideal(x); MinPoly(I, x);", "MinPoly(I, x)"),
    ("foreach Q in PrimaryDecomposition(ideal(x,y,z)) do deg(Q); endforeach;", "deg(Q)"),
    ("define F(a, ref b, opt c) return a; enddefine; F(1);", "F(1)"),
    ("define F() return G(1, 2); enddefine; define G(a) return a; enddefine; F();", "G(1, 2)"),
    ("define F(a) return a; enddefine; n := 1; F(ref n);", "ref n"),
    ("append([1], 2);", "[1]"),
    ("L := []; M := append(ref L, 1);", "append(ref L, 1)"),
    ("x(y + 1);", "x(y + 1)"),
    ("L := [1]; L(1);", "L(1)"),
    ("foreach f in ideal(x) do skip; endforeach;", "ideal(x)"),
    ("Use ZZ/(6)[x];", "ZZ/(6)"),
    ("p := 2^32 + 1; K ::= ZZ/(p);", "ZZ/(p)"),
    ("K ::= ZZ/(2^256 + 1);", "ZZ/(2^256 + 1)"),
    ("NewZZmod(91);", "NewZZmod(91)"),
    ("Use GF(12)[x];", "GF(12)"),
    ("Use QQ[x,y,x];", "QQ[x,y,x]"),
    ("Use QQ[x[1..3],x[3]];", "QQ[x[1..3],x[3]]"),
    ("Use ZZ/(NextPrime(5))[x,x];", "ZZ/(NextPrime(5))[x,x]"),
    ('NewPolyRing(QQ, "a,a");', 'NewPolyRing(QQ, "a,a")'),
    ("Use QQ[x[1..10^9]];", "x[1..10^9]"),
    ("Use 3;", "3"),
    ("R := QQ[x,y];", "QQ[x,y]"),
    ("R := QQ[a,b]; Use R; a + b;", "QQ[a,b]"),
    ("p := 7; R := ZZ/(p)[a,b];", "ZZ/(p)[a,b]"),
    ("R := GF(9)[t[1..3]];", "GF(9)[t[1..3]]"),
    ("K ::= ZZ/(5); indets(K[a]);", "K[a]"),
    ("define F() return QQ[a]; enddefine; F();", "QQ[a]"),
    ("R = QQ[a,b]; Use R; a;", "R"),
    ("R ::= QQ[a,b]; a + 1;", "a"),
    ("Use Q[a];", "Q"),
    ("Use RR[a];", "RR"),
    ("sqrt(2);", "sqrt"),
    ("Groebner(ideal(x));", "Groebner"),
    ("Use x ::= QQ[x];", "Use x ::= QQ[x];"),
    (TWO_RINGS + "f + u;", "f + u"),
    (TWO_RINGS + "f = u;", "f = u"),
    (TWO_RINGS + "ideal(f, u);", "ideal(f, u)"),
    (TWO_RINGS + "I + ideal(u);", "I + ideal(u)"),
    (TWO_RINGS + "gens(Radical(I))[1]^2 * u;", "gens(Radical(I))[1]^2 * u"),
    ("f := x; Use QQ[x,y,z], Lex; f*x;", "f*x"),
    ("Use QQ[x,y]; x := 1;", "x"),
    ("Use QQ[a]; define a() skip; enddefine;", "a"),
    ("break;", "break;"),
    ("if true then continue; endif;", "continue;"),
    ("while true do f := func() break; endfunc; endwhile;", "break;"),
    ("try break; uponerror E do skip; endtry;", "break;"),
    ("return 1;", "return 1;"),
    ("define F() Use QQ[t]; return t; enddefine;", "Use QQ[t];"),
    ("record[a := 1, a := 2];", "a"),
]


@pytest.mark.parametrize(("script", "marked"), FAILING)
def test_the_one_error_is_the_interpreters(script, marked):
    assert errors(script) == [(marked, error_of(script).message)]


@pytest.mark.parametrize(
    ("definition", "call", "message"),
    [
        (
            "define F(I) return [Radical(I), IsPrimary(I)]; enddefine;",
            'F("I")',
            "an IDEAL for I, not a STRING",
        ),
        ("define F(L) foreach a in L do print a; endforeach; enddefine;", "F(3)", "a LIST for L, not an INT"),
        (
            "define G(f) return deg(f); enddefine; define F(n, g) return n + G(g); enddefine;",
            "F(1, [x])",
            "a RINGELEM for g, not a LIST",
        ),
    ],
)
def test_an_argument_must_suit_what_the_function_does_with_it(definition, call, message):
    script = f"{definition} {call};"
    assert [each for _, each in errors(script)] == [f"F needs {message}"]
    error_of(script)


@pytest.mark.parametrize(
    ("script", "output"),
    [
        ("IsPrme(7);", "true"),
        ("Use QQ[a,b]; ab;", "a*b"),
        ("n = 3; n;", "3"),
        ("n := 1; n = 3; n;", "3"),
        ("N := 3; define F() return N; enddefine; F();", "3"),
        ("define F(n) return func() return n; endfunc; enddefine; F(4)();", "4"),
        ("2**3;", "8"),
        ("R := QQ[a,b]; Use R; a*b;", "a*b"),
        ("R := ZZ/(7)[a]; Use R; 8*a;", "a"),
        ("R = QQ[a]; Use R; a;", "a"),
        ("R := 1; R = QQ[a]; Use R; a;", "a"),
        ("Use Q[a]; a;", "a"),
    ],
)
def test_the_quick_fix_mends_the_script(script, output):
    assert output_of(fixed(script)) == output
    assert findings(fixed(script)) == []


def test_an_import_is_added_on_a_line_like_the_others():
    assert (
        fixed("define F()\r\n\treturn x;\r\nenddefine;")
        == "define F()\r\n\tTopLevel x;\r\n\treturn x;\r\nenddefine;"
    )


def test_unused_locals_are_hinted_once():
    script = """
        top := 1;
        define F(parameter)
          idle := 1;  idle := 2;  _spare := 3;  used := 4;  captured := 5;
          for i := 1 to used do skip; endfor;
          return func() ImportByValue captured; return captured; endfunc;
        enddefine;"""
    assert findings(script) == [("hint", "idle", "idle is never used")]
    assert len(analysed(script).unused) == 1


def test_a_comparison_is_hinted_where_an_assignment_was_probably_meant():
    assert findings("x = 3;") == [("hint", "x = 3", "`=` compares; to assign, write `x := ...`")]
    assert findings("I := ideal(x); J := I; I = J; I = ideal(y); x + 1 = 3;") == []
