"""Lex bases from a univariate representation, against SymPy's."""

import pytest
import sympy

from minlang import run, tuning
from minlang.engine.points import shape


@pytest.mark.parametrize("quick_bits", [0, 10**9])
@pytest.mark.parametrize(
    "system",
    [
        "3*x^2 - y*z + 1, 2*y^2 - x + z, 5*z^2 - x*y - 7",
        "x*y - 1, x + y - z, z^2 - 2*y - 3",
        "x + y - 1, x - y, 3*z - x",
        "x^2 - y, x*y - z, (x - 1)^2*(z - 2)",
    ],
)
def test_against_sympy(monkeypatch, system, quick_bits):
    monkeypatch.setattr(tuning, "QUICK_SHAPE_BITS", quick_bits)
    ideal = run(f"Use QQ[x,y,z]; ideal({system})")._inner.ambient
    found = shape.basis_for(ideal.algebra, run("Use QQ[x,y,z], Lex; ideal(x)")._inner.ring.order)
    xs = sympy.symbols("x y z")
    given = [g.to_sympy() for g in run(f"[{system}]")]
    expected = [g.monic().as_dict() for g in sympy.groebner(given, *xs, order="lex").polys[::-1]]
    assert [
        {e: sympy.Rational(int(c.p), int(c.q)) for e, c in g.terms()} for g in found.polynomials
    ] == expected
