import pickle
from decimal import Decimal

import flint
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from minlang import ConversionError, Ideal, LimitError, Polynomial, Ring, Session

X, Y = sympy.symbols("x y")
R = Ring("x, y")
x, y = R.gens

terms = st.lists(st.tuples(st.fractions(max_denominator=6), st.integers(0, 5), st.integers(0, 5)), max_size=5)


@settings(max_examples=40, deadline=None)
@given(terms, st.sampled_from([0, 7, 49, 2**89 - 1]), st.sampled_from(["Lex", "DegLex", "DegRevLex"]))
def test_round_trips(terms, field, order):
    ring = Ring("x, y", field, order)
    u, v = ring.gens
    f = ring(sum(c * u**i * v**j for c, i, j in terms))
    assert ring(sum(sympy.Rational(c) * X**i * Y**j for c, i, j in terms)) == f
    f *= sum(ring.field.gens, 1)
    assert ring(f.to_sympy()) == ring(f.to_flint()) == ring(str(f)) == f


def test_to_the_others():
    f = x**2 / 3 - 10**30 * y
    assert f.to_sympy() == X**2 / 3 - 10**30 * Y
    a, b = flint.fmpq_mpoly_ctx.get(("x", "y"), "degrevlex").gens()
    assert f.to_flint() == a**2 / 3 - 10**30 * b
    assert sympy.factor(x**2 - y**2) == (X - Y) * (X + Y)


def test_mixed_arithmetic_stays_in_the_ring():
    for f in (sympy.Rational(1, 2) * x, x * sympy.Rational(1, 2), flint.fmpq(1, 2) * x, X - x / 2):
        assert isinstance(f, Polynomial) and f == x / 2


def test_from_flint():
    b, a, _ = flint.fmpz_mpoly_ctx.get(("y", "x", "unused"), "lex").gens()
    assert R(a**2 - 3 * b) == x**2 - 3 * y
    assert str(Ideal(a * b).ring) == "QQ[y,x,unused]"
    assert str(Ring("t")(flint.fmpq_poly([1, 0, 3], 2))) == "(3/2)*t^2 + 1/2"
    assert str(Ring("t", 5)(flint.nmod_poly([4, 1], 5))) == "t - 1"
    with pytest.raises(ConversionError, match="modulo 5"):
        Ring("t")(flint.nmod_poly([4, 1], 5))
    with pytest.raises(ConversionError, match="one indeterminate"):
        R(flint.fmpz_poly([0, 1]))


def test_ideals_of_expressions_and_equations():
    assert Ideal(sympy.Eq(X**2, 2), (Y - X) * (Y + 1)) == Ideal(x**2 - 2, (y - x) * (y + 1))
    assert Ideal(sympy.Matrix([X, Y])) == Ideal(x, y)
    assert Ideal(X, Y, sympy.Eq(X, X)) == Ideal(x, y)
    assert R.ideal(sympy.Eq(X, X + 1)) == R.ideal(1)
    assert str(Ideal(sympy.symbols("x10 x2 b")).ring) == "QQ[b,x2,x10]"
    assert str(Ideal(sympy.Poly(X**2 + 1, modulus=5)).ring) == "ZZ/(5)[x]"
    assert str(Ideal(sympy.IndexedBase("m")[1, 2] - X)) == "ideal(m[1,2] - x)"
    assert Ring([Y, X]).ideal(X - 1, Y - 2).solve()[0][X] == 1
    assert R(sympy.Symbol("x", positive=True)) == x


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (sympy.sin(X), r"sin\(x\) is not a polynomial"),
        (1 / X, "1/x is not a polynomial"),
        (sympy.sqrt(X), "not a polynomial"),
        (X**Y, "not a polynomial"),
        (X - sympy.sqrt(2), "give it a symbol"),
        (X - sympy.I, "give it a symbol"),
        (X - sympy.pi, "pi is not"),
        (X > 0, "not a polynomial"),
        (sympy.Dummy("x"), "plain Symbol"),
    ],
    ids=str,
)
def test_refusals(value, message):
    for make in (Ideal, R.ideal):
        with pytest.raises(ConversionError, match=message):
            make(value)


def test_a_name_outside_the_ring():
    with pytest.raises(ConversionError, match="t is not an indeterminate of QQ"):
        R(sympy.Symbol("t"))


def test_a_float_is_the_decimal_that_it_prints_as():
    assert Ideal(X - 0.1, sympy.Poly(Y + 2.5e-30)).gens == (x - R("1/10"), y + R("25/10^31"))
    assert [R(0.1), R(Decimal("-1.50E+3")), R(1e22), R(1 / 3)] == list(
        map(R, ["1/10", "-1500", "10^22", "3333333333333333/10^16"])
    )
    for value in (float("nan"), Decimal("Infinity")):
        with pytest.raises(ConversionError, match="not a finite number"):
            R(value)
    with pytest.raises(LimitError, match="exponent"):
        R(Decimal("1e999999999"))
    with pytest.raises(ConversionError, match="not an exact"):
        x + X / 3.0


def test_the_users_own_symbols_come_back():
    p, m = sympy.Symbol("x", positive=True), sympy.IndexedBase("m")[1, 2]
    ideal, session = Ideal(p**2 - m, m - 2), Session()
    session["I"] = ideal
    for source in (ideal, ideal.radical() & ideal, pickle.loads(pickle.dumps(ideal)), session.run("I + I")):
        assert [g.to_sympy() for g in source.groebner_basis()] == [m - 2, p**2 - 2]
    for f in (R(p**2), x * p, Ring([p]).gens[0] ** 2, R.ideal(p**3).normal_form(x**2)):
        assert f.to_sympy().diff(p) == 2 * p
    assert x.to_sympy() == X and Ring("x").gens[0].to_sympy() == X
    z = sympy.Symbol("z", positive=True)
    assert Ideal(z + 1).minimal_polynomial(z).to_sympy() == sympy.Symbol("z") + 1


def test_sympy_typesets_our_values():
    assert sympy.latex([x**2 / 2, R]) == r"\left[ \frac{1}{2} x^2, \  \mathbb{Q}[x, y]\right]"
    assert sympy.latex(Ideal(x - 1, y).solve()[0]) == r"\left( 1, 0 \right)"
