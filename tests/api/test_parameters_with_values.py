"""Solutions with parameters, at values that are not algebraic, or are floats."""

import pickle

import mpmath
import numpy
import pytest
import sympy
from sympy import E, I, Ne, Rational, Symbol, besselj, log, pi, sin, sqrt

from minlang import LimitError, MinlangError, solve

x, y, a, b = sympy.symbols("x y a b")
CUBIC = solve(x**3 - a * x + 1, x)
REAL_CUBIC = solve(x**3 - a * x + 1, x, real=True)


def holding(solutions, value):
    return [complex(s[x].subs(a, value)) for s in solutions if s.condition.subs(a, value)]


def true_roots(*coefficients):
    """By mpmath: the real ones first, and then by real and imaginary part."""
    roots = mpmath.polyroots([sympy.N(c, mpmath.mp.dps) for c in coefficients], extraprec=300, maxsteps=200)
    return sorted(roots, key=lambda z: (z.imag != 0, round(float(z.real), 10), z.imag))


@pytest.mark.parametrize("value", [pi / 4, pi, -E, log(7), sin(1) + 2, sqrt(pi), pi + I], ids=str)
def test_a_root_has_true_digits_and_is_known_to_be_real(value):
    with mpmath.workdps(60):
        true = true_roots(1, 0, -value, 1)
        for solution, z in zip(CUBIC, true, strict=True):
            assert abs(mpmath.mpmathify(solution[x].subs(a, value).n(60)) - z) < 1e-58
    assert holding(REAL_CUBIC, value) == pytest.approx([complex(z) for z in true if not z.imag])


def test_each_function_has_sympys_value():
    circular = ["sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan"]
    names = ["exp", "log", "gamma", "erf", *circular, *(f"{name}h" for name in circular)]
    values = [getattr(sympy, name)(pi if name == "acosh" else pi / 11 + Rational(1, 9)) for name in names]
    values += [log(-pi), sympy.cbrt(-pi), (-pi) ** Rational(-2, 3), (-2) ** pi, sympy.re(sympy.gamma(1 + I))]
    for value in [*values, sympy.EulerGamma, sympy.Catalan]:
        z = complex(CUBIC[0][x].subs(a, value))
        assert (z**3 + 1) / z == pytest.approx(complex(value)), value


def test_the_number_of_real_roots_changes_at_the_discriminant():
    double = 3 / sympy.cbrt(4)  # 4*a^3 = 27
    assert [len(holding(REAL_CUBIC, double + sign * pi / 10**60)) for sign in (-1, 1)] == [1, 3]


def test_roots_on_the_axes_and_roots_of_roots():
    quartic = solve(x**4 + a * x**2 - 1, x)
    assert [complex(s[x].subs(a, pi)) for s in quartic] == pytest.approx(true_roots(1, 0, pi, 0, -1))
    for s in solve([x**3 - a * x + 1, y**3 - x * y - 1], [x, y]):
        u, v = (complex(value.subs(a, pi / 4)) for value in s.values())
        assert abs(u**3 - numpy.pi / 4 * u + 1) + abs(v**3 - u * v - 1) < 1e-14
    assert solve(x**3 - a * x + b, x)[1][x].subs({a: pi, b: 0}).n() == 0
    with pytest.raises(LimitError):
        CUBIC[0][x].subs(a, pi).n(10**9)


@pytest.mark.parametrize(
    ("assumption", "at_pi", "at_minus_pi"),
    [
        *(("real", 2, 0), ("positive", 1, 0), ("negative", 1, 0), ("nonnegative", 1, 0)),
        *(("nonpositive", 1, 0), ("nonzero", 2, 0), ("imaginary", 0, 2), ("integer", 0, 0)),
    ],
)
def test_assumptions_are_decided(assumption, at_pi, at_minus_pi):
    t = Symbol("t", **{assumption: True})
    solutions = solve(t**4 - a * t**2 + t**2 * b - a * b, t)  # (t^2 - a)*(t^2 + b)
    for value, count in ((pi, at_pi), (-pi, at_minus_pi)):
        assert sum(bool(s.condition.subs({a: value, b: I})) for s in solutions) == count


@pytest.mark.parametrize("value", [pi / 4, 0.7, 0.3, 2, Rational(3, 4)], ids=str)
def test_the_principal_root_is_found_at_any_value(value):
    assert holding(solve(sqrt(x + a) - x, x), value) == pytest.approx([0.5 + (0.25 + float(value)) ** 0.5])
    assert holding(solve(sqrt(x) - a, x), -value) == [] and holding(solve(sqrt(x) - a, x), 0) == [0]


def test_what_is_undecided_is_neither_true_nor_false():
    p = Symbol("p", real=False)
    found = solve([a * b * x**3 - x + 1, x > 0, x < 1], x)
    tie = log(6) - log(2) - log(3)
    first = found[0].condition
    conditions = [first, ~first, first | (a > 0), found.condition & first, found.condition]
    conditions += [solve(p**2 - a, p)[0].condition, solve(sqrt(x + a) - x, x)[0].condition]
    conditions += [first.subs(a, pi), first.subs({a: besselj(0, 1), b: 1}), (~first).subs(b, 1)]
    conditions += [solve([x - a, x > 0], x)[0].condition.subs(a, tie)]
    conditions += [REAL_CUBIC[1].condition.subs(a, 3 / sympy.cbrt(4) + tie)]
    for condition in conditions:
        stored = pickle.loads(pickle.dumps(condition))
        assert stored == condition
        for each in (condition, stored):
            with pytest.raises(TypeError, match="cannot decide") as caught:
                bool(each)
            assert isinstance(caught.value, MinlangError)


def test_conditions_are_still_sympys():
    found = solve([a * b * x**2 - 1, x >= 0, x <= 1], x)
    assert {found.condition} == {Ne(a, 0) & Ne(b, 0)} and str(found.condition) == "Ne(a, 0) & Ne(b, 0)"
    cases = sympy.Piecewise(*((s[x], s.condition) for s in found), (0, True))
    assert [cases.subs({a: 2, b: value}) for value in (2, -2)] == [Rational(1, 2), 0]
    found[0].condition = sympy.And(*found[0].condition.args)  # as older pickles hold it
    with pytest.raises(TypeError, match="cannot decide"):
        bool(pickle.loads(pickle.dumps(found))[0].condition)


def test_a_solution_that_never_holds_is_left_out():
    for equations in ("x = 1, a != a", "x = 1, a < a", "x != x + a - a", "x = a, x^2 != a^2"):
        assert (found := solve(equations, "x")) == [] and found.condition
    assert solve(Symbol("n", zero=True) * x - 1, x) == []


def test_a_root_is_lambdified():
    roots = [s[x] for s in CUBIC]
    for modules in ("math", "numpy"):
        for value in (0.25, 3, 1 + 2j):
            expected = true_roots(1, 0, -value, 1)
            assert sympy.lambdify(a, roots, modules)(value) == pytest.approx(expected, rel=1e-14)
    values = sympy.lambdify(a, roots[0])(numpy.array([[0, 2], [numpy.nan, 0]]))
    assert values.dtype == float and values[0] == pytest.approx([-1, -(1 + 5**0.5) / 2])
    assert numpy.isnan(values[1, 0])
    with mpmath.workdps(50):
        found = sympy.lambdify(a, roots, "mpmath")(+mpmath.pi)
        assert all(abs(z - w) < 1e-48 for z, w in zip(found, true_roots(1, 0, -pi, 1), strict=True))
    repeated = [s[x] for s in solve(x**3 - a * x + 2, x)]
    assert sympy.lambdify(a, repeated)(3.0) == [-2, 1, 1]


def test_sympys_logic_reads_a_condition():
    a, b, t, x = sympy.symbols("a b t x")
    condition = solve([a * b * x - 1], [x]).condition
    assert sympy.to_nnf(~condition) == sympy.to_cnf(sympy.Not(condition)) == sympy.Eq(a, 0) | sympy.Eq(b, 0)
    assert (condition & sympy.Eq(a, 0)) is sympy.false
    assert len((condition & sympy.Ne(t, 0)).args) == 3
    for undecided in condition, condition.simplify(), sympy.simplify(condition | sympy.Ne(t, 0)):
        with pytest.raises(TypeError, match="cannot decide"):
            bool(undecided)
    assert type(sympy.And(*condition.args)) is sympy.And and sympy.simplify(condition).subs({a: 1, b: 2})


def test_a_denominator_is_decided_at_complex_algebraic_values():
    t = sympy.Symbol("t")
    condition = solve((a**2 + a + 1) * t - 1, t).condition
    for each in condition, pickle.loads(pickle.dumps(condition)):
        assert each == Ne(a**2 + a + 1, 0) and Ne(a**2 + a + 1, 0) in {each}
        assert each.subs(a, (-1 + sympy.sqrt(3) * sympy.I) / 2) is sympy.false
        assert each.subs(a, sympy.CRootOf(t**3 + t + 1, 1)) is sympy.true
        assert ~each == sympy.Eq(a**2 + a + 1, 0)


def test_a_pole_of_a_chain_is_in_the_condition():
    """The basis has no denominator, but the formula x = (y^2 - 1)/a has."""
    x, y = sympy.symbols("x y")
    assert solve([x**2 - y - x, y**2 - a * x - 1], [x, y]).condition == Ne(a, 0)
