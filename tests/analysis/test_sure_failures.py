"""Operators, conditions, fields and calls that cannot succeed: the analysis says what a run says."""

import pytest
from analysis.analysing import assert_sound, errors, findings, fixed
from scripts import Run, error_of, output_of

from minlang.errors import MinlangError
from minlang.library import REGISTRY
from minlang.runtime.builtins import dispatch
from minlang.runtime.values import indexing
from minlang.runtime.values.types import TYPE_NAMES, type_name


@pytest.mark.parametrize(
    ("script", "marked"),
    [
        ("factor(x^2 - 1).factor;", "factor"),
        ("F := factor(x); G := [F]; G[1].other;", "other"),
        ("RealRoots(x^2 - 2)[1].low;", "low"),
        ("ideal(x).gens;", "gens"),
        ("I := ideal(x); I + x;", "I + x"),
        ("I := ideal(x); I[1];", "I[1]"),
        ("[1, 2][1, 1];", "[1, 2][1, 1]"),
        ('"n = " + 3;', '"n = " + 3'),
        ("[1]^2;", "[1]^2"),
        ("-ideal(x);", "-ideal(x)"),
        ("M := NewFreeModule(CurrentRing, 1); 2*M;", "2*M"),
        ("HilbertSeries(CurrentRing) + 1;", "HilbertSeries(CurrentRing) + 1"),
        ("println 1 on OpenIString(sprint(1));", "OpenIString(sprint(1))"),
        ("if deg(x) then skip; endif;", "deg(x)"),
        ("while 1 do break; endwhile;", "1"),
        ("true and not 0;", "0"),
        ("[n in 1..3 | mod(n, 2)];", "mod(n, 2)"),
        ("I := ideal(x, y, z); MinPoly(x, I) + x;", "MinPoly(x, I) + x"),
        ("define F(n) println n; enddefine; m := F(1);", "F(1)"),
        ("define F() return; enddefine; define G() return F(); enddefine; println G();", "G()"),
        ("T := QQ[a,b]/ideal(a);", "QQ[a,b]"),
        ('NewWeylAlgebra(QQ, "t");', "NewWeylAlgebra"),
    ],
)
def test_one_finding_in_the_words_of_the_run(script, marked):
    message = str(error_of(script))
    assert errors(script) == [(marked, message)]


@pytest.mark.parametrize(
    "script",
    [
        "F := factor(x); F.note := 1; n := F.note;",
        'F := factor(x); F["note"] := 1; n := F.note;',
        "define Set(ref a) a := 1; enddefine; F := factor(x); Set(ref F.note); n := F.note;",
        "F := factor(x); if IsDefined(F.note) then println F.note; endif;",
        'F := factor(x); if "note" IsIn fields(F) then println F.note; endif;',
        'v := 1; if type(v) = LIST then v[1]; endif; v := "a"; w := v + v;',
        'define Fail() error("no"); enddefine; if false then n := Fail(); endif;',
        "define F(n) if n > 0 then return F(n - 1); endif; return 0; enddefine; n := F(2);",
        "Use QQ[z]; m := MinPoly(z, ideal(z^2)) + z;",
        "v := 2*ModuleElem(NewFreeModule(CurrentRing, 1), [x]); f := (v + v)[1];",
    ],
)
def test_no_false_alarm(script):
    assert_sound(script)


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        ("Solve([x^2 + y^2 = 1, x = y - 1, z = 0])", "Solve([x^2 + y^2 - 1, x - (y - 1), z])"),
        ("Solve(x^2 = -2)", "Solve(x^2 - (-2))"),
        ("Solve(x = 1, y = 2, z = 3)", "Solve([x - 1, y - 2, z - 3])"),
        ("Ideal(x = 1, y)", "Ideal(x - 1, y)"),
        ("GBasis([x*y, x - 1])", "GBasis(ideal([x*y, x - 1]))"),
        ("GBasis([x = 1])", "GBasis(ideal([x - 1]))"),
        ("GBasis(x, y)", "GBasis(ideal(x, y))"),
        ("NF(x^2, [x - 1])", "NF(x^2, ideal([x - 1]))"),
        ("diff(x^2, x)", "deriv(x^2, x)"),
        ("factor(12)", "FactorINT(12)"),
    ],
)
def test_the_exact_fix_of_a_call(call, meant):
    for script in (f"{call};", f"for i := 1 to 1 do {call}; endfor;"):
        assert f"`{meant}`" in str(error_of(script)).splitlines()[0]
        assert fixed(script) == script.replace(call, meant)
    assert output_of(meant)


def test_equations_in_a_variable_get_the_rule():
    assert "write an equation f = g as f - g" in str(error_of("L := [x = 1, y, z]; Solve(L)"))


def test_a_power_of_ten_beside_an_indeterminate_e_is_hinted():
    assert [severity for severity, _, _ in findings("Use QQ[e]; 2e-3; 2e3;")] == ["hint"]
    assert output_of(fixed("Use QQ[e]; 2e-3;")) == "2*e - 3"


def test_the_types_that_can_be_indexed():
    run = Run()
    run.output("""Use QQ[a[1..2]]; M := NewFreeModule(CurrentRing, 1); try 1/0 uponerror E do e := E endtry
        L := [1, 1/2, true, "s", [1], record[], len, INT, e, QQ, a[1], ideal(a[1]), mat([[1]]), a, M,
        gens(M)[1], CanonicalHom(QQ, QQ), HilbertSeries(RingOf(M)), HilbertFn(RingOf(M)), OpenOString(),
        OpenIString("")]""")
    samples, refused = run.interpreter.variables()["L"], set()
    for value in samples:
        try:
            indexing.item(value, 1)
        except MinlangError as error:
            refused |= {type_name(value)} if "cannot be indexed" in str(error) else set()
    assert refused == set(TYPE_NAMES) - indexing.INDEXED - {"VOID"}


def declared_fields(declared):
    own = [{name for name, _ in declared.fields}] if declared.name == "RECORD" else []
    inner = [*declared.choices, *filter(None, [declared.item])]
    return own + [fields for each in inner for fields in declared_fields(each)]


def test_a_declared_record_has_no_other_fields(monkeypatch):
    bound, seen = dispatch.BuiltinFunction._bound, []

    def checking(self, declaration):
        def call(*arguments):
            value = result = bound(self, declaration)(*arguments)
            while isinstance(value, list) and value:
                value = value[0]
            choices = [fields for each in declaration.signatures for fields in declared_fields(each.result)]
            if isinstance(value, dict) and choices and all(choices):
                seen.append(set(value) in choices)
                assert seen[-1], self.name
            return result

        return call

    monkeypatch.setattr(dispatch.BuiltinFunction, "_bound", checking)
    for builtin in REGISTRY.builtins():
        for declaration in builtin.declarations:
            if any(any(declared_fields(each.result)) for each in declaration.signatures):
                output_of(declaration.example)
    assert len(seen) > 10
