"""Whatever the text, only diagnostics come out; and a script whose every line runs gets no error."""

import contextlib

import pytest
from analysis.analysing import analysed, assert_sound, errors
from hypothesis import given, settings
from hypothesis import strategies as st
from scripts import Run
from syntax.programs import any_text, scripts

from minlang import limits
from minlang.analysis.completion import suggestions
from minlang.analysis.cursor import Cursor
from minlang.runtime.messages.errors import ScriptError

quick = settings(max_examples=200, deadline=None, derandomize=True, database=None)

NAMES = ["a", "b", "c", "x", "y", "gens"]
ATOMS = [*NAMES, *NAMES, "x", "y", "2", "3", "1/2", '"s"', "[]", "ideal(x)", "CurrentRing", "It"]
EXPRESSIONS = """E | E | E | (E + E) | (E * E) | (E / E) | (-E) | (E)^2 | [E] | [E, E]
    | N[1] | record[k := E] | N.k
    | (E = E) | ideal(E) | gens(E) | len(E) | deg(E) | LC(E) | first(E) | IsPrime(E) | RingOf(E) | one(E)
    | BringIn(E) | gcd(E, E) | matrix([[E]]) | F(E) | G(N) | N(E) | NF(E, E) | factor(E) | sorted(E)"""
# Each S in these runs at least once.
STATEMENTS = """N := E; | N := E; | N := E; | N := E; | E; | N[1] := E; | N.k := E;
    | append(ref N, E); | G(N);
    | swap(N, N); | Use QQ[x,y]; | Use QQ[x,a]; | Use ZZ/(E)[x,y]; | Use N; | N ::= QQ[x,b], Lex;
    | for i := 1 to 2 do if i = 2 then S else S endif; S endfor; | if true then S S endif;
    | foreach N in [E, E] do S endforeach; | repeat S if true then break; endif; c := 1; until false;
    | try S error("!"); c := 1; uponerror e do assert(GetErrMesg(e) = "!"); S endtry;
    | define F(a) TopLevel x, b; S return E; enddefine; N := F(E);
    | define G(ref c) S return E; enddefine; G(N);
    | N := func(a) ImportByRef c; ImportByValue b; S return E; endfunc(E);"""


def _filled(template, random, depth):
    text = ""
    for index, letter in enumerate(template):
        is_hole = letter in "NES" and not (
            template[index - 1 : index].isalpha() or template[index + 1 :][:1].isalpha()
        )
        if not is_hole:
            text += letter
        elif letter == "N" or (letter == "E" and depth > 1):
            text += random.choice(NAMES if letter == "N" else ATOMS)
        else:
            options = (EXPRESSIONS if letter == "E" else STATEMENTS).split("|")
            text += _filled(random.choice(options[:10] if depth > 1 else options).strip(), random, depth + 1)
    return text


def _running_script(random):
    """Grows statement by statement, keeping those that run."""
    script = "a := x; b := [2]; c := 3;\n"
    for _ in range(40):
        statement = _filled("S\n", random, 0)
        with contextlib.suppress(ScriptError):
            Run().output(script + statement)
            script += statement
    return script


@settings(quick, max_examples=30)
@given(st.randoms(use_true_random=True).map(_running_script))
def test_a_script_that_runs_gets_no_error_and_true_facts(script):
    assert_sound(script)


@quick
@given(any_text | scripts, st.data())
def test_any_text_is_analysed_and_completed(text, data):
    analysis = analysed(text)
    assert all(0 <= each.span.start <= each.span.end <= len(text) for each in analysis.diagnostics)
    cursor = Cursor(analysis, data.draw(st.integers(0, len(text))))
    assert all(each.name for each in suggestions(analysis, cursor))


DEPTH = limits.NESTING // 2 - 5


@pytest.mark.parametrize(
    "text",
    [
        "[" * DEPTH + "x" + "]" * DEPTH + ";",
        "abs(" * DEPTH + "1" + ")" * DEPTH + ";",
        "for i := 1 to 2 do n := i; " * DEPTH + "endfor;" * DEPTH,
        "func() return " * (DEPTH // 2) + "1" + "; endfunc" * (DEPTH // 2) + ";",
        "L := 1;" + "L := [L, L];" * 2000,
        "R := 1;" + "R := record[a := R, b := R];" * 2000 + "S := [R, R.a];",
        "R := record[];" + "".join(f"R.f{n} := 1;" for n in range(1000)),
        "".join(f"v{n} := 1; Use RingOf(sum([x]));" for n in range(1000)) + "deg(v999);",
        "n := 10^(10^12); m := 3;" + "m := m*m;" * 200 + "K ::= ZZ/(m^m);",
        "K ::= ZZ/(2^9689 - 1); F := GF(2^5000); Use QQ[x[1..9000]]; x[9000];",
        "f := " + " + ".join(f"{n}*x^{n}*y" for n in range(5000)) + ";",
    ],
    ids=lambda text: text[:20],
)
def test_extreme_scripts_end(text):
    assert errors(text) == []
