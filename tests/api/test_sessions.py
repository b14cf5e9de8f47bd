import pickle
from fractions import Fraction

import pytest
import sympy

from minlang import ConversionError, Ideal, MinlangError, Ring, ScriptError, Session, run


def test_values_come_back_as_python_values():
    x, _, _ = Ring("x, y, z").gens
    values = run('[2, 1/2, true, "a", record[n := [x]], ideal(x), RingOf(x), matrix([[1, 2]])]')
    assert values == [2, Fraction(1, 2), True, "a", {"n": [x]}, Ideal(x), x.ring, [[1, 2]]]
    assert list(map(type, values[:3])) == [int, Fraction, bool]
    assert run("n := 1;") is None
    with pytest.raises(ConversionError, match="a FUNCTION has no value in Python"):
        run("gcd")


def test_state_lasts_and_only_print_writes(capsys):
    session = Session()
    assert session.run("Use QQ[t]; n := 2; n; println 7; t^n") == Ring("t")("t^2")
    assert session["n"] == 2 and "t" in session and "x" not in session
    assert capsys.readouterr().out == "7\n"
    assert session.run("3; quit; 4;") == 3
    with pytest.raises(MinlangError, match="no variable x"):
        session["x"]
    assert "n" not in Session()


def test_values_go_in_as_copies():
    session, given = Session(), [1, Fraction(4, 2), {"f": sympy.Symbol("y") ** 2}, Ring("t").ideal("t^2")]
    session["L"] = given
    assert session.run("L[1] := 5; [type(L[2]) = INT, L[3].f = y^2, IsRadical(L[4])]") == [True, True, False]
    assert given[0] == 1
    session.run("Use QQ[x]")
    for name, value in [("x", 1), ("no name", 1), ("if", 1), ("n", 0.5), ("n", None), ("n", {1: 2})]:
        with pytest.raises(ConversionError):
            session[name] = value


@pytest.mark.parametrize(
    ("line", "column", "message"), [("  1/0;", 3, "division by zero"), ("2x;", 1, "2*x")]
)
def test_an_error_has_its_place_and_loses_nothing(line, column, message):
    session = Session()
    session.run("n := 1")
    with pytest.raises(ScriptError) as caught:
        session.run("n;\n" + line)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.line == 2 and column <= error.column <= len(line) and message in error.message
    assert f":2:{error.column}: error: " in str(error)
    assert session["n"] == 1
