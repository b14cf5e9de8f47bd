"""Each proof at a point accepts what is true, and nothing else."""

import pytest
from plain_ideals import ideal

from minlang import tuning
from minlang.engine.components import dense, fibres
from minlang.engine.components.fibres import is_prime_at_a_point, is_reduced_at_a_point
from minlang.engine.components.loci import SparseLocus
from minlang.engine.components.primes import Search
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular import primes
from minlang.engine.polynomials.rings import ambient_ring

FIRST = next(primes.sequence())


@pytest.mark.parametrize(
    ("tower", "expected"),
    [
        (lambda x, y, u: [x**2 - y, y**2 - u], True),
        (lambda x, y, u: [x**2 - u**3, y**2 - u], False),  # x = u*y or -u*y
        (lambda x, y, u: [x**2 - 2 * x * y + u, y**2 - u], False),  # (x - y)^2
    ],
)
def test_a_tower_is_prime_only_if_it_is_a_field(tower, expected):
    given = ideal(0, 3, tower)
    assert is_prime_at_a_point(Subring(given.ring, [0, 1]), given.generators, 4) == expected


@pytest.mark.parametrize(
    ("tower", "degree"),
    [
        # Each is reducible. Where v = 0 a factor of the first equation is 1, and the rest is a field.
        (lambda x, y, v: [(v * x + 1) * (x**2 - y), y**2 - 2], 6),
        (lambda x, y, v: [x**2 - y, (v * y + 1) * (y**2 - 2)], 6),
        (lambda x, y, v: [((y - 1) * x + 1) * (x**2 - 2), y - 1 - v], 3),
        # There all of it vanishes.
        (lambda x, y, v: [(y - 1) * (x**2 - y**2), y - 1 - v], 2),
    ],
)
def test_a_point_where_an_initial_vanishes_proves_nothing(tower, degree):
    ((_, _, c),) = fibres._values(0, 3, tuning.FIBRE_POINTS)
    given = ideal(0, 3, lambda x, y, u: tower(x, y, u - c))
    assert not is_prime_at_a_point(Subring(given.ring, [0, 1]), given.generators, degree)


@pytest.mark.parametrize("p", [0, 2, 3, 32003])
@pytest.mark.parametrize(
    "generators",
    [
        lambda x, y, u: [x - u * y, (y**2 - u) ** 2],
        lambda x, y, u: [(x - y) ** 2, y**3 - u + (x - y)],
        lambda x, y, u: [x**2, x * y, y**2],
    ],
)
def test_a_multiple_component_is_never_simple(p, generators):
    given = ideal(p, 3, generators)
    (chain,) = Search(given, 3).up_to(3)
    assert not chain.is_simple_in(given)


def test_a_component_is_simple_whatever_lies_beside_it_or_in_it():
    given = ideal(0, 3, lambda x, y, u: [(u * x - y) * (x - 1) ** 2, (u * x - y) ** 2 * y])
    assert [(chain.height, chain.is_simple_in(given)) for chain in Search(given, 3).up_to(3)] == [
        (1, True),
        (2, False),
    ]


def test_no_prime_above_the_height_asked_for_comes_up():
    tower = ideal(0, 5, lambda x, y, z, u, v: [x**2 - u**3 - 1, y**2 - v**3 - 1, z**2 - u**2 * v**2 - 1])
    assert [chain.height for chain in Search(tower, 3).up_to(3)] == [3]
    assert list(Search(tower, 2).up_to(2)) == []


def test_a_prime_that_takes_a_term_proves_nothing():
    given = ideal(0, 2, lambda x, u: [(FIRST * x - u) ** 2])
    x, u = given.ring.indeterminates()
    assert not is_reduced_at_a_point(given, [FIRST * x - u], [], [0])


def test_a_prime_that_brings_a_false_point_proves_nothing():
    """The equations generate FIRST*x - 1. Modulo FIRST they give x = 0, where the ideal is simple."""
    given = ideal(0, 2, lambda x, u: [(FIRST * x - 1) ** 2 * x])
    x, _ = given.ring.indeterminates()
    assert not is_reduced_at_a_point(given, [(FIRST * x - 1) * x, (FIRST * x - 1) * (x + FIRST)], [], [0])


def test_a_small_field_may_have_no_point_that_proves_anything():
    """Both v and w are zero at every point over ZZ/(2)."""
    ring = ambient_ring(2, 3)
    x, s, t = ring.indeterminates()
    v, w = s**2 + s, t**2 + t

    def is_reduced(generator, equations, initials=()):
        return is_reduced_at_a_point(PlainIdeal(ring, [generator]), equations, initials, [0])

    assert is_reduced(x + v, [x + v]) and is_reduced(x**2 + v, [x**2 + v])
    assert not is_reduced((v * x + w) ** 2, [v * x + w])  # the fibre is a line
    assert not is_reduced((v * x + 1) ** 2, [v * x + 1])  # it is empty
    assert not is_reduced((v * x + 1) ** 2 * x, [(v * x + 1) * x], [x])  # it lies where the initial vanishes
    assert not is_reduced(x**2 + v, [x**2 + v, x**3 + v * x])  # it is multiple, and not known to be flat


def test_a_fibre_says_nothing_of_a_point_beside_a_line():
    given = ideal(0, 2, lambda x, u: [x * u, x * (x - 1)])
    (locus,) = SparseLocus(given, 2).with_ideal(given)
    assert dense.at_a_point(locus) is None
    assert sorted(piece.least_height for piece in dense.by_generic_fibre(locus)) == [1, 2]


def test_the_whole_space_is_simple():
    zero = ideal(0, 2, lambda x, y: [])
    (chain,) = Search(zero, 2).up_to(2)
    assert chain.height == 0 and chain.is_simple_in(zero)
