"""Run-time errors name the cause and the place, in the user's terms."""

import pytest
from scripts import Run, error_of, output_of

from minlang.errors import AlgebraError
from minlang.runtime.messages.errors import InternalError
from minlang.runtime.values import numbers
from minlang.syntax import Source

# The source, the text that is blamed, and a part of the message.
CASES = [
    ("Radicl(ideal(x))", "Radicl", "did you mean Radical?"),
    ("minpoly(x)", "minpoly", "did you mean MinPoly?"),
    ("total := 1; totl + 1", "totl", "did you mean total?"),
    ("1 + xy", "xy", "did you mean x*y?"),
    ("x + w", "w", "nor an indeterminate of the current ring, QQ[x,y,z]"),
    ("Use QQ[a]; a + y", "y", "y is not an indeterminate of the current ring, QQ[a]"),
    ("Use QQ[a[1..2]]; a[3]", "a[3]", "a[3] is not an indeterminate of QQ[a[1..2]]"),
    ("I = ideal(x)", "I = ideal(x)", "to assign, write `I := ...`"),
    ("f := x; Use QQ[a]; 2*(f + a)", "f + a", "two different rings, QQ[x,y,z] and QQ[a]"),
    ("f := x; Use QQ[x]; [f] = [x]", "[f] = [x]", "two different rings"),
    ("ideal(x) = 0", "ideal(x) = 0", "`=` is not defined between an IDEAL and an INT"),
    ("Use QQ[t]; t := 1", "t", "cannot assign to t: it is an indeterminate of QQ[t]"),
    ("Use QQ[t]; incr(ref t)", "t", "cannot assign to t"),
    ("Use t ::= QQ[t]", "Use t ::= QQ[t];", "both the ring and one of its indeterminates"),
    ("Use 3", "3", "expected a ring"),
    ("Use ZZ/(6)[x]", "ZZ/(6)", "6 is not a prime"),
    ("define F() return x; enddefine; F()", "x", "add `TopLevel x;`"),
    ("L := []; define F() append(ref L, 1); enddefine; F()", "L", "add `TopLevel L;`"),
    ("L := [1]; define F() L[1] := 2; enddefine; F()", "L", "add `TopLevel L;`"),
    ("define F(n) return func() return n; endfunc; enddefine; F(1)()", "n", "add `ImportByValue n;`"),
    ("define F(opt n) return n; enddefine; F()", "n", "n has no value yet"),
    ("define F(n) TopLevel n; enddefine", "n", "already a parameter"),
    ("define F() Use QQ[t]; enddefine", "Use QQ[t];", "cannot stand inside a function"),
    ("define F(a, opt b) enddefine; F()", "F()", "F cannot take 0 arguments\n  it takes:\n    F(a, opt b)"),
    ("define F() enddefine; n := F()", "F()", "F returns no value"),
    ("L := []; L := append(ref L, 1)", "append(ref L, 1)", "append returns no value"),
    ("define F(a) enddefine; n := 1; F(ref n)", "ref n", "leave out `ref`"),
    ("append([1], 2)", "[1]", "must be a variable"),
    ("n := 1; append(ref n, 2)", "append(ref n, 2)", "append cannot take (INT, INT)"),
    ('FloorSqrt("a")', 'FloorSqrt("a")', "(STRING)\n  it takes:\n    FloorSqrt(n: INT) -> INT"),
    ("mod(true, 2)", "mod(true, 2)", "mod cannot take (BOOL, INT)"),
    ('ConcatStrings(["a", 1])', 'ConcatStrings(["a", 1])', "(LIST of STRING and INT)"),
    ("tail([1], 2)", "tail([1], 2)", "tail cannot take 2 arguments"),
    ("x(y + 1)", "x", "a product needs `*`"),
    ("L := [1]; L(1)", "L", "an index goes in [ ]"),
    ("1 + 2/0", "2/0", "division by zero"),
    ("0^-1", "0^-1", "division by zero"),
    ("div(1, 0)", "div(1, 0)", "division by zero"),
    ("2^(1/2)", "2^(1/2)", "an exponent must be an integer, not a RAT"),
    ("true + 1", "true + 1", "`+` is not defined between a BOOL and an INT"),
    ('"n = " + 1', '"n = " + 1', "sprint(value)"),
    ("[1] + [1, 2]", "[1] + [1, 2]", "concat(L, M)"),
    ("[1, 2][0]", "[1, 2][0]", "between 1 and 2"),
    ("L := [1]; L[2] := 0", "L[2]", "between 1 and 1"),
    ("L := [1]; L[true]", "L[true]", "an index must be an integer, not a BOOL"),
    ('S := "a"; S[1] := "b"', "S[1]", "a part of a STRING cannot be changed"),
    ("M := matrix([[1]]); M[1, 1] := []", "M[1, 1]", "cannot be a LIST"),
    ("R := record[factors := 1]; R.factor", "factor", "did you mean factors?"),
    ("if 1 then endif", "1", "must be true or false, not an INT"),
    ("true and x", "x", "must be true or false, not a RINGELEM"),
    ("foreach a in 3 do endforeach", "3", "a list must follow `in`"),
    ("for i := 1 to 3 step 0 do endfor", "1 to 3 step 0", "cannot be 0"),
    ("break", "break;", "inside a loop"),
    ("while true do f := func() continue; endfunc; endwhile", "continue;", "inside a loop"),
    ("return 1", "return 1;", "inside a function"),
    ('source "no such file.mpl"', 'source "no such file.mpl";', "cannot read no such file.mpl"),
    ("SortedBy([1, 2], gcd)", "SortedBy([1, 2], gcd)", "must return true or false"),
    ('n := 1; RingElem(CurrentRing, "n")', 'RingElem(CurrentRing, "n")', "n is not an indeterminate"),
    ('RingElem(CurrentRing, "x(1)")', 'RingElem(CurrentRing, "x(1)")', "only numbers, indeterminates"),
]


@pytest.mark.parametrize("wrapper", ["{};", "block {}; endblock;"], ids=["top", "block"])
@pytest.mark.parametrize(("source", "blamed", "message"), CASES)
def test_message_and_place(source, blamed, message, wrapper):
    error = error_of(wrapper.format(source))
    assert message in str(error)
    text, (start, end) = error.place.source.text, error.place.span
    assert text[start:end] == blamed


def test_the_report_shows_the_line_and_the_chain_of_calls():
    text = (
        "define Inner(n)\n  if n > 0 then return Inner(n - 1); endif;\n  return 1/n;\nenddefine;\n"
        "define Outer() return Inner(3); enddefine;\nOuter();\n"
    )
    assert error_of(Source(text, "a.mpl")).render().splitlines() == [
        "a.mpl:3:10: error: division by zero",
        "    return 1/n;",
        "           ^~~",
        "  in Inner, called at a.mpl:2:24 (3 times)",
        "  in Inner, called at a.mpl:5:23",
        "  in Outer, called at a.mpl:6:1",
    ]


def test_an_error_in_a_sourced_file_names_both_files(tmp_path):
    (tmp_path / "bad.mpl").write_text("\n2x;")
    report = error_of(f'source "{tmp_path}/bad.mpl";').render()
    assert report.startswith(f"{tmp_path}/bad.mpl:2:")
    assert report.endswith("in the file sourced at <input>:1:1")


def test_a_session_outlives_an_error():
    run = Run()
    error = run.error("Use R ::= QQ[t]; L := [1]; n := 1; Use R ::= ZZ/(4)[u]; n := 2;")
    assert isinstance(error.origin, AlgebraError)
    run.error("L[1] := 1/0")
    assert run.output("[R, t, n, L]") == "[QQ[t], t, 1, [1]]"


def failing_with(exception, monkeypatch):
    def fail(*_):
        raise exception

    monkeypatch.setattr(numbers, "power", fail)


def test_running_out_of_memory_is_an_ordinary_error(monkeypatch):
    failing_with(MemoryError, monkeypatch)
    assert output_of("try (1/2)^2; uponerror E do GetErrMesg(E); endtry") == "out of memory"


@pytest.mark.parametrize(
    ("raised", "seen"), [(KeyboardInterrupt, KeyboardInterrupt), (KeyError, InternalError)]
)
def test_try_hides_neither_an_interrupt_nor_a_fault_of_minlang(raised, seen, monkeypatch):
    failing_with(raised, monkeypatch)
    with pytest.raises(seen):
        output_of("try (1/2)^2; uponerror E do endtry")
