"""Scripts that run get no error, and what the analysis knows of their values is true."""

from pathlib import Path

import pytest
from analysis.analysing import analysed, assert_sound, errors

from minlang.analysis.rules.builtin_results import RULES
from minlang.library import REGISTRY
from minlang.syntax import read_source

ROOT = Path(__file__).parents[2]
SCRIPTS = sorted([*ROOT.glob("examples/**/*.mpl"), *ROOT.glob("tests/conformance/**/*.mpl")])

AWKWARD = [
    # Not rings, though they read as such
    "QQ := [2, 3]; n := QQ[1]; IsPrime(n);",
    "if true then QQ := [2]; endif; n := QQ[1];",
    "define F(QQ) return QQ[1]; enddefine; F([2]);",
    "define F() TopLevel QQ; return QQ[1]; enddefine; QQ := [2]; F();",
    "define F() return GF(4)[1]; enddefine; define GF(q) return [q]; enddefine; F();",
    "gens := QQ; f := gens(ideal(x))[1];",
    "P ::= QQ[x,y,z]; L := [ideal(x)]; R := P/(L)[1]; K := ZZ/([7])[1];",
    # Names
    "x := 3; IsPrime(x);",
    "y := 2; Use QQ[a]; IsPrime(y);",
    "a := 1; Use QQ[a]; deg(a); Use QQ[b]; a := 2; IsPrime(a);",
    "6*7; IsPrime(It);",
    "gens := gens(ideal(x)); gens := gens(ideal(gens));",
    "define F(I) for i := 1 to 2 do gens := gens(I); endfor; return gens; enddefine; F(ideal(x));",
    "define F() return G(); enddefine; define G() return 1; enddefine; F();",
    "define F() return g(1); enddefine; g := func(a) return a; endfunc; F();",
    "define F() return SortedBy([2,1], g); enddefine; g := first([func(a,b) return a < b; endfunc]); F();",
    'define F() return len(1, 2); enddefine; define len(a, b) return "s"; enddefine; F();',
    "define G(a) return a; enddefine; define F() return G(1, 2); enddefine; "
    "define G(a, b) return b; enddefine; F();",
    "Use QQ[x]; define F(x) x := x + 1; return x; enddefine; for x := 1 to 2 do x := 5; endfor; F(1);",
    "define F() TopLevel QQ, CurrentRing; return [one(QQ), indets(CurrentRing)]; enddefine; F();",
    "define F() TopLevel dim; return dim + 1; enddefine; dim := 2; F();",
    "define F() TopLevel phi; return phi(1); enddefine; phi := CanonicalHom(QQ, CurrentRing); F();",
    "define Set() TopLevel made; made := 1; enddefine; Set(); made + 1;",
    'n := 1; define Set() TopLevel n; n := "s"; enddefine; n := 2; Set(); len(n);',
    'n := 1; set := func() ImportByRef n; n := "s"; endfunc; set(); len(n);',
    'define Set(ref v) v := "s"; enddefine; Set(ref fresh); n := 1; Set(n); len(fresh + n);',
    'define F() n := 1; Set(n); return len(n); enddefine; define Set(ref v) v := "s"; enddefine; F();',
    "define Set(ref v) v := 1; enddefine; "
    "define F() for i := 1 to 2 do if i = 2 then print v; endif; Set(ref v); endfor; enddefine; F();",
    "if not IsDefined(N) then N := 3; endif; if IsDefined(M) then print M; endif; N;",
    "define F(...) return len(ARGV); enddefine; F(); F(1, 2);",
    # Flow
    "for i := 1 to 2 do if i = 2 then It; endif; i; endfor;",
    "for i := 1 to 2 do if i = 2 then print last; endif; last := i; endfor;",
    'a := 1; for i := 1 to 2 do if i = 2 then len(a); endif; a := "s"; endfor;',
    'a := 1; while true do a := "s"; if true then break; endif; a := 2; endwhile; len(a);',
    'a := 1; repeat a := "s"; if true then continue; endif; a := 2; until len(a) = 1;',
    'a := 1; try a := "s"; 1/0; a := 2; uponerror E do len(a); endtry; len(a);',
    'a := 1; b := "s"; swap(ref a, ref b); len(a); IsPrime(b);',
    "a := 1; if type(a) = LIST then len(a); endif;",
    "s := 0; foreach f in [x, y] do s := s + f; endforeach; deg(s);",
    "L := [1]; L[1] := x; deg(L[1]); R := record[a := 1]; R.a := x; deg(R.a); R.b := [1]; R.b[1] := y;",
    "L := [1]; remove(ref L, 1); ConcatStrings(L);",
    "IsPrime(4/2); IsPrime(2^(-1)*4); n := 6; n := n + 1; K ::= ZZ/(n);",
    "p := 4; while not IsPrime(p) do incr(ref p); endwhile; K ::= ZZ/(p);",
    'define F(a) if a = 0 then return 0; endif; return len(a); enddefine; F(0); F("s");',
    "define F(a) return type(a) = INT or len(a) = 1; enddefine; F(1);",
    "define F(a) a := [a]; return len(a); enddefine; F(1);",
    'define F(a) if a = 1 then return "s"; endif; return 2; enddefine; len(F(1)); IsPrime(F(2));',
    # Rings
    "Use QQ[x]; f := x; Use QQ[x]; f + x;",
    "Use A ::= QQ[a]; f := a; Use A[t]; f*t + a;",
    "Use A ::= QQ[a]; K := A/ideal(a^2 - 2); Use K[t]; a*t;",
    "Use GF(4)[t]; a*t;",
    'Use GF(9, "w")[t]; w*t;',
    "Use ZZ/(5)[x]; f := x; Use ZZ/(NextPrime(3))[x]; f + x;",
    'Use NewPolyRing(QQ, "u, v[1..2]"); u*v[2];',
    'u := 1; Use NewPolyRing(QQ, SymbolRange("u", 1, 2)); u[1];',
    "define Make() R ::= QQ[s,t]; return R; enddefine; Use Make(); s*t;",
    "if true then Use QQ[a]; else Use QQ[b]; endif; a;",
    "if false then Use QQ[a]; endif; a := 1; x;",
    "for i := 1 to 2 do if i = 2 then print t; endif; Use ZZ/(NextPrime(i))[t]; endfor;",
    "Use QQ[a]; f := a; Use S ::= QQ[a,b]; BringIn(S, f) + b; MinPoly(b, ideal(a, b^2), b) + a;",
    "Use QQ[a]; f := a; Use QQ[b]; [f, b]; f IsIn [b]; LC(f)*b;",
    "Use QQ[m[1..2,1..2]]; deg(m[1][2]); row := m[1]; deg(row[2]);",
    "K ::= ZZ/(2^521 - 1); Z ::= ZZ/(0);",
    "b ::= QQ[b]; c := 1; swap(b, c); b ::= QQ[t]; Use c; deg(b);",
    "c ::= QQ[x], Lex; d := 1; swap(c, d); Use QQ[x,a]; if true then Use d; endif; x + one(d);",
    "c ::= QQ[x], Lex; Use QQ[x,a]; for i := 1 to 1 do Use c; endfor; x + one(c);",
    "IsPrime(LC(2*x)); f := x + 2; IsPrime(f - x); IsPrime(0*x + x^0); IsPrime(x/x);",
    "define F(n) return IsPrime(n); enddefine; F(LC(2*x)); Use CurrentRing/ideal(x - 2); F(x);",
    # Failing on purpose
    'try Radical("s"); nowhere; Use ZZ/(6)[t]; uponerror E do skip; endtry;',
]


@pytest.mark.parametrize("script", AWKWARD)
def test_awkward_scripts(script):
    assert_sound(script)


@pytest.mark.parametrize("builtin", REGISTRY.builtins(), ids=lambda builtin: builtin.name)
def test_the_example_of_a_builtin(builtin, monkeypatch):
    """Each value that it prints is kept in a variable, so that its inferred type is checked."""
    monkeypatch.chdir(ROOT)
    for declaration in builtin.declarations:
        text = declaration.example
        for number, statement in reversed(list(enumerate(analysed(text).file.parsed.program.statements))):
            head, tail = text[: statement.start], text[statement.start :]
            if type(statement).__name__ == "Evaluate" and not errors(kept := f"{head}kept{number} := {tail}"):
                text = kept
        assert_sound(text)


def test_there_are_scripts():
    assert {path.relative_to(ROOT).parts[0] for path in SCRIPTS} == {"examples", "tests"}


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: str(path.relative_to(ROOT)))
def test_the_examples_and_conformance_scripts(path):
    assert errors(read_source(path).text, path) == []


def test_the_rules_for_results_name_builtins():
    assert [name for name in RULES if getattr(REGISTRY.lookup(name), "name", None) != name] == []
