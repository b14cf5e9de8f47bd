import pytest
from differential import equations


@pytest.mark.parametrize("number", [0, 25, 2, 11, 12, 36, 38, 7])  # SymPy is quick on these
def test_solve_agrees_with_sympy(number):
    assert equations.compare(number) == "agree"


@pytest.mark.parametrize(
    ("spoil", "outcome"),
    [(lambda points: points[1:], "missed"), (lambda points: [[z + 1e-20 for z in points[0]]], "invented")],
)
def test_a_wrong_answer_would_be_noticed(spoil, outcome, monkeypatch):
    right = equations.System.ours
    monkeypatch.setattr(equations.System, "ours", lambda system: spoil(right(system)))
    assert equations.compare(0).startswith(f"FAILED: {outcome}")
