from itertools import product
from operator import mul

import pytest
import sympy
from sympy.polys.orderings import MonomialOrder

from minlang import ScriptError, run
from minlang.algebra.fan.cones import Facet, inner_facets


class Weighted(MonomialOrder):
    is_global = True

    def __init__(self, weights):
        self.weights = weights

    def __call__(self, monomial):
        return sum(map(mul, self.weights, monomial)), monomial

    def __eq__(self, other):
        return self is other

    __hash__ = object.__hash__


@pytest.mark.parametrize(
    ("names", "generators", "weights"),
    [
        ("x,y", "x^2 - y, y^3 - x*y + 2", range(1, 8)),
        ("x,y", "x^2*y - 1, 2*x*y^2 - x - 3", range(1, 8)),
        ("x,y", "x - y^3, y^4 - 1", range(1, 8)),
        ("x,y,z", "x^2 - y, x^3 - z", (1, 2, 3, 5, 9)),
        ("x,y,z", "2*x + 3*y + z, y*z - 5", (1, 2, 3)),
    ],
)
def test_the_bases_are_those_that_sympy_finds_on_a_grid_of_weights(names, generators, weights):
    ideal, fan, universal = run(
        f"Use QQ[{names}]; I := ideal({generators}); [I, GroebnerFanReducedGBases(I), UniversalGBasis(I)]"
    )
    symbols, system = sympy.symbols(names), [g.to_sympy() for g in ideal.gens]
    expected = {
        frozenset(sympy.groebner(system, *symbols, order=Weighted(w), domain="QQ").exprs)
        for w in product(weights, repeat=len(symbols))
    }
    assert {frozenset(g.to_sympy() for g in basis) for basis in fan} == expected
    assert fan[0] == ideal.groebner_basis()
    monic = [sympy.Poly(g.to_sympy(), symbols).monic() for g in universal]
    assert len(monic) == len(set(monic))
    assert set(monic) == {sympy.Poly(g, symbols).monic() for basis in expected for g in basis}


@pytest.mark.parametrize(
    ("source", "count"),
    [
        # Sturmfels, "Gröbner Bases and Convex Polytopes", example 3.9.
        ("ideal(x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1)", 360),
        # For a principal ideal, the vertices of the Newton polytope that positive weights can see.
        ("ideal(x + y + z + 1)", 3),
        ("ideal(x^4 + x^2*y^2 + y^4 + x*y)", 2),
        ("ideal(x^4 + x^3*y^3 + y^4)", 3),
        ("ideal(x^2, y)", 1),
        ("ideal(0)", 1),
        ("ideal(1)", 1),
    ],
)
def test_the_number_of_cones(source, count):
    assert run(f"len(GroebnerFanReducedGBases({source}))") == count


def test_other_fields():
    assert run("Use GF(4)[x,y]; GroebnerFanReducedGBases(ideal(x + a*y, y^2 - 1))[2] = [y + x/a, x^2 - a^2]")


@pytest.mark.parametrize(
    ("generators", "denominator"),
    [("2*x + 3*y, y^2 - 4", 1), ("2*x + 3*y + 5*z", 1), ("6*x + 10*y + 1", 2), ("4*x^2 - 1", 4), ("0", 1)],
)
def test_essential_denominators(generators, denominator):
    assert run(f"EssentialDen(ideal({generators}))") == denominator


def test_an_essential_denominator_needs_the_rationals():
    with pytest.raises(ScriptError, match="over QQ"):
        run("Use ZZ/(5)[x]; EssentialDen(ideal(x))")


def test_redundant_inequalities_are_no_facets():
    facets = inner_facets([(1, -1, 0), (2, -2, 0), (0, 1, -1), (1, 0, -1), (1, 1, 0)], 3)
    assert set(facets) == {Facet((1, -1, 0), (2, 2, 1)), Facet((0, 1, -1), (2, 1, 1))}
