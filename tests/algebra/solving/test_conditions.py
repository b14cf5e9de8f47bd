"""Solve's options, on systems whose solutions are known in radicals."""

from fractions import Fraction

import pytest

from minlang import ScriptError, run

PLANE = "Use QQ[x,y];"
ROOT_TWO = "Use P ::= QQ[a]; K := P/ideal(a^2 - 2); Use K[x];"
GAUSS = "Use P ::= QQ[i]; K := P/ideal(i^2 + 1); Use K[x];"


def values(script):
    return [
        [complex(round(a, 3), round(b, 3)) for a, b in zip(s["re"], s["im"], strict=True)]
        for s in run(script)
    ]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("real := true", [[0, 0], [1.414, -1.189], [1.414, 1.189]]),
        ("positive := x", [[1.414, -1.189], [1.414, 1.189]]),
        ("nonnegative := [y]", [[0, 0], [1.414, 1.189]]),
        ("positive := -x", [[-1.414, -1.189j], [-1.414, 1.189j]]),
        ("nonzero := [x^2 - 2]", [[0, 0]]),
        ("positive := [x^2 - 2]", []),
        ("positive := [y^4 - 2 + 1/10^70, y], digits := 3", [[1.414, 1.189]]),
        ("nonzero := 0", []),
    ],
)
def test_conditions_are_decided_exactly(options, expected):
    assert values(f"{PLANE} Solve([x^3 - 2*x, y^2 - x], record[{options}])") == expected


def test_a_nonzero_condition_removes_a_curve_and_keeps_multiplicities():
    (found,) = run(f"{PLANE} Solve([x*(x - 1)^2, x*(y - 2)], record[nonzero := x])")
    assert (found["re"], found["multiplicity"]) == ([1, 2], 2)


def test_embeddings():
    assert values(f"{ROOT_TWO} Solve(x^2 - a, record[embedding := 1.4])") == [[-1.189], [1.189]]
    assert values(f"{ROOT_TWO} Solve(x^2 - a, record[embedding := [-1]])") == [[-1.189j], [1.189j]]
    assert values(f"{ROOT_TWO} Solve(x^2 - 2, record[embedding := -1, positive := a*x])") == [[-1.414]]
    system = "(x^2 - 3)*(x - 2*i)"
    assert values(f"{GAUSS} Solve({system}, record[embedding := [[0, -1]]])") == [[-1.732], [1.732], [-2j]]
    found = run(f"{GAUSS} Solve({system}, record[embedding := [[0, 1]], real := true])")
    assert [s["IsReal"] for s in found] == [True, True]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (f"{ROOT_TWO} Solve(x - a)", r"record\[embedding := \[-1.414\]\]"),
        (f"{GAUSS} Solve(x - i, record[embedding := [0, 1]])", r"\[\[0, -1.000\]\], \[\[0, 1.000\]\]"),
        (f"{ROOT_TWO} Solve(x - a, record[embedding := 0])", "values of a single out no embedding"),
        ("Solve(x, record[embedding := 1])", "for a number field"),
        ("Solve(x, record[negative := x])", "no option negative; its options are digits, real"),
        ("Solve(x, record[real := 1])", "real must be BOOL"),
        ("Solve(x, record[positive := y])", "has y, which is not among the system's unknowns"),
        ("Use ZZ/(5)[x]; Solve(x, record[positive := x])", "only nonzero"),
    ],
)
def test_refusals(script, message):
    with pytest.raises(ScriptError, match=message):
        run(script)


def test_one_polynomial_is_solved_for_its_own_indeterminate():
    assert values("Solve(y^2 - 2, record[positive := y])") == [[1.414]]
    assert run("RationalSolve(2*z - 1).AffinePts") == [[Fraction(1, 2)]]


def test_a_long_fraction_shows_its_decimals(capsys):
    run("println Solve((7*x - 22)*(33102*x + 103993), 3);")
    lines = capsys.readouterr().out.splitlines()
    assert [line.split("   ")[0] for line in lines[1:]] == ["-103993/33102 (-3.1415926530)", " 22/7"]


def test_parameters(capsys):
    setting = 'K := NewFractionField(NewPolyRing(QQ, "a")); Use K[x]; f := x*(x - a)*(x^2 - a);'
    assert run(setting + "RationalSolve(f).AffinePts = [[0], [a]]")
    run(setting + "println Solve(f, record[nonzero := x]);")
    assert [line.split() for line in capsys.readouterr().out.splitlines()] == [
        ["x", "multiplicity", "where"],
        ["a", "1"],
        ["z", "1", "z^2", "-", "a", "=", "0"],
    ]
    with pytest.raises(ScriptError, match="give the parameters values"):
        run(setting + "ApproxSolve(f)")


def test_a_field_of_degree_one_needs_no_value():
    assert values("Use P ::= QQ[a]; K := P/ideal(a - 4); Use K[x]; Solve([x^2 - a])") == [[-2], [2]]


def test_values_of_a_generator_that_the_first_boxes_do_not_tell_apart():
    field = "Use P ::= QQ[a]; K := P/ideal((10^30*(a - 1))^2 - 2); Use K[x];"
    assert values(field + "Solve([x - 10^30*(a - 1)], record[embedding := [1 + 14/10^31]])") == [[1.414]]
