"""Triangular generators are a Lex basis, which the solver then works with in place of a graded one."""

import pytest

from minlang import run

TRIANGULAR = [
    "x - y^3, y^4 - 1",
    "(x - y^2)^2, (y^2 - 4)^2*(3*y - 1)",
    "2*x^2 - y^5 - x*y, y^2*(y - 2)",
    "(x - y^2)*(x - 1), y^3 - y",
]


def test_points_and_multiplicities_are_those_of_the_factors():
    script = f"Use QQ[x,y]; [[s.re, s.multiplicity] | s in Solve([{TRIANGULAR[1]}])]"
    assert run(f"{script} = [[[1/9, 1/3], 2], [[4, -2], 4], [[4, 2], 4]]") is True


@pytest.mark.parametrize("generators", TRIANGULAR)
@pytest.mark.parametrize(
    ("field", "question"),
    [
        *((field, "Solve") for field in ("QQ", "ZZ/(7)", "GF(25)")),
        *((field, "RUR") for field in ("QQ", "ZZ/(101)")),
        ("QQ", "RationalSolve"),
        ("QQ", "UniversalGBasis"),
        ("GF(25)", "UniversalGBasis"),
    ],
)
def test_other_generators_give_the_same_answer(field, question, generators):
    script = f"Use {field}[x,y]; L := [{generators}]; M := [L[1] + x^2*L[2], x*L[1] + L[2], L[2]];"
    assert run(f"{script} {question}(ideal(L)) = {question}(ideal(M))") is True
