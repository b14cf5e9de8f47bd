"""Roots of one polynomial that the first boxes cannot tell apart."""

import pytest
from flint import acb, arb, fmpq, fmpz_poly

from minlang.algebra.solving.enclosed_roots import enclosed_roots
from minlang.engine.numbers.algebraic import exactly
from minlang.engine.numbers.annihilators import has_at_most_one_root
from minlang.engine.numbers.balls import Ball
from minlang.engine.numbers.digits import decimals, isolating_ball, parts
from minlang.engine.numbers.roots import all_roots, root_within
from minlang.errors import AlgebraError

t = fmpz_poly([0, 1])


@pytest.mark.parametrize(
    ("q", "box", "expected"),
    [
        (t**2 - 2, acb(arb(1.5, 1), arb(0, 1)), True),
        (t**2 - 2, acb(arb(0, 2)), False),
        (t**2 + 1, acb(0, arb(0, 2)), False),
        # Two roots, with no root of the derivative in the box.
        (t**3 - 1, acb(arb(-0.5, 0.1), arb(0, 1)), False),
        (t**2 - 2, acb(arb("nan")), False),
    ],
)
def test_a_box_with_two_roots_is_refused(q, box, expected):
    assert has_at_most_one_root(q, box) == expected


@pytest.mark.parametrize("sign", [1, -1])
def test_close_roots_stay_apart(sign):
    """They are 1 + e and 1 - e, for e^2 = 2/10^200 or its negative."""
    q = 10**200 * (t - 1) ** 2 - 2 * sign
    a, b = all_roots(q)
    assert not a.is_same_root(b, q) and a.is_same_root(a, q)
    assert [root_within(q, isolating_ball(root)) is a for root in (a, b)] == [True, False]


def test_a_ball_with_no_root_or_two_singles_out_none():
    for q in t**2 - 2, 10**20 * t**2 - 2:
        with pytest.raises(AlgebraError, match="does not single out"):
            root_within(q, Ball(fmpq(0), fmpq(0), 2))


def test_a_formula_that_cancels_is_zero_as_a_factor_too():
    two, three, six = (exactly(n).root(2) for n in (2, 3, 6))
    zero = two * three - six
    assert (zero * two).is_zero and (-zero).is_zero
    tiny = zero + exactly(fmpq(1, 2**700))
    assert not (tiny * two).is_zero and not (-tiny).is_zero
    with pytest.raises(ZeroDivisionError):
        two / zero
    assert parts(exactly(0), 53) == (0, 0)


def test_a_divisor_whose_first_boxes_hold_zero():
    two, three, six = (exactly(n).root(2) for n in (2, 3, 6))
    large = exactly(1) / (two * three - six + exactly(fmpq(1, 2**2000)))
    assert large.floor() == 2**2000 and decimals(large, 5).re == 2**2000


def test_a_box_that_is_too_wide_gives_no_digits():
    assert Ball.around(acb(arb(1, 1e-3)), 10) is None and Ball.around(acb(arb("nan")), 10) is None


def test_small_roots_wait_for_coefficients_that_are_sharp_enough():
    found = enclosed_roots(lambda: [acb(arb.pi() + 2.0**-80 - arb.pi()), acb(0), acb(1)])
    assert [complex(found.enclosure(k, 256)).imag for k in range(2)] == [-(2.0**-40), 2.0**-40]
    assert enclosed_roots(lambda: [acb(arb(1, 1e-5)), acb(0), acb(1)]) is None
