"""Parameters, components and gradings, from Python."""

import pickle
from operator import mul

import pytest
import sympy

from minlang import ConversionError, Ideal, Ring, run, solve

R = Ring("x, y, z, w")
x, y, z, w = R.gens
CUBIC = Ideal(x * z - y**2, y * w - z**2, x * w - y * z)


def test_parameters():
    A, B, U = sympy.Symbol("a", positive=True), *sympy.symbols("b u")
    ring = Ring("u, v", parameters=[A, B])
    (u, v), (a, b) = ring.gens, ring.parameters
    f = u / a + (a + 1) / (2 * b)
    assert str(ring) == "QQ(a,b)[u,v]" and ring.field.gens == (a, b) and ring.field.field == ring.field
    assert f.to_sympy() == U / A + (A + 1) / (2 * B) and ring(f.to_sympy()) == f == ring(str(f))
    assert (f.diff(b), f.subs(a, 1), f.terms()[1, 0]) == (-(a + 1) / (2 * b**2), u + 1 / b, 1 / a)
    ideal = Ideal(a * u, v - b)
    for value in (ring, ring.field, f, ideal, Ring("u", 7, parameters="t")("u/t")):
        assert pickle.loads(pickle.dumps(value)) == value
    assert ideal.generic_condition() == [a] and solve(ideal) == [{u: 0, v: B}]
    assert [(tuple(s), s.multiplicity) for s in ideal.solve()] == [((0, b), 1)]
    with pytest.raises(ConversionError, match="parameters"):
        f.to_flint()
    with pytest.raises(ConversionError, match="1/u is not a polynomial"):
        ring(1 / U)


def test_components():
    line, origin = Ideal(x, z, w), Ideal(x, y, z, w)
    point = Ideal(x - 1, y, z, w)
    ideal = line & origin**2 & point
    assert ideal.minimal_primes() == ideal.equidimensional_parts() == [line, point]
    assert ideal.associated_primes() == [line, point, origin] and ideal.isolated_points() == point
    assert CUBIC.is_prime() and not ideal.is_prime()
    assert ideal.saturate(x) == point and ideal.saturate(origin) == ideal.saturate([x, y]) == line & point
    assert Ideal(x**3 * y).quotient(x) == Ideal(x**3 * y).quotient(Ideal(x)) == Ideal(x**2 * y)


def test_the_twisted_cubic():
    series, t = CUBIC.hilbert_series(), sympy.Symbol("t")
    assert series.to_sympy() == (1 + 2 * t) / (1 - t) ** 2 and [series[n] for n in range(3)] == [1, 4, 7]
    assert str(CUBIC.hilbert_polynomial()) == "3*t + 1"
    assert CUBIC.betti() == {(0, 0): 1, (1, 2): 3, (2, 3): 2} and "Tot:" in repr(CUBIC.betti())
    assert len((CUBIC + Ideal(x) * CUBIC).minimal_generators()) == 3
    relations = CUBIC.syzygies()
    assert len(relations) >= 2 and all(any(c) and sum(map(mul, c, CUBIC.gens)) == 0 for c in relations)
    for value in (series, CUBIC.betti()):
        assert str(pickle.loads(pickle.dumps(value))) == str(value)
    assert "array" in CUBIC.betti()._repr_latex_() and r"\frac" in series._repr_latex_()
    assert run("HilbertSeries(CurrentRing/ideal(x*y))")[2] == 5
    assert run("syz([x, y])") in (run("[[y, -x]]"), run("[[-y, x]]"))
