import math
import pickle
from fractions import Fraction
from itertools import product
from pathlib import Path

import mpmath
import numpy
import pytest
import sympy

from minlang import ConversionError, Ideal, LimitError, Ring, solve

X, Y, Z = sympy.symbols("x y z")
x, y = Ring("x, y").gens
CUBIC = solve([X**3 - X - 1, Y - X**2])
PLASTIC, LOWER, UPPER = (s[X] for s in CUBIC)


def root(n):
    return solve(f"x^2 = {n}")[-1]["x"]


def test_true_digits():
    ball = Ideal(x**5 - x - 1, y).solve(digits=3)[0][x]
    with mpmath.workdps(130):
        true = mpmath.findroot(lambda t: t**5 - t - 1, 1.2)
        assert abs(mpmath.mpf(ball) - true) < mpmath.mpf(10) ** -125
        assert str(sympy.N(ball, 100)) == mpmath.nstr(true, 100) == f"{ball:.99f}"
        assert abs(mpmath.polyval([1, 0, -1, -1], mpmath.mpmathify(LOWER))) < mpmath.mpf(10) ** -125
    assert float(ball) == float(true) and (ball.real, ball.radius) == (Fraction("1.167"), Fraction("0.001"))
    assert complex(solve("(x - 1)^2 = -2e-80")[1]["x"]) == complex(1, 2**0.5 * 1e-40)


def test_close_numbers_differ_and_equal_ones_agree():
    first, second = (Ideal(x**2 - 2, y - x - Fraction(k, 10**200)).solve()[1][y] for k in (0, 1))
    assert first != second and first < second and second - first == Fraction(1, 10**200)
    same = [first, root(8) / 2, Ideal(x**4 - 4, y).solve(digits=2)[1][x], 2 / root(2), abs(root(-2))]
    assert len(set(same)) == 1 and all(value == sympy.sqrt(2) == value for value in same)
    assert first != math.sqrt(2) and first < math.sqrt(2) and first < math.inf and root(-4) == 2j
    assert LOWER != UPPER and {LOWER.conjugate(): 1}[UPPER] and hash(root(-4)) == hash(2j)


@pytest.mark.parametrize("quick_bits", [0, 10**9], ids=["in a child", "at once"])
def test_arithmetic_across_solutions(quick_bits, monkeypatch):
    monkeypatch.setattr("minlang.tuning.QUICK_ANNIHILATOR_BITS", quick_bits)
    assert PLASTIC + LOWER + UPPER == 0 and PLASTIC * LOWER * UPPER == 1 and abs(LOWER) ** 2 * PLASTIC == 1
    assert str((root(2) + root(3)).minimal_polynomial()) == "z^4 - 10*z^2 + 1"
    assert str((1 / (PLASTIC + 1)).minimal_polynomial()) == "z^3 - 2*z^2 + 3*z - 1"
    assert isinstance(PLASTIC**3 - PLASTIC, Fraction) and (LOWER * UPPER).is_real and not LOWER.is_real
    with pytest.raises(ZeroDivisionError):
        1 / (PLASTIC + LOWER + UPPER)
    with pytest.raises(TypeError, match="not a real number"):
        sorted([LOWER, UPPER])


def test_long_formulas_need_no_minimal_polynomial():
    total = sum(s["x"] for s in solve("x^30 - 3*x^29 = 1"))
    assert float(total) == 3 and str(total - 3) == "0." + "0" * 15
    assert float(sum([root(2), root(3)] * 1500)) == pytest.approx(1500 * (2**0.5 + 3**0.5))


@pytest.mark.parametrize(
    "code",
    [
        *(abs, round, int, bool, math.floor, math.ceil, math.sqrt, complex),
        lambda v: (v // 2, 7 // v, v % 2, 7 % v, -v % 3, *divmod(v, 0.5), round(-v, 2), int(-v)),
        lambda v: (1 - v, v**-2, v**0.5, 2**v, v * 1j, v + 0.5, Fraction(1, 3) / v, v.conjugate(), v > 2.5),
        lambda v: numpy.array([v, v]) @ numpy.array([1, v]),
        lambda v: numpy.array([v], dtype=float)[0],
    ],
)
def test_code_for_a_float_works(code):
    for ball in (root(7), root(Fraction(25, 4))):
        assert numpy.array(code(ball), complex) == pytest.approx(numpy.array(code(float(ball)), complex))


def test_ties_are_rounded_exactly():
    many = math.prod(root(n) for n in (2, 3, 5, 7, 210, 2, 2)) / 168  # 5/2, which it does not know
    assert (round(many), round(many + 1), math.floor(2 * many), math.ceil(2 * many)) == (2, 4, 5, 5)
    assert hash(many) == hash(2.5)


@pytest.mark.parametrize(
    "number", [0.0, 0.125, -2.5, 0.1, 9.9999995, -1e-5, 0.00012, 123456.5, 999999.5, 1e22]
)
def test_formats_are_those_of_floats(number):
    (solution,) = solve(x - Fraction(number))
    for parts in product(
        ["", "*<", "=", "^"], ["", "+"], ["", "14"], ["", ","], ["", ".0", ".2", ".30"], "eEfg"
    ):
        assert format(solution[x], "".join(parts)) == format(number, "".join(parts))


def test_formats():
    assert f"{root(2):+08.3f}|{root(2):.1%}|{LOWER:.3f}|{root(2):.3}|{root(2):<18}|" == (
        "+001.414|141.4%|-0.662-0.562j|1.41|1.414213562373095 |"
    )


def test_a_format_without_a_precision_keeps_the_digits():
    two, third = root(2), root(Fraction(1, 9))
    assert f"{two:+}|{two: }|{-two:020}|{two:=+20}|{1000 * two:,}|{root(-2):+}" == (
        "+1.414213562373095| 1.414213562373095|-001.414213562373095|+  1.414213562373095|"
        "1,414.213562373095049|+1.414213562373095*i"
    )
    assert f"{third:+}|{-third:06}|{third * 10**4 / 1001:,}|{third * 3 * 10**7:+}" == (
        "+1/3|-001/3|10,000/3,003|+10000000"
    )


@pytest.mark.parametrize(
    "code",
    [
        *(abs, lambda v: -v, lambda v: +v, lambda v: v.conjugate(), lambda v: v.limit_denominator(2)),
        *(lambda v: v + 1, lambda v: Fraction(1, 2) - v, lambda v: 2 * v, lambda v: 2 / v, lambda v: v**-2),
        *(lambda v: 1 % v, lambda v: divmod(v, 2)[1], lambda v: round(v, 1), lambda v: sum([v, v])),
    ],
)
def test_a_rational_value_keeps_its_methods(code):
    value, expected = code(root(Fraction(9, 16))), code(Fraction(3, 4))
    assert value == expected and value.is_real and value.minimal_polynomial()(expected) == 0
    assert f"{value:.3f}" == f"{float(expected):.3f}"


def test_sympy_prints_rational_values():
    assert sympy.latex(solve(2 * X + 1)) == r"\left[ \left\{ x : -\frac{1}{2}\right\}\right]"
    assert sympy.sstr(solve(2 * X + 1)) == sympy.pretty(solve(2 * X + 1)) == "[{x: -1/2}]"


def test_equal_values_hash_alike():
    for value in (PLASTIC, -PLASTIC, LOWER):
        assert sympy.sympify(value) in {value} and value in {sympy.sympify(value)}
    assert solve("x = 1/4 + I/2^30")[0]["x"] in {complex(0.25, 2**-30)}
    assert len({root(-2) * 10**400, root(-8) * 10**400 / 2}) == 1


@pytest.mark.parametrize(
    "code",
    [
        *(round, lambda v, n: round(v, -n), lambda v, n: round(PLASTIC * v**0, n)),
        *(lambda v, n: f"{v:.{n}f}", lambda v, n: f"{v:.{n}}"),
        *(lambda v, n: sympy.N(PLASTIC, n), lambda v, n: round(sympy.sympify(PLASTIC), n)),
        lambda v, n: mpmath.workdps(n)(mpmath.mpmathify)(PLASTIC),
    ],
)
def test_digits_have_a_limit(code, monkeypatch):
    monkeypatch.setattr("minlang.limits.SOLUTION_DIGITS", 1000)
    for value in (root(2), root(Fraction(1, 9))):
        code(value, 1000)
        for digits in (2000, 10**9):
            with pytest.raises(LimitError, match="at most 1,000 digits"):
                code(value, digits)


def test_inside_sympy():
    for solution in CUBIC:
        assert (X**3 - X - 1).subs(solution) == 0 and (X * Y - X).subs(solution) == 1
        assert sympy.Eq(1 / X, Y - 1).subs(solution) is sympy.true
    assert sympy.sympify(root(8) + 1) == 1 + 2 * sympy.sqrt(2) and PLASTIC + sympy.pi > 4
    assert str((X * Z).subs(CUBIC[1])) == "(-0.662358978622373 - 0.562279512062301*I)*z"
    assert sympy.re(LOWER) == -sympy.sympify(PLASTIC) / 2 and sympy.im(LOWER) < 0 < sympy.im(UPPER)
    assert sympy.lambdify(Z, (X * Z).subs(CUBIC[0]))(2) == 2 * float(PLASTIC)
    equations = [sympy.sqrt(X) + 1 / Y - 2.5, X**2 + 0.1 * Y - 3]
    assert {e.subs(s) for s in solve(equations) for e in equations} == {0}
    assert solve(Z**2 - LOWER**2) == [{Z: LOWER}, {Z: -LOWER}]


def test_polynomials_take_such_numbers():
    f = x**3 - x * y - 1
    assert f(LOWER, 1) == 0 == f(sympy.sqrt(2), 2) + 1 and f.subs({x: PLASTIC, "y": 2}) == -PLASTIC
    assert all(f.subs(s) == 0 == f(*s) for s in Ideal(f, y**2 - 2).solve())
    assert (f(0.1, 2), f(1j, 2), f(numpy.arange(3), 1).tolist()) == (-1.199, -1 - 3j, [-1, -1, 5])
    assert ((x - 1) ** 30)(1.1, 0) == 1e-30 and f(1, 2) < 0 < abs(f(1, 2))
    assert (f.subs(y, 0.5), f.subs({X: y, Y: x})) == (x**3 - x / 2 - 1, f(y, x))
    assert (f.diff(x), f.diff("x", 2), f.diff(x, Y)) == (3 * x**2 - y, 6 * x, -1)
    with pytest.raises(ConversionError, match="y must have a value"):
        f.subs(x, PLASTIC)


def test_pickles_stay_exact():
    close = [s["x"] for s in solve("(x - 1)^2 = 2e-80")]
    for value in (LOWER, root(2) + PLASTIC, *close, sympy.sympify(UPPER) * Z, root(4)):
        stored = pickle.loads(pickle.dumps(value))
        assert stored == value and str(stored) == str(value)


def test_a_ball_of_the_first_release_has_only_its_decimals():
    stored = pickle.loads((Path(__file__).parent / "released" / "solutions.v1.pickle").read_bytes())[0][0]
    assert float(stored) == 1.259921049894873 and stored in set(Ideal(x**3 - 2, y).solve()[0])
    assert pickle.loads(pickle.dumps(stored)) == stored and sympy.sympify(stored).is_Float
    with pytest.raises(ConversionError, match="solve again"):
        stored + 1


def test_a_rational_value_with_numpys_integers():
    numpy, third = pytest.importorskip("numpy"), solve("3*x = 1")[0]["x"]
    assert [third**k for k in numpy.array([0, 2, 50, -1])] == [1, Fraction(1, 9), Fraction(1, 3**50), 3]
    assert [str(v) for v in (third + numpy.int64(1), third * numpy.int64(2), third / numpy.int64(2))] == [
        "4/3",
        "2/3",
        "1/6",
    ]
