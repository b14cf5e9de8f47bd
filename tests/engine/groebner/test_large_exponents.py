"""A large exponent with a small answer. Taking a step at a time, these would not end."""

from random import Random

import pytest
from plain_ideals import ideal, sympy_basis
from scripts import error_of, output_of

from minlang.engine.groebner.binomials import binomial_basis
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System


@pytest.mark.parametrize("p", [0, 2, 7])
@pytest.mark.parametrize("order", [degrevlex(3), lex(3)], ids=lambda order: order.name)
def test_binomial_bases_are_sympys(p, order):
    ring, random = ambient_ring(p, 3), Random(p)

    def term(most):
        return ring.from_terms({tuple(random.randrange(most) * random.randrange(2) for _ in "xyz"): 1})

    for _ in range(25):
        generators = [
            term(9) - random.choice([1, 1, -1, 2, 0]) * term(random.choice([1, 4])) for _ in range(3)
        ]
        found = binomial_basis(System.from_polynomials(p, order, generators))
        assert sorted(map(str, found.polynomials())) == sympy_basis(ring, generators, order)


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("GBasis(ideal(x^(10^8) - 1, x^3 - 1))", "[x - 1]"),
        ("GBasis(ideal(x^(10^9) - 1, x^(10^9 - 6) - 1))", "[x^2 - 1]"),
        ("Use QQ[x,y], Lex; GBasis(ideal(x - y^(10^9), y^2 + y + 1))", "[y^2 + y + 1, x - y]"),
        ("Use ZZ/(101)[x,y]; GBasis(ideal(x - y^(10^9), y^2 - 2))", "[x - 1, y^2 - 2]"),
        ("Use QQ[x,y]; multiplicity(RingOf(x)/ideal(x^(10^9)*y - 1, x*y^2 - 1))", str(2 * 10**9 - 1)),
        ("elim(x, ideal(x^(10^8) - y, x^3 - 1))", "ideal(y^3 - 1)"),
        ("elim(x, ideal(x^(10^8) - y, x^2 + x + 1))", "ideal(y^2 + y + 1)"),
    ],
)
def test_small_answers(source, printed):
    assert output_of(source) == printed


def test_a_tall_generator_joins_by_squaring(path):
    """10^8 is 1 modulo 3, and x is a cube root of 1."""
    found = ideal(0, 2, lambda x, y: [x ** (10**8) - y, x**2 + x + 1])
    x, y = found.ring.indeterminates()
    assert found.groebner_basis(degrevlex(2)) == [x - y, y**2 + y + 1]


def test_coefficients_too_large_to_hold_are_refused():
    assert "too large" in error_of("Use QQ[x,y], Lex; GBasis(ideal(x - y^(10^9), y^2 - 2))").message


@pytest.mark.parametrize("p", [0, 32003])
def test_a_colon_by_a_divisor_that_is_not_homogeneous(p):
    given = ideal(p, 3, lambda x, y, z: [(x - 1) ** 3, y**2, z**40000 - z])
    x, y, z = given.ring.indeterminates()
    assert given.colon((x - 1) ** 2 * y) == ideal(p, 3, lambda *_: [x - 1, y, z**40000 - z])
