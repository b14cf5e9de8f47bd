"""Exact questions about a point, on systems whose solutions are known in radicals."""

import pytest
from flint import acb, arb, ctx, fmpq, fmpz_poly

from minlang import Ring, run
from minlang.algebra.solving.solutions import exact_points
from minlang.engine.numbers.algebraic_points import roots
from minlang.engine.polynomials.rings import ambient_ring

x, y = ambient_ring(0, 2).indeterminates()
(t,) = ambient_ring(0, 1).indeterminates()


def points(system, **options):
    return exact_points(Ring("x, y").ideal(system.split(","))._inner, **options)


@pytest.mark.parametrize("only_real", [False, True])
def test_signs_zeros_and_rational_values(only_real):
    found = points("x^2 - 2, y^2 - 3", only_real=only_real)
    assert sorted((p.sign(x), p.sign(y)) for p in found) == [(-1, -1), (-1, 1), (1, -1), (1, 1)]
    for p in found:
        assert p.sign(x**2 * y**2 - 6) == 0 and p.sign(x**2 - 2 + fmpq(1, 10**80)) == 1
        assert (p.rational(x**2 * y**4 / 7), p.rational(x * y), p.rational(0 * x)) == (fmpq(18, 7), None, 0)
        assert (p.rational(x**3 / 5, x / 3), p.rational(x, y), p.rational(x * y**2, 2 * x)) == (
            fmpq(6, 5),
            None,
            fmpq(3, 2),
        )
        assert p.minimal_polynomial(x + y) == fmpz_poly([1, 0, -10, 0, 1])
        assert p.value(x**2 - 2, 100).is_zero()
        with ctx.workprec(600):
            assert p.value(x * y, 500).overlaps(acb(arb(6).sqrt() * p.sign(x) * p.sign(y)))


def test_a_real_value_at_a_point_that_is_not_real():
    for p in points("x^2 + 1, y^2 + 2"):
        assert (p.is_real, p.sign(x), p.sign(x**2), p.sign(x * y + 2)) == (False, None, -1, 1)
        assert p.sign(x * y + x / 10**60) is None
    assert sorted(p.sign(y) or 0 for p in points("x^2 + 1, y^3 - 2")) == [0, 0, 0, 0, 1, 1]


def test_the_minimal_polynomial_is_that_of_the_orbit():
    found = {str(p.minimal_polynomial(x)) for p in points("(x^2 - 2)*(3*x - 1)^2, y")}
    assert found == {str(fmpz_poly([-2, 0, 1])), str(fmpz_poly([-1, 3]))}


@pytest.mark.parametrize("degree", [1, 2, 3, 40])
def test_roots_of_one_polynomial(degree):
    found = roots(fmpz_poly([-2, *[0] * (degree - 1), 1]))
    assert [p.sign(t) for p in found[: 2 - degree % 2]] == [-1, 1][degree % 2 :]
    assert sum(p.is_real for p in found) == 2 - degree % 2 and len(found) == degree
    for p in found[:4]:
        rough = p.enclosure(t, 30)
        assert p.value(t, 2000).overlaps(rough) and p.vanishes(t**degree - 2)


def test_close_rational_solutions():
    script = (
        "N := 10^26; [s.re[1] | s in Solve([(N*x - N + 1)*((N + 1)*x - N), y, z])] = [1 - 1/N, N/(N + 1)]"
    )
    assert run(script) is True


def test_values_that_are_real_or_nearly_so_at_points_that_are_not():
    for point in points("x^2 + 1, y^2 - 2"):
        assert point.sign(x * x * y / 10**60 + 1) == 1
        assert point.sign(x / 10**60 + y) is None


def test_points_with_one_shadow_are_not_crowded():
    """Their boxes are sorted by 7*x + y, which is zero at both."""
    found = run("Use QQ[x,y]; Solve([x^2 - 2, 7*x + y], 3)")
    assert [[round(float(c), 2) for c in s["re"]] for s in found] == [[-1.41, 9.9], [1.41, -9.9]]
