"""Roots of one polynomial that the first boxes cannot tell apart."""

import pytest
from flint import acb, arb, fmpz_poly

from minlang.engine.algebraic.annihilators import has_at_most_one_root
from minlang.engine.algebraic.digits import all_roots, isolating_ball, root_within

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
