"""Order, and the real roots of polynomials with algebraic coefficients."""

from functools import cache
from itertools import pairwise
from random import Random

import mpmath
import pytest
from flint import fmpq, fmpz_poly

from minlang import Ring
from minlang.algebra.solving.complex_points import exact_points
from minlang.engine import all_roots, digits, exactly, rational_between, real_roots, sifted, value_at
from minlang.engine.polynomials.rings import ambient_ring

ZERO, ONE = exactly(0), exactly(1)
TINY = exactly(fmpq(1, 10**40))


def sqrt(n):
    return exactly(n).root(2)


def hidden_zero():
    return sqrt(2) * sqrt(3) - sqrt(6)


def generator(*coefficients, index=0):
    return all_roots(fmpz_poly(list(coefficients)))[index]


def with_roots(roots, cofactor=(ONE,)):
    f = list(cofactor)
    for root in roots:
        f = [a - root * b for a, b in zip([ZERO, *f], [*f, ZERO], strict=True)]
    return f


def assert_roots(f, expected):
    found = real_roots(f)
    assert [count for _, count in found] == [count for _, count in expected]
    assert all(root.equals(other) for (root, _), (other, _) in zip(found, expected, strict=True))


@pytest.fixture(params=["radical", "value at a point"])
def r(request):
    """The square root of 2."""
    return sqrt(2) if request.param == "radical" else generator(-2, 0, 1, index=1)


def test_multiple_roots(r):
    assert_roots(with_roots([r, ONE, r, -r, r, ONE]), [(-r, 1), (ONE, 2), (r, 3)])
    assert_roots(with_roots([ZERO] * 3, [r]), [(ZERO, 3)])


def test_roots_of_the_conjugate_polynomial_are_left_out(r):
    assert_roots([-r, ONE], [(r, 1)])
    assert_roots([r, ZERO, ONE], [])
    assert_roots([-r, ZERO, ONE], [(-r.root(2), 1), (r.root(2), 1)])


def test_roots_shared_with_the_conjugate_polynomial_keep_their_own_multiplicity(r):
    assert_roots(with_roots([r, r, -r]), [(-r, 1), (r, 2)])
    assert_roots(with_roots([r], [exactly(-3), ZERO, ONE]), [(-sqrt(3), 1), (r, 1), (sqrt(3), 1)])


def test_leading_coefficients_that_are_zero_or_nearly(r):
    assert_roots([-r, ONE, r * r - exactly(2), hidden_zero()], [(r, 1)])
    assert_roots([r, hidden_zero()], [])
    assert_roots([-r, hidden_zero() + TINY], [(r / TINY, 1)])
    for f in [], [ZERO], [hidden_zero(), r * r - exactly(2)]:
        with pytest.raises(ValueError, match="zero polynomial"):
            real_roots(f)


def test_a_coefficient_whose_conjugate_formula_is_zero():
    assert_roots(with_roots([ONE], [sqrt(2) + sqrt(2)]), [(ONE, 1)])


def test_very_close_roots(r):
    assert_roots(with_roots([r + TINY, r, r]), [(r, 2), (r + TINY, 1)])
    assert_roots([exactly(2) + TINY * TINY, -r - r, ONE], [])
    assert_roots([exactly(2) - TINY * TINY, -r - r, ONE], [(r - TINY, 1), (r + TINY, 1)])
    # The conjugate polynomial has a root that is as close.
    assert_roots(with_roots([ONE + r * TINY]), [(ONE + r * TINY, 1)])


def test_coefficients_that_are_not_real(r):
    i = sqrt(-1)
    assert_roots(with_roots([r, i, r + i * TINY], [i]), [(r, 1)])


def test_coefficients_from_several_fields():
    a, b, c = sqrt(2), generator(-1, -1, 0, 1), sqrt(3)
    assert_roots(with_roots([c, a, a]), [(a, 2), (c, 1)])
    assert_roots(with_roots([a, b]), [(b, 1), (a, 1)])


@pytest.mark.parametrize("system", ["x^2 - 2, 3*y^2 - x - 5", "2*x - 1, 3*y - 2"])
def test_quotients_at_a_solution(system):
    x, y = ambient_ring(0, 2).indeterminates()
    for point in exact_points(Ring("x, y").ideal(system.split(","))._inner):
        a = value_at(point, x + 1, y)
        assert_roots(with_roots([a, a + ONE, a], [value_at(point, y)]), [(a, 2), (a + ONE, 1)])


def test_a_root_serves_as_a_coefficient():
    root = exactly(2)
    for _ in range(4):
        _, (root, _) = real_roots([-root - exactly(2) + ONE, ZERO, ONE])
    with mpmath.workdps(60):
        expected = mpmath.sqrt(1 + mpmath.sqrt(1 + mpmath.sqrt(1 + mpmath.sqrt(3))))
        assert abs(as_float(root) - expected) < 1e-50


def as_float(number):
    real, _ = digits.parts(number, 200)
    return mpmath.mpf(int(real.p)) / int(real.q)


@cache
def constants():
    """Each with mpmath's value."""
    with mpmath.workdps(100):
        return [
            (sqrt(2), mpmath.sqrt(2)),
            (sqrt(5), mpmath.sqrt(5)),
            (exactly(3).root(3), mpmath.cbrt(3)),
            (generator(-1, -1, 0, 0, 0, 1), mpmath.findroot(lambda x: x**5 - x - 1, 1)),
            (generator(1, -6, 0, 3, index=1), mpmath.findroot(lambda x: 3 * x**3 - 6 * x + 1, 0)),
        ]


@pytest.mark.parametrize("seed", range(25))
def test_random_polynomials_against_mpmath(seed):
    random = Random(seed)
    chosen = random.sample(constants()[:3], 2) if seed % 3 == 0 else [random.choice(constants())]
    exact, rounded = [], []
    with mpmath.workdps(100):
        for _ in range(random.randint(2, 6)):
            (x, value), e = random.choice(chosen), random.randint(1, 3)
            a, b = random.choice([-3, -2, -1, 1, 2, 3]), random.choice([-7, -5, -1, 1, 5, 7])
            exact.append(exactly(a) * x**e + exactly(fmpq(b, 2)))
            rounded.append(a * value**e + mpmath.mpf(b) / 2)
        roots = mpmath.polyroots(rounded[::-1], maxsteps=2000, extraprec=1000)
        expected = sorted(z.real for z in roots if abs(z.imag) < 1e-40)
        found = [as_float(root) for root, count in real_roots(exact) for _ in range(count)]
        assert all(abs(a - b) < 1e-40 for a, b in zip(found, expected, strict=True))


def test_order():
    assert not hidden_zero() < ZERO and not hidden_zero() > ZERO and hidden_zero() < TINY
    assert sqrt(-2) * sqrt(-3) < exactly(-2)
    for a, b in (sqrt(-1), ONE), (ONE, sqrt(-1)), (sqrt(-1), sqrt(-1) + ONE):
        with pytest.raises(ValueError, match="only real"):
            sorted([a, b])


def test_a_rational_lies_strictly_between():
    half = exactly(fmpq(1, 2))
    numbers = [
        -sqrt(2) / TINY,
        -sqrt(2),
        -TINY,
        hidden_zero(),
        half - TINY,
        half + hidden_zero(),
        ONE,
        sqrt(2),
    ]
    for low, high in pairwise([*numbers, sqrt(2) + TINY, exactly(2)]):
        assert low < exactly(rational_between(low, high)) < high
    for low, high in (hidden_zero(), ZERO), (sqrt(3), sqrt(2)):
        with pytest.raises(ValueError, match="empty"):
            rational_between(low, high)


def test_a_rational_between_is_short_whatever_was_asked_before():
    low, high = sqrt(2), sqrt(3)
    assert rational_between(low, high) == fmpq(3, 2) and rational_between(low, sqrt(5)) == 2
    low.enclosure(5000), high.enclosure(5000)
    assert rational_between(low, high) == fmpq(3, 2)


def test_a_box_that_is_not_finite_refutes_no_candidate():
    large = ONE / (hidden_zero() + TINY**5)
    assert not large.enclosure(64).is_finite()
    assert_roots([-large, ONE], [(TINY**-5, 1)])
    assert (large + sqrt(2)).minimal_polynomial() == fmpz_poly([10**400 - 2, -2 * 10**200, 1])


def test_sifting_stops_at_the_known_number():
    assert sifted([10, 100, 10**9, 1000, 10**8], lambda n, precision: n > precision, 2) == [10**9, 10**8]


def test_every_order_relation():
    one, root = exactly(1), exactly(2).root(2)
    assert one <= root <= root * one and root >= one and root > one
    assert not root <= one
