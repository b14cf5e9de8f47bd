"""Inputs made to defeat the engine's fixed primes and fixed random choices."""

from math import prod

import pytest
from properties.fields import driver_primes
from scripts import minlang

# Each claim holds for every N above 1.
CLAIMS = {
    "points that collide": """
        I := ideal(x*(x - N), y^2 - y);
        IsRadical(I) and EqSet(PrimaryDecomposition(I), [ideal(x - c[1], y - c[2]) | c in [0, N] >< [0, 1]]);
    """,
    "fat points that collide": """
        I := ideal(x^2*(x - N), y^2*(y - N));
        radical(I) = ideal(x*(x - N), y*(y - N))
          and [multiplicity(Q) | Q in PrimaryDecomposition(I)] = [1, 2, 2, 4];
    """,
    "a field that ramifies": "IsMaximal(ideal(x^2 + N, y^2 - x));",
    "a point at infinity": "ReducedGBasis(ideal(N*x^2 - x, y - x)) = [x - y, y^2 - y/N];",
    "a point at infinity behind monic generators": """
        ReducedGBasis(ideal(x*y - 1, x*y - 1 + y - N)) = [y - N, x - 1/N];
    """,
    "the unit ideal in disguise": "IsOne(ideal(x^2 - y, y^2 - 2, x^2 - y + N));",
    "a curve that is a point": "ideal(x*y - x, x*y - x + N*y - N*2) = ideal(x, y - 2);",
    "a coefficient that vanishes": "MinPoly(x, ideal(x^3 + N*x + 1, y), x) = x^3 + N*x + 1;",
    "a coefficient that looks small": "MinPoly(x, ideal(x^2 - N - 1, y), x) = x^2 - N - 1;",
    "an element that vanishes": "MinPoly(N*x, ideal(x^2 - 2, y), x) = x^2 - 2*N^2;",
    "an element with a denominator": "MinPoly(x/N, ideal(x^2 - 2, y), x) = x^2 - 2/N^2;",
    "a checked answer": "MinPoly(x, ideal(N*x^2 - x, y - x), x, 2) = x^2 - x/N;",
    "a divisor that vanishes": "ideal(x^2 - x, y) : ideal(N*x) = ideal(x - 1, y);",
    "a divisor that seems to meet a point": "ideal(x^2 - x, y) : ideal(x + N) = ideal(x^2 - x, y);",
    "ideals that seem equal": "intersection(ideal(x, y), ideal(x - N, y)) = ideal(x^2 - N*x, y);",
    "given points that collide": "IdealOfPoints(R, [[0, 0], [N, 1], [0, N]]) = "
    "ideal(x, y)*ideal(x - N, y - 1)*ideal(x, y - N);",
    "a projection that collides": "elim(x, ideal(x^2 - x, y - N*x)) = ideal(y^2 - N*y);",
    "a change of ordering": """
        Use QQ[x,y], Lex;
        ReducedGBasis(ideal(y^2 - N*x, x^2 - 1)) = [y^4 - N^2, x - y^2/N];
    """,
}


def assert_all_true(claims, start=""):
    """In a process of their own, so that an endless loop fails the test."""
    source = "\n".join(
        f'Use R ::= QQ[x,y]; {start} print "{name}: "; {claim}' for name, claim in claims.items()
    )
    finished = minlang("--timeout", 50, input=source)
    assert (finished.stderr, finished.stdout.splitlines()) == ("", [f"{name}: true" for name in claims])


@pytest.mark.parametrize(
    "unlucky",
    [slice(1), slice(1, 2), slice(2), slice(1, 9), slice(0, 20, 2), slice(1, 20, 2), slice(140)],
    ids=str,
)
def test_primes_in_the_coefficients(unlucky):
    assert_all_true(CLAIMS, f"N := {prod(driver_primes(140)[unlucky])};")


@pytest.mark.parametrize(
    "factor", ["16294208416658607535*x - 7960286522194355700", "1813382118*x - 827307999"]
)
@pytest.mark.parametrize("use_kernel", "01")
def test_a_root_that_a_fixed_projection_would_miss(factor, use_kernel, monkeypatch):
    """The coefficients are the first two numbers that each path's generator gives for the seed 0."""
    monkeypatch.setenv("MINLANG_KERNEL", use_kernel)
    claims = {"checked": "MinPoly(x, I, x, 20) = monic(g);", "proved": "MinPoly(x, I, x) = monic(g);"}
    assert_all_true(claims, f"g := ({factor})*(x - 1); I := ideal(g, y);")


def test_sparse_bases_of_huge_colength():
    claims = {
        "Lex": """
            Use ZZ/(101)[x,y], Lex;
            ReducedGBasis(ideal(x^1001 - y, y^1001 - 1, x^1001*y - y^2)) = [y^1001 - 1, x^1001 - y];
        """,
        "GF(4)": """
            Use GF(4)[x,y];
            ReducedGBasis(ideal(a*x^1001 - y, y^1001 - 1)) = [y^1001 - 1, x^1001 - y/a];
        """,
    }
    assert_all_true(claims)
