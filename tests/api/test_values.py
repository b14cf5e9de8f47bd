import subprocess
import sys
from fractions import Fraction

import pytest

import minlang
from minlang import AlgebraError, ConversionError, Ideal, MinlangError, Ring

R = Ring("x, y")
x, y = R.gens


def test_importing_the_package_loads_nothing_else():
    code = "import sys; known = set(sys.modules); import minlang; print(*set(sys.modules) - known)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["minlang"]


def test_sympy_is_loaded_only_when_used():
    code = "import sys, minlang; minlang.Ring('x').ideal('x^2 - 2').solve(); print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_every_name_is_documented_and_every_error_is_of_the_family():
    values = [getattr(minlang, name) for name in minlang.__all__]
    assert all(value.__doc__ for value in values)
    assert all(issubclass(value, MinlangError) for value in values if value.__name__.endswith("Error"))
    assert not hasattr(minlang, "Interpreter")


def test_arithmetic():
    assert (x + y) ** 2 - (x - y) * (x - y) == 4 * x * y
    assert (x**2 - y**2) / (x - y) == +x - -y
    assert str(1 - x / 2 + Fraction(1, 3) * y) == "-(1/2)*x + (1/3)*y + 1"
    assert x - x == 0 and not x - x and x != y and x != "x"
    assert {R(2): "two", x: "x"}[2] == "two"
    assert Ring(["x", "y"]) == Ring("x y") == R != Ring("x, y", order="Lex")


def test_taking_a_polynomial_apart():
    f = 3 * x**2 * y - y / 2
    assert f.terms() == {(2, 1): 3, (0, 1): Fraction(-1, 2)}
    assert (f.degree(), R(5).degree(), R(0).degree()) == (3, 0, -1)
    assert (2 * x**3 - 2 * x**2 * y).factor() == (2, [(x, 2), (x - y, 1)])
    assert (int(f(1, 2)), float(f(1, 1)), int(Ring("t", 7)(6))) == (5, 2.5, -1)
    assert f(1, 2) == 5 and f(y, x) == 3 * y**2 * x - x / 2


def test_fields():
    A = Ring("a")
    K = A / A.ideal("a^2 - 2")
    (a,) = K.gens
    (t,) = Ring("t", field=K).gens
    assert 1 / (a + 1) == a - 1
    assert {g for g, _ in (t**2 - 2).factor()[1]} == {t - a, t + a}
    assert Ideal(t**2 - a).minimal_polynomial(t + 1)(t + 1) == t**2 - a
    F = Ring("t", field=9).field
    assert (F.characteristic, F.gens[0] ** 8, F.gens[0] ** 4) == (3, 1, -1)


def test_ideals():
    ideal = Ideal(x**2 - 2, (y**2 - 2) ** 2)
    m = ideal.minimal_polynomial(x + y)
    assert str(m) == "z^6 - 16*z^4 + 64*z^2" and m(x + y) in ideal and y not in ideal
    assert ideal.radical() == Ideal(x**2 - 2, y**2 - 2) >= ideal
    first, second = ideal.primary_decomposition()
    assert first & second == first * second == ideal and first + second == R.ideal(1)
    assert first.is_primary() and not first.is_radical() and first.radical().is_maximal()
    assert (ideal.dimension(), ideal.multiplicity(), ideal.normal_form(x**3)) == (0, 8, 2 * x)
    assert Ideal(x - y**2, y**3 - 1).eliminate(y) == Ideal(x**3 - 1)
    assert (Ideal(x, y) ** 2).groebner_basis() == [y**2, x * y, x**2]
    assert R.ideal() == R.ideal([]) == R.ideal(0)


def test_solutions_are_sequences():
    solutions = Ideal(x**2 - 2, 2 * y - 1).solve()
    root, half = solutions[1]
    assert solutions[1][1:] == (half,)
    assert (solutions[1][x], solutions[1]["y"], solutions[1][-1]) == (root, half, Fraction(1, 2))
    assert float(root) == complex(root) == pytest.approx(2**0.5, abs=1e-15)
    assert repr(solutions[1]) == "Solution(x=1.414213562373095, y=1/2, multiplicity=1)"
    assert repr(solutions).split()[:4] == ["x", "y", "multiplicity", "real"]
    with pytest.raises(KeyError):
        solutions[0]["z"]
    with pytest.raises(ConversionError, match="not a real number"):
        float(Ideal(x**2 + 1, y).solve()[0][x])


def test_latex():
    assert (x**2 / 2 - y)._repr_latex_() == r"$\displaystyle \frac{1}{2} x^2 - y$"
    assert r"\mathbb{Q}[x, y]" in R._repr_latex_()
    assert (
        r"\left[ \left\langle y, x \right\rangle \right]"
        in Ideal(x, y).primary_decomposition()._repr_latex_()
    )
    assert (
        r"\hline -1.00\,i & \frac{1}{2} & \text{1} & \text{no}"
        in Ideal(x**2 + 1, 2 * y - 1).solve(2)._repr_latex_()
    )
    assert ((x + y + 1) ** 60)._repr_latex_() is None


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: x + 0.5, ConversionError, "float 0.5 is not an exact"),
        (lambda: 1j * x, ConversionError, "complex"),
        (lambda: x**0.5, ConversionError, "must be an integer"),
        (lambda: int(R("1/2")), ConversionError, "not an integer"),
        (lambda: x ^ 2, ConversionError, "a power is written with"),
        (lambda: x / y, AlgebraError, "no exact quotient"),
        (lambda: x / 0, AlgebraError, "division by zero"),
        (lambda: x + Ring("t").gens[0], AlgebraError, "two different rings"),
        (lambda: Ideal(x, Ring("t").gens[0]), AlgebraError, "two different rings"),
        (lambda: Ideal(x) + Ring("t").ideal(), AlgebraError, "two different rings"),
        (lambda: Ideal(x**2 == 2), ConversionError, "f - g"),
        (lambda: Ideal(y, x**2 == 2), ConversionError, "f - g"),
        (lambda: Ideal("x^2"), ConversionError, "name no ring"),
        (lambda: R("x**2"), ConversionError, r"\^"),
        (lambda: R("CpuTime()"), ConversionError, "only numbers"),
        (lambda: R(None), ConversionError, "not a polynomial"),
        (lambda: Ring("x", 6), AlgebraError, "power of a prime"),
        (lambda: Ring("x", "QQ"), ConversionError, "0 for the rationals"),
        (lambda: Ring("x", order="grevlex"), ConversionError, "DegRevLex"),
        (lambda: Ring("x, if"), ConversionError, "keyword"),
        (lambda: x(1), AlgebraError, "2 images"),
    ],
)
def test_errors(action, error, message):
    with pytest.raises(error, match=message):
        action()


def test_other_types_get_their_turn():
    with pytest.raises(TypeError):
        x + "y"
