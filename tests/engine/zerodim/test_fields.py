"""The quick proofs of being a field, on algebras whose Galois theory is known."""

from itertools import combinations, islice
from math import prod

import pytest
from independence.settings import applied
from plain_ideals import ideal

from minlang.engine.zerodim import fields

LONG = 3**200


def splitting(*coefficients):
    """The algebra in which z^n + c1 z^(n-1) + ... has n roots. It is a field if the group is symmetric."""

    def relations(*xs):
        return [sum(map(prod, combinations(xs, k))) - (-1) ** k * c for k, c in enumerate(coefficients, 1)]

    return ideal(0, len(coefficients), relations)


@pytest.mark.parametrize(
    ("given", "count"),
    [
        (splitting(0, 0, -1, -1), 1),
        (splitting(0, 0, 0, -1, -1), 1),
        (splitting(0, 0, 8, 12), 2),  # the group is A4, so only the top level splits
        (splitting(0, 0, 0, -2), 3),  # dihedral
        (ideal(0, 3, lambda x, y, z: [x**2 - 2, y**3 - 3, z**5 - x * y]), 1),
        (ideal(0, 3, lambda x, y, z: [x**2 - 2, y**4 - 2, z**3 - 5]), 2),
    ],
)
def test_towers(given, count):
    assert fields.is_tower_of_fields(given.algebra) == (count == 1)
    assert len(given.primary_decomposition()) == count


def test_a_tower_with_nilpotents_is_no_field():
    assert not fields.is_tower_of_fields(ideal(0, 2, lambda x, y: [(x**2 - y) ** 2, y**7 - 2]).algebra)


@pytest.mark.parametrize(
    ("f", "is_field"),
    [
        (lambda y: y**7 - y - LONG, True),
        (lambda y: (y**3 - 2) * (y**4 - LONG * 2), False),
        (lambda y: (y**3 - LONG) ** 2, False),
    ],
)
def test_one_generating_element(f, is_field):
    algebra = ideal(0, 2, lambda x, y: [x - y**2, f(y)]).algebra
    assert fields.generates_field(algebra, next(algebra.indeterminates())) == is_field


@pytest.mark.parametrize(
    "tower",
    [
        lambda x, y: [x**2 - 2, y**2 - 2 * 101**2],  # y is a double root there, and x = y/101
        lambda x, y: [(101 * x - y) * (101 * x + 1) + y**2 - 2, y**2 - 2],  # both roots x escape
        lambda x, y: [x**3 - y, (101 * y + 1) * (101 * y + 2)],
    ],
)
def test_a_tower_that_degenerates_at_the_first_small_prime(tower):
    with applied("TOWER_PROOF_DIMENSION=low"):
        assert next(fields._small_primes()) == 101
        assert not fields.is_tower_of_fields(ideal(0, 2, tower).algebra)


def test_an_element_that_vanishes_at_the_first_small_prime():
    algebra = ideal(0, 1, lambda y: [(y**2 - 2) * (y**3 - 2)]).algebra
    with applied("FIELD_PROOF_BITS=low"):
        assert not fields.generates_field(algebra, algebra.element(101 * algebra.ring.indeterminate(0)))


def test_a_field_with_long_coefficients_is_its_own_component():
    """Modulo 7 it is an Artin-Schreier polynomial, so irreducible."""
    given = ideal(0, 2, lambda x, y: [x - y**2, y**7 - y - LONG])
    (part,) = given.primary_decomposition()
    assert part == given and part.is_maximal()


def test_primes_that_all_fail_prove_no_field():
    algebra = ideal(0, 1, lambda y: [(y**2 - 2) * (y**3 - 2)]).algebra
    scale = prod(islice(fields._small_primes(), 100))
    multiple = scale * algebra.ring.indeterminate(0)
    with applied("FIELD_PROOF_BITS=low, TOWER_PROOF_DIMENSION=low"):
        assert not fields.generates_field(algebra, algebra.element(multiple))
        tower = ideal(0, 2, lambda x, y: [x**2 - y, (scale * y) ** 2 - 1])
        assert not fields.is_tower_of_fields(tower.algebra)
