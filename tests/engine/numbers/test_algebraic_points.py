"""Exact questions about a point, on systems whose solutions are known in radicals."""

import pytest
from flint import acb, arb, ctx, fmpq, fmpz_poly

from minlang import Ring, run
from minlang.algebra.solving.complex_points import exact_points
from minlang.engine import value_at
from minlang.engine.numbers.algebraic_points import orbit_of_roots
from minlang.engine.polynomials.rings import ambient_ring

x, y = ambient_ring(0, 2).indeterminates()
(t,) = ambient_ring(0, 1).indeterminates()


def points(system, **options):
    return exact_points(Ring("x, y").ideal(system.split(","))._inner, **options)


@pytest.mark.parametrize("only_real", [False, True])
def test_signs_zeros_and_rational_values(only_real):
    found = points("x^2 - 2, y^2 - 3", only_real=only_real)
    assert sorted((value_at(p, x).sign(), value_at(p, y).sign()) for p in found) == [
        (-1, -1),
        (-1, 1),
        (1, -1),
        (1, 1),
    ]
    for p in found:
        assert (
            value_at(p, x**2 * y**2 - 6).sign() == 0 and value_at(p, x**2 - 2 + fmpq(1, 10**80)).sign() == 1
        )
        assert (p.orbit.rational(x**2 * y**4 / 7), p.orbit.rational(x * y), p.orbit.rational(0 * x)) == (
            fmpq(18, 7),
            None,
            0,
        )
        assert (
            p.orbit.rational(x**3 / 5, x / 3),
            p.orbit.rational(x, y),
            p.orbit.rational(x * y**2, 2 * x),
        ) == (
            fmpq(6, 5),
            None,
            fmpq(3, 2),
        )
        assert value_at(p, x + y).minimal_polynomial() == fmpz_poly([1, 0, -10, 0, 1])
        assert value_at(p, x**2 - 2).is_zero
        with ctx.workprec(600):
            assert p.enclosure(x * y, 500).overlaps(
                acb(arb(6).sqrt() * value_at(p, x).sign() * value_at(p, y).sign())
            )


def test_a_real_value_at_a_point_that_is_not_real():
    for p in points("x^2 + 1, y^2 + 2"):
        assert (
            p.is_real,
            value_at(p, x).sign(),
            value_at(p, x**2).sign(),
            value_at(p, x * y + 2).sign(),
        ) == (False, None, -1, 1)
        assert value_at(p, x * y + x / 10**60).sign() is None
    assert sorted(value_at(p, y).sign() or 0 for p in points("x^2 + 1, y^3 - 2")) == [0, 0, 0, 0, 1, 1]


def test_the_minimal_polynomial_is_that_of_the_orbit():
    found = {str(value_at(p, x).minimal_polynomial()) for p in points("(x^2 - 2)*(3*x - 1)^2, y")}
    assert found == {str(fmpz_poly([-2, 0, 1])), str(fmpz_poly([-1, 3]))}


@pytest.mark.parametrize("degree", [1, 2, 3, 40])
def test_roots_of_one_polynomial(degree):
    found = orbit_of_roots(fmpz_poly([-2, *[0] * (degree - 1), 1])).points()
    assert [value_at(p, t).sign() for p in found[: 2 - degree % 2]] == [-1, 1][degree % 2 :]
    assert sum(p.is_real for p in found) == 2 - degree % 2 and len(found) == degree
    for p in found[:4]:
        rough = p.enclosure(t, 30)
        assert p.enclosure(t, 2000).overlaps(rough) and p.vanishes(t**degree - 2)


def test_close_rational_solutions():
    script = (
        "N := 10^26; [s.re[1] | s in Solve([(N*x - N + 1)*((N + 1)*x - N), y, z])] = [1 - 1/N, N/(N + 1)]"
    )
    assert run(script) is True


def test_values_that_are_real_or_nearly_so_at_points_that_are_not():
    for point in points("x^2 + 1, y^2 - 2"):
        assert value_at(point, x * x * y / 10**60 + 1).sign() == 1
        assert value_at(point, x / 10**60 + y).sign() is None


def test_points_with_one_projection_are_not_crowded():
    """Their boxes are sorted by 7*x + y, which is zero at both."""
    found = run("Use QQ[x,y]; Solve([x^2 - 2, 7*x + y], 3)")
    assert [[round(float(c), 2) for c in s["re"]] for s in found] == [[-1.41, 9.9], [1.41, -9.9]]
