import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy
from sympy import CRootOf, Eq, I, Matrix, Ne, Rational, Symbol, cbrt, cos, pi, sqrt

from minlang import AlgebraError, ConversionError, Ideal, LimitError, Ring, solve

x, y, a, b, c = sympy.symbols("x y a b c")


def rows(equations, *unknowns, **options):
    return [tuple(s.values()) for s in solve(equations, *unknowns, **options)]


def values(equations, *unknowns, **options):
    return [value for (value,) in rows(equations, *unknowns, **options)]


def test_every_form_of_input():
    u, v = Ring("x, y").gens
    forms = [
        [x + y - 3, Eq(x * y, 2)],
        Matrix([x + y - 3, x * y - 2]),
        Eq(Matrix([x + y, x * y]), Matrix([3, 2])),
        Eq(x + y, 3) & Eq(x * y, 2),
        {sympy.Poly(x + y - 3), x * y - 2},
        [u + v - 3, u * v - 2],
        Ideal(u + v - 3, u * v - 2),
        "x + y = 3, x*y == 2",
        "x + y = 3\n x**2 + y^2 = 5",
        "x + y − 3; x² + y² = 5·1",
        ["x + y = 3", x * y - 2],
    ]
    for form in forms:
        assert rows(form) == [(1, 2), (2, 1)], form


def test_the_keys_are_the_users_own():
    p, d, m = Symbol("x_{1}", positive=True), sympy.Dummy("d"), sympy.IndexedBase("m")[1]
    assert solve([p**2 - 4, d - p, m + d]) == [{p: 2, d: 2, m: -2}]
    assert solve("x_{1} = 2*λ; λ = lambda, lambda = 1") == [{"x_{1}": 2, "λ": 1, "lambda": 1}]
    entries = sympy.MatrixSymbol("M", 1, 2)
    assert solve(entries - Matrix([[1, 2]]), entries) == [{entries[0, 0]: 1, entries[0, 1]: 2}]
    (t,) = Ring("t").gens
    (solution,) = solve(t - 1)
    assert solution == {t: 1} and solution["t"] == solution[Symbol("t")] == 1
    assert list(solve([x - 1, y - 2], [y, x])[0]) == list(solve([x - 1, y - 2], "y x")[0]) == [y, x]
    with pytest.raises(KeyError):
        solution["s"]


def test_decimals_mean_what_they_print():
    assert rows([x - 0.1, y - Decimal("2.5e-3") * x]) == [(Fraction(1, 10), Fraction(1, 4000))]
    assert values("x^0.5 = 1.5e1") == values(x**0.5 - 15.0) == [225]


def test_floats_that_may_have_lost_the_solutions_are_warned_of():
    for equations in ([x - 1 / 3, 3 * x - 1], [sympy.Poly(x - a / 3.0), "3*x = a"], Matrix([x, x - 1e-17])):
        with pytest.warns(UserWarning, match="floats") as caught:
            assert solve(equations, x) == []
        assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert values([x - 0.5, 2 * x - 1]) == [Fraction(1, 2)]
        assert solve([x - 0.5, x > 1]) == solve([x - 1, x - 2]) == solve("x = 0.33, 3*x = 1") == []


@pytest.mark.parametrize(
    "number",
    [
        sqrt(2),
        cbrt(3),
        I,
        sqrt(1 + sqrt(2)),
        sqrt(1 - sqrt(2)),
        cbrt(-2),
        sqrt(I),
        cos(pi / 7),
        sympy.tan(pi / 9),
    ]
    + [sympy.GoldenRatio, sympy.exp(2 * pi * I / 5), CRootOf(x**3 - 3 * x + 1, 1), CRootOf(x**3 - x - 1, 1)],
    ids=str,
)
def test_only_the_root_that_sympy_means_counts(number):
    (value,) = values(x - number)
    assert complex(value) == pytest.approx(complex(number.n(8)), rel=1e-6) and value == number


def test_constants_that_are_related():
    zero = sqrt(2) + sqrt(3) - sqrt(5 + 2 * sqrt(6))
    assert values(x**2 - 2 * sqrt(2) * x + 2) == [sqrt(2)]
    assert values(zero * x**2 + x - 1) == [1]
    assert values((zero + 2 * sqrt(5 + 2 * sqrt(6))) * x) == [0]  # it vanishes at another embedding
    with pytest.raises(AlgebraError, match="infinitely many"):
        solve(zero * x)
    assert values("x = I*sqrt(-4)") == [-2] and rows("I*R = 6, R = 2", "I, R") == [(3, 2)]


def test_denominators():
    assert values((x**2 - 1) / (x - 1)) == [-1]
    assert values("x/x = 1, x^2 = x") == [1]
    assert rows([x / y - 2, x * y - 8 * y]) == [(8, 4)]
    assert rows([x * (x - 1) / y, y * (y - 2), x]) == [(0, 2)]
    assert rows([(x * y - x) / (x + y), (x**2 - x) / x / y]) == [
        (1, 1)
    ]  # cleared, the line x = 0 solves both
    assert values("1/(1/x) = 0") == []


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (sqrt(x) + x - 2, [1]),
        (sqrt(x) + 1, []),
        (sqrt(x) - I, [-1]),
        (sqrt(x) + I, []),
        (sqrt(x), [0]),
        (cbrt(x) + 2, []),
        (cbrt(x) - 1 - sqrt(3) * I, [-8]),
        (cbrt(x) - 1 + sqrt(3) * I, []),
        (sqrt(x) - cbrt(x) - 4, [64]),
        (sqrt(x + sqrt(x)) - sqrt(6), [4]),
        (1 / sqrt(x) - 2, [Fraction(1, 4)]),
        (x ** Rational(3, 2) + 8, [-2 - 2 * sqrt(3) * I, -2 + 2 * sqrt(3) * I]),
        (sqrt(x) * sqrt(x - 3) + 2, [-1]),
        (sqrt(Symbol("r", real=True) ** 2) - 3, [-3, 3]),
    ],
    ids=str,
)
def test_roots_are_principal(equation, expected):
    assert values(equation) == expected


def test_conditions_are_decided_exactly():
    two = [x**2 - 2, y**2 - 8]
    assert len(solve([*two, 2 * x - y > 0])) == 1 and len(solve([*two, 2 * x - y >= 0])) == 3
    assert len(solve([*two, Ne(2 * x, y)])) == 2
    assert values([x**2 - 2, x < sqrt(2) + Rational(1, 10**200), x > 0]) == [sqrt(2)]
    assert values([x**4 - 1, x <= 1]) == values(x**4 - 1, real=True) == [-1, 1]
    assert values("x^3 = x, -1 < x <= 1") == [0, 1]
    assert values([x**4 - 1, x**2 < 0]) == [-I, I]
    assert rows([x * y, x * (x - 1), Ne(x, 0)]) == [(1, 0)]


@pytest.mark.parametrize(
    ("assumptions", "expected"),
    [
        ({"real": True}, [-2, -sqrt(2), 0, Fraction(1, 2), sqrt(2), 3]),
        ({"real": False}, [-I, I]),
        ({"positive": True}, [Fraction(1, 2), sqrt(2), 3]),
        ({"nonpositive": True}, [-2, -sqrt(2), 0]),
        ({"nonzero": True, "rational": True}, [-2, Fraction(1, 2), 3]),
        ({"integer": True}, [-2, 0, 3]),
        ({"odd": True}, [3]),
        ({"irrational": True}, [-sqrt(2), sqrt(2)]),
        ({"imaginary": True}, [-I, I]),
    ],
    ids=str,
)
def test_assumptions_filter(assumptions, expected):
    t = Symbol("t", **assumptions)
    assert values(sympy.expand(t * (t + 2) * (t - 3) * (2 * t - 1) * (t**2 - 2) * (t**2 + 1))) == expected


def test_infinitely_many_solutions():
    with pytest.raises(AlgebraError, match="dimension 1, with y free(?s:.*)isolated=True"):
        solve([x * y, x * (x - 1)])
    assert rows([x * y, x * (x - 1)], isolated=True) == [(1, 0)]
    assert solve(x * y, isolated=True) == solve([x - 1, x - 2]) == solve(sympy.false) == []


def test_an_isolated_solution_holds_only_while_it_stays_off_the_curves():
    p = sympy.Symbol("p")
    found = solve([x * y, x * (x - p + 1)], [x, y], isolated=True)
    assert found == [{x: p - 1, y: 0}]
    assert not found.condition.subs(p, 1) and found.condition.subs(p, 2)
    assert solve(x * y - p, [x, y], isolated=True) == []
    assert solve("1 = 1") == [{}]


def at(solutions, point):
    """The solutions at values of the parameters for which the result says that it holds."""
    assert solutions.condition.subs(point) == sympy.true
    kept = (s for s in solutions if bool(s.condition.subs(point)))
    return {tuple(sympy.N(v.subs(point), 12, chop=True) for v in s.values()) for s in kept}


@pytest.mark.parametrize(
    "equations",
    [
        [a * x**2 + b * x + c, y - x**2],
        [a * x + b * y - 1, c * x - y],
        [x**2 - a, y**2 - b * x],
        [x**3 - a * x + 1, x * y - b],
        [sqrt(x + a) - x, y - 1 / (x - b)],
        [x - sqrt(2 * a), y**2 - b, y >= 0],
        [x**2 - 2 * sqrt(2) * a * x + 2 * a**2, y],
    ],
    ids=str,
)
def test_formulas_specialise_to_the_solutions(equations):
    generic = solve(equations, [x, y])
    for point in ({a: 3, b: 5, c: -7}, {a: Rational(-1, 8), b: -2, c: 1}):
        special = solve([e.subs(point) for e in equations], [x, y])
        assert at(generic, point) == {tuple(sympy.N(v, 12, chop=True) for v in s.values()) for s in special}


def test_the_forms_of_formulas_and_their_conditions():
    root = sqrt(b**2 - 4 * a * c)
    quadratic = solve(a * x**2 + b * x + c, x)
    assert [sympy.expand(2 * a * s[x]) for s in quadratic] == [-b - root, -b + root]
    assert quadratic.condition == Ne(a, 0) and repr(quadratic).endswith("\nwhere Ne(a, 0)")
    assert solve([a * x, y], [x, y]).condition == Ne(a, 0)
    assert solve([x - 1, x - a], x) == [] and solve([x - 1, x - a], x).condition == Ne(a - 1, 0)
    assert solve(x / (x - a) - b, x).condition == Ne(a, 0) & Ne(b - 1, 0)
    assert solve([x**2 - a, y**2 - x - b], [x, y])[-1] == {x: sqrt(a), y: sqrt(b + sqrt(a))}
    p, q = sympy.symbols("p q", positive=True)
    assert solve(p**2 - q, p) == [{p: sqrt(q)}] and solve(x**2 + q, x, real=True) == []
    cubic = solve(x**3 - a * x + 1, x)
    assert str(cubic[2][x]) == "Root(_z**3 - _z*a + 1, 2)"
    assert cubic[2][x].diff(a).subs(a, 2) == 1  # x/(3*x^2 - a) at x = 1
    real = solve(x**3 - a * x + 1, x, real=True)
    stored = pickle.loads(pickle.dumps(real))
    assert stored == real and [s.condition for s in stored] == [s.condition for s in real]


def test_it_shows_as_a_table():
    solutions = solve("x^2 = 2, 33102*y = 103993")
    assert repr(solutions).split("\n") == [
        " x                   y",
        "-1.414213562373095   103993/33102 (3.1415926530)",
        " 1.414213562373095   103993/33102 (3.1415926530)",
    ]
    assert r"\hline -1.414213562373095 & \frac{103993}{33102}" in solutions._repr_latex_()
    assert pickle.loads(pickle.dumps(solutions)) == solutions


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((sympy.sin(x) - 1,), ConversionError, r"sin\(x\)"),
        ((2**x - 1,), ConversionError, r"2\*\*x"),
        ((x - pi,), ConversionError, "pi is not known to be an algebraic"),
        ((x == 1,), ConversionError, "f - g"),
        (("sin(x) = 1",), ConversionError, r"sin\(\.\.\.\)"),
        (("__import__('os')",), ConversionError, "only functions"),
        (("2x = 1",), ConversionError, r"needs its \*.*\n  2x = 1\n   \^"),
        (("x + y\n- x",), ConversionError, "end the line before"),
        (("x^y = 1",), ConversionError, "exponent"),
        (("(x + 1",), ConversionError, "ends too early"),
        (("x = 1/0",), AlgebraError, "division by zero"),
        (("x = 1/(sqrt(8) - 2*sqrt(2)), x/(y - y)",), AlgebraError, "division by zero"),
        (("(" * 5000 + "x",), LimitError, "nested"),
        (("x = 2^(10^12)",), LimitError, "large"),
        ((x - 1, x + 1), ConversionError, "cannot be an unknown"),
        ((x - 1, Symbol("x", real=True)), ConversionError, "two different symbols"),
        ((Ring("t", 5).gens,), ConversionError, r"ZZ/\(5\)"),
        ((x - float("inf"),), ConversionError, "oo"),
    ],
    ids=range(18),
)
def test_refusals(arguments, error, message):
    with pytest.raises(error, match=message):
        solve(*arguments)


@pytest.mark.parametrize(
    ("equation", "error", "message"),
    [
        ("x = 2^(1/10000019)", LimitError, "too high an index"),
        ("x = sqrt(0^(-1))", AlgebraError, "division by zero"),
        ("x = sqrt(3^1000000000)", LimitError, "too large"),
    ],
)
def test_powers_that_are_refused(equation, error, message):
    with pytest.raises(error, match=message):
        solve(equation)


def test_a_root_just_beside_the_cut_is_told_from_its_neighbour():
    """A principal fourth root has an argument of at most pi/4, which is that of 1 + i."""
    tiny, root = Rational(1, 10**60), x ** Rational(1, 4)
    assert values(root - (1 + tiny + I), x) == [sympy.expand((1 + tiny + I) ** 4)]
    assert values(root - (1 - tiny + I), x) == []


def test_infinitely_many_solutions_with_a_parameter():
    with pytest.raises(AlgebraError, match="infinitely many"):
        solve([x * y - a, 2 * x * y - 2 * a], [x, y])
