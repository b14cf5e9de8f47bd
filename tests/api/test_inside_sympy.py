"""A solution's values in SymPy's own algorithms. Each result is checked by its defining equation."""

import mpmath
import pytest
import sympy
from sympy import I, Matrix, Rational, cos, exp, sin

from minlang import LimitError, solve

x, y, t = sympy.symbols("x y t")
f = sympy.Function("f")(t)
PLASTIC, LOWER, _ = (sympy.sympify(s[x]) for s in solve(x**3 - x - 1))
NEGATIVE = sympy.sympify(solve(x**3 - x + 1)[0][x])
IMAGINARY = sympy.sympify(solve(x**4 + x**2 - 1)[2][x])

each_kind = pytest.mark.parametrize("c", [PLASTIC, NEGATIVE, LOWER], ids=["positive", "negative", "complex"])


def vanishes(expression):
    point = dict.fromkeys(expression.free_symbols, Rational(3, 7))
    return abs(expression.subs(point).n(30)) < 1e-25


@each_kind
def test_linear_algebra(c):
    (solution,) = sympy.solve([x + c * y - 1, x - y], [x, y], dict=True)
    assert solution[x] == solution[y] == 1 / (1 + c)
    assert sympy.solve([c * x + y - 1, c**2 * x + c * y - 2], [x, y]) == []
    M = Matrix([[c, 1], [1, 2]])
    assert [M * v - value * v for value, _, (v,) in M.eigenvects()] == [sympy.zeros(2, 1)] * 2


@each_kind
def test_calculus(c):
    assert vanishes(sympy.integrate(1 / (x**2 + c), x).diff(x) - 1 / (x**2 + c))
    general = sympy.dsolve(f.diff(t, 2) + c * f).rhs
    assert len(general.free_symbols - {t}) == 2 and vanishes(general.diff(t, 2) + c * general)


def test_number_fields():
    assert sympy.minimal_polynomial(PLASTIC + 1, x) == sympy.expand((x - 1) ** 3 - (x - 1) - 1)
    assert x - PLASTIC in sympy.factor(x**3 - x - 1, extension=PLASTIC).args


@pytest.mark.parametrize("c", [PLASTIC, NEGATIVE, LOWER, IMAGINARY], ids=range(4))
def test_like_terms_join(c):
    opposite = 0 - c
    assert -c == opposite and c * x + opposite * x == 0 and (c + 1) * x - c * x == x
    assert sympy.expand((x + c) * (x + 1) - x**2 - (c + 1) * x) == c
    assert c * x - sympy.re(c) * x - I * sympy.im(c) * x == 0


def test_signs_and_the_imaginary_unit_stay_in_sight():
    assert NEGATIVE * t == -(PLASTIC * t) and cos(NEGATIVE * t) == cos(PLASTIC * t)
    assert sin(NEGATIVE) == -sin(PLASTIC) and exp(I * PLASTIC * t).rewrite(cos).has(sin(PLASTIC * t))
    assert sympy.expand(PLASTIC * (x + I * x)).coeff(I) == PLASTIC * x


def test_a_long_formula_in_one_field_is_found_rational():
    a, b = (sympy.sympify(solve(x**7 - x - 1)[0][x]) for _ in range(2))  # equal, from two systems
    c = (a + 2 * b) * (a * b + 1) / (a + b**2)
    assert c * (1 / c) == 1 and c * (1 + a) / (a**2 + 1) == 3


def test_products_of_high_degree_need_no_minimal_polynomial(monkeypatch):
    lower, upper = (sympy.sympify(s[x]) for s in solve(x**60 - x - 1)[-2:])
    monkeypatch.setattr("minlang.engine.numbers.algebraic.composed", None)
    assert vanishes(sympy.expand((x - lower) * (x - upper)) - (x - lower.n(40)) * (x - upper.n(40)))


def test_lambdify_has_the_precision_of_each_call():
    function = sympy.lambdify(x, [x * PLASTIC, x * NEGATIVE, LOWER], "mpmath")
    for digits in (15, 1500):
        with mpmath.workdps(digits):
            a, b, c = function(1)
            assert max(abs(z**3 - z - 1) for z in (a, -b, c)) < mpmath.mpf(10) ** (1 - digits)
            assert c.imag < 0 < a
    assert abs(sympy.nsolve(x**2 - PLASTIC, 1, prec=50) ** 2 - PLASTIC.n(50)) < 1e-48


def test_lambdify_of_a_high_degree_has_true_digits_or_refuses():
    first, second = (solve(x**n - x - 1, real=True)[-1][x] for n in (15, 17))
    function = sympy.lambdify([], sympy.sympify(first + second), "mpmath")
    with mpmath.workdps(1000):
        true = sum(mpmath.findroot(lambda z, n=n: z**n - z - 1, 1.045) for n in (15, 17))
        assert abs(function() - true) < mpmath.mpf(10) ** -998
    with mpmath.workdps(1010), pytest.raises(LimitError, match="1,000 digits"):
        function()
