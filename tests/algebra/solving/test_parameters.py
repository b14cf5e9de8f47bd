"""Solve with parameters, under its options. Each expected condition is worked out in the comment."""

import pickle

import pytest
from scripts import Run, error_of, output_of

import minlang
from minlang import ConversionError, Ring


def solved(ring, system, options):
    run = Run()
    run.output(f"Use {ring}; S := Solve({system}, record[{options}]);")
    return run


@pytest.mark.parametrize(
    ("ring", "system", "options", "rows", "factors"),
    [
        ("QQ(a)[x]", "a*x^2 - x", "conditions := true", 2, {"a"}),  # 1/a escapes
        ("ZZ/(5)(a)[x]", "a*x^2 - x", "conditions := true", 2, {"a"}),
        ("QQ(a)[x]", "x - 1", "nonnegative := x/a", 1, {"a"}),  # the condition has a pole
        ("QQ(a)[x]", "x - 1", "nonzero := 1/a, conditions := true", 1, {"a"}),
        ("QQ(a)[x,y]", "[x - 1, y]", "nonzero := x - a, conditions := true", 1, {"a - 1"}),
        ("QQ(a)[x]", "(x - a)^2*(x - 1)", "nonzero := x - a, conditions := true", 1, {"a - 1"}),
        ("QQ(a)[x,y]", "[x*(x - a), x*(y - 1)]", "isolated := true", 1, {"a"}),  # (0, 1) lies on x = 0
        ("QQ(a)[x]", "[x - a, x - 1]", "conditions := true", 0, {"a - 1"}),  # there x = 1 solves it
        # The root is x + y, which is 0 at two points if a = b.
        ("QQ(a,b)[x,y]", "[x^2 - a, y^2 - b]", "positive := [x, y]", 1, {"a", "b", "a - b"}),
    ],
)
def test_where_the_list_is_right(ring, system, options, rows, factors):
    run = solved(ring, system, options)
    assert run.output("len(S)") == str(rows)
    assert set(run.output("GenericCondition(S).factors")[1:-1].split(", ")) == factors
    provided = run.output("S").splitlines()[-1].removeprefix("provided ")
    assert set(provided.split(", ")) == {f"{g} <> 0" for g in factors}


def test_an_empty_list_keeps_its_condition_in_latex():
    run = solved("QQ(a)[x]", "[x - a, x - 1]", "conditions := true")
    assert r"a - 1 \ne 0" in run.output("latex(S)")


def test_only_a_list_with_a_condition_has_one():
    assert "conditions := true" in error_of("Use QQ(a)[x]; GenericCondition(Solve(x - a));").message


def test_a_sign_that_depends_on_the_parameters_stays_with_its_row():
    run = solved("QQ(a)[x]", "x^2 - a", "real := true, nonnegative := x - 1")
    assert run.output("[S[1].MinPoly, S[1].real, S[1].nonnegative]") == "[z^2 - a, [z], [z - 1]]"


def test_a_sign_without_parameters_is_decided():
    """Of i, -i, -1, 2 and a, the last two may be positive."""
    run = solved("QQ(a)[x]", "(x^2 + 1)*(x + 1)*(x - 2)*(x - a)", "positive := x")
    assert run.output("[[s.point, s.positive] | s in S]") == "[[[2], []], [[a], [a]]]"


@pytest.mark.parametrize(
    ("option", "signs"), [(", embedding := [1.41]", "[[]]"), (", embedding := [-1.41]", "[]"), ("", "[[r]]")]
)
def test_an_embedding_decides_the_sign_of_a_generator(option, signs):
    source = "Use P ::= QQ[r]; K := P/ideal(r^2 - 2); Use K(a)[x];"
    solving = f"Solve(a*x - a*r, record[positive := x{option}])"
    assert output_of(f"{source} [s.positive | s in {solving}]") == signs


@pytest.mark.parametrize("p", [0, 5])
def test_python_gives_the_rows_with_their_multiplicities(p, tmp_path):
    found = Ring("x", p, parameters="a").ideal("(x - a)^3*(x^2 - a)").solve()
    for rows in found, pickle.loads(pickle.dumps(found)):
        assert [(str(s["x"]), s.multiplicity, str(s.polynomial)) for s in rows] == [
            ("a", 3, "z"),
            ("z", 1, "z^2 - a"),
        ]
    assert repr(found).splitlines()[-1].endswith("z^2 - a = 0") and "z^2 - a = 0" in repr(found[1])
    assert "z^2 - a = 0" in found._repr_latex_()
    if not p:
        with pytest.raises(TypeError, match="depend on the parameters"):
            assert found[0].is_real
    with pytest.raises(ConversionError, match="cannot be saved"):
        minlang.save(tmp_path / "rows.json", found[1])
