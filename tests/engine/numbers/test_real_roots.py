from fractions import Fraction
from itertools import pairwise

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from minlang import Ring, ScriptError, run

X = sympy.Symbol("x")
factors = st.lists(st.integers(-9, 9), min_size=1, max_size=6).filter(any).map(lambda c: sympy.Poly(c, X))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(factors, min_size=1, max_size=3), st.sampled_from([100, Fraction(1, 3), Fraction(1, 10**25)]))
def test_against_sturm_sequences(parts, width):
    f = sympy.prod(parts) * parts[0]
    source = f"f := one(CurrentRing)*({Ring('x')(f)});"
    roots, count, inside = run(
        source + f"[RealRoots(f, {width}), NumRealRoots(f), RealRoots(f, 1, [-1, 1/2])]"
    )
    f = f.sqf_part()
    assert len(roots) == count == f.count_roots()
    assert all(f.count_roots(r["inf"], r["sup"]) == 1 and r["sup"] - r["inf"] <= width for r in roots)
    assert all(left["sup"] < right["inf"] for left, right in pairwise(roots))
    assert len(inside) == f.count_roots(-1, sympy.Rational(1, 2))


def test_rational_roots_are_exact():
    assert run("RealRootsApprox((3*y - 1)^2*y*(y + 10^30))") == [-(10**30), 0, Fraction(1, 3)]


def test_close_roots_and_many_digits():
    assert run("NumRealRoots(x^21 - 2*(10^6*x - 1)^2)") == 3
    assert run("NumRealRoots((x - 1)^2 + 1/10^100)") == 0
    (root,) = run("RealRoots(x^3 - 2, 10^(-3000))")
    assert root["inf"] ** 3 < 2 < root["sup"] ** 3 and root["sup"] - root["inf"] <= Fraction(1, 10**3000)


def test_a_chebyshev_polynomial_has_only_real_roots():
    assert run(f"NumRealRoots({Ring('x')(sympy.chebyshevt(64, X))})") == 64


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("RealRoots(x - x)", "zero polynomial"),
        ("RealRoots(x*y)", "more than one indeterminate"),
        ("RealRoots(x, 0)", "must be positive"),
        ("RealRoots(x, 1, [2, 1])", "low <= high"),
        ("RealRoots(x^2 - 2, 10^(-1000001))", "at most"),
        ("Use ZZ/(7)[x]; NumRealRoots(x)", "rational coefficients"),
    ],
)
def test_errors(source, message):
    with pytest.raises(ScriptError, match=message):
        run(source)


@pytest.mark.parametrize(
    ("polynomial", "count"),
    [
        ("x^100000 - 2", 2),
        ("x^3*(x^2 - 1)^2*(2*x - 1)*(x^2 + 1)", 4),
        ("product([4*x - i | i in -20..20])*(x^2 - 2)", 43),
        ("x^2*(x - 1)^2", 2),
        ("x^0", 0),
    ],
)
def test_counting_without_factors(polynomial, count):
    assert run(f"NumRealRoots({polynomial})") == count


def test_roots_near_which_the_terms_cancel():
    """Those of Chebyshev's polynomial are cosines. It is irreducible for a power of 2."""
    f = str(sympy.chebyshevt(128, X)).replace("**", "^")
    found = run(f"Use QQ[x]; RealRoots({f}, 1/10^20)")
    assert len(found) == 128
    for k in 0, 1, 64, 127:
        exact = sympy.cos((255 - 2 * k) * sympy.pi / 256).evalf(60)
        assert sympy.Rational(found[k]["inf"]) < exact < sympy.Rational(found[k]["sup"])
