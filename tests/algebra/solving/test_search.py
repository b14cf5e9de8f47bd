"""Points in a finite field of systems of positive dimension, against enumeration and known counts."""

from itertools import product

import pytest

from minlang import Ideal, Ring, ScriptError, run, tuning
from minlang.algebra.solving import search


@pytest.mark.parametrize(
    "limits", [(10_000, 64), (0, 64), (0, 0)], ids=["as given", "field equations", "Lex"]
)
@pytest.mark.parametrize("size", [2, 4, 5])
def test_against_enumeration(monkeypatch, size, limits):
    monkeypatch.setattr(tuning, "SEARCHED_POINTS", limits[0])
    monkeypatch.setattr(tuning, "FIELD_EQUATION_SIZE", limits[1])
    ring = Ring("x, y, z", size)
    x, y, z = ring.gens
    a = ring.field.gens[0] if ring.field.gens else ring.field(1)
    field = {ring.field(i) + j * a for i in range(5) for j in range(2)}
    for system in [[x**3 - a * y**2], [x * y - z, x * (z - 1)], [y**2 + y + 1], [x**13 - x * z], [0 * x]]:
        found = [tuple(s) for s in Ideal(system).solve()]
        assert len(found) == len(set(found))
        assert set(found) == {p for p in product(field, repeat=3) if not any(f(*p) for f in system)}


def test_cocoas_example():
    assert run("Use ZZ/(3)[x,y]; RationalSolve([x^3 - y^2]).AffinePts = [[0, 0], [1, -1], [1, 1]]")


def test_a_circle_has_p_plus_one_points_if_minus_one_is_no_square():
    assert run("Use ZZ/(1019)[x,y]; len(Solve([x^2 + y^2 - 1]))") == 1020
    assert run("Use ZZ/(1019)[x,y]; len(Solve([x^2 + y^2 - 1], record[nonzero := x*y]))") == 1016


def test_curves_with_few_points_in_a_large_field():
    setting = "Use ZZ/(2^61 - 1)[x,y];"  # -1 is no square, so x^2 + y^2 vanishes only at 0
    assert run(setting + "RationalSolve([(x^2 + y^2)*((x - 1)^2 + 4*y^2)]).AffinePts = [[0, 0], [1, 0]]")
    assert run(setting + "Solve([x^2 + 1])") == []


def test_too_many_points():
    with pytest.raises(ScriptError, match="dimension 1"):
        run("Use ZZ/(2^61 - 1)[x,y]; Solve([x*y - 1])")
    with pytest.raises(ScriptError, match=f"{2**29} solutions"):
        run("Use ZZ/(2)[x[1..30]]; Solve([x[1] + x[2]])")


def test_a_search_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(search, "_MOST", 8)
    with pytest.raises(ScriptError, match="more than 8 solutions"):  # the two axes have 9 points
        run("Use ZZ/(5)[x,y]; Solve([x*y])")
