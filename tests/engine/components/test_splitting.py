"""The short cuts of the search for minimal primes."""

from random import Random

import pytest
from plain_ideals import ideal, random_polynomial

from minlang.engine.components import sparse
from minlang.engine.components.decomposition import Components
from minlang.engine.components.irreducibles import Irreducibles, Pivot
from minlang.engine.components.loci import SparseLocus
from minlang.engine.components.primes import Search
from minlang.engine.components.sizes import degree
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.rings import ambient_ring


@pytest.mark.parametrize("p", [0, 2, 3, 32003])
def test_factors_found_by_gcds_are_those_of_flint(p):
    ring, random = ambient_ring(p, 3), Random(p)
    for _ in range(150):
        f, g = (random_polynomial(ring, random, random.randint(1, 2), 0.4, 3) for _ in range(2))
        for product in filter(None, (f, f * g, f * f - g * g, f * f + g * g)):
            expected = sorted(str(h / h.leading_coefficient()) for h, _ in product.factor()[1])
            assert sorted(str(h.poly) for h in Irreducibles(ring).of(product)) == expected


@pytest.mark.parametrize("power", [3, 100])
def test_a_remainder_by_a_monic_linear_form_is_a_value(power):
    x, y = ambient_ring(0, 2).indeterminates()
    left, value = Pivot(x - 2 * y, 0, 1).remainder(x**power + y), (2 * y) ** power + y
    assert left in (value, -value)


@pytest.mark.parametrize(
    ("generators", "degrees"),
    [
        (lambda x, y, z: [x**2 - y * z, y**2 - x * z], [1, 1, 2]),  # (0:0:1), and the cube roots of 1
        (lambda x, y, z: [x**2 - y**2 + x * z, x**2 - y**2 + y * z], [1, 1, 1]),  # two lie in z = 0
        (lambda x, y, z: [x**2 - 2 * z**2, y**2 - 3 * z**2], [4]),
    ],
)
def test_lines_through_the_origin(generators, degrees):
    primes = Components(ideal(0, 3, generators)).minimal_primes()
    assert [(prime.dimension(), degree(prime)) for prime in primes] == [(1, d) for d in degrees]


def test_two_irreducible_elements_of_a_basis_need_not_be_prime():
    given = ideal(0, 3, lambda x, y, z: [y * z - x, x**2 - y])
    x, y, z = given.ring.indeterminates()
    assert has_primes(given.generators, [[x, y], [x * z - 1, y - x**2]])


def test_a_tower_whose_level_vanishes_on_a_component():
    ring = ambient_ring(0, 5)
    x, y, z, u, v = ring.indeterminates()
    lower = [y**2 - u**2 - v**2 - 1, z**2 - u**2 - v**2 - 1]
    given = PlainIdeal(ring, [(y - z) * x**2 + lower[1], *lower])
    whole = SparseLocus(given, 3)
    (locus,) = whole.avoiding(whole.table.of(y - z)).with_equations(map(whole.table.of, given.generators))
    tower = [f.pivot(k) for k, f in enumerate(locus.irreducibles)]
    assert sparse._as_tower(locus, tower) is None
    expected = [PlainIdeal(ring, [y - z, *lower]), PlainIdeal(ring, [x, y + z, *lower])]
    assert Components(given).minimal_primes() == expected


def test_a_search_may_skip_heights_that_have_no_prime():
    def generators(x, y, z, w):
        """The line x = y = z = 0, and the point (1, 1, 1, 1)."""
        return [f * (g - 1) for f in (x, y, z) for g in (x, y, z, w)]

    search = Search(ideal(0, 4, generators), 4)
    search.skip_to(3)
    assert [chain.height for chain in search.up_to(3)] == [3]
    search.skip_to(4)
    assert [chain.height for chain in search.up_to(4)] == [3, 4]


def has_primes(generators, primes):
    ring = ambient_ring(0, generators[0].context().nvars())
    found = Components(PlainIdeal(ring, generators)).minimal_primes()
    return len(found) == len(primes) and all(PlainIdeal(ring, prime) in found for prime in primes)


def test_pseudo_division_keeps_the_component_where_an_initial_vanishes():
    """The difference is a*(x - w)*(x + w). Where a vanishes, so does b, and no equation is left with x."""
    x, w, y, z, u, v = ambient_ring(0, 6).indeterminates()
    a, b = y**3 + z**3 + 1, u**3 + v**3 + 1
    f = a * x**2 + b
    assert has_primes([f, a * w**2 + b], [[a, b], [f, x - w], [f, x + w]])


def test_pseudo_division_of_equations_that_share_every_indeterminate():
    """Their sum and their difference give x^2 = y^2 = q."""
    x, y, u, v = ambient_ring(0, 4).indeterminates()
    q = u**3 + v**3 + 1
    assert has_primes(
        [x**2 + 2 * y**2 - 3 * q, 2 * x**2 + y**2 - 3 * q], [[x - y, y**2 - q], [x + y, y**2 - q]]
    )


def test_a_prime_of_a_generic_fibre_is_asked_about_another_indeterminate():
    x, y, u, v, w = ambient_ring(0, 5).indeterminates()
    q = u**4 + v**4 + 1
    tower, plus, minus = [x**2 - q, y**2 - q], [x + y, y**2 - q], [x - y, y**2 - q]
    h = (x - y) * w + x**2 - y**2 + (x - y) * u + 1
    assert has_primes([h * f for f in tower], [[h], plus, minus])
    chains = list(Search(PlainIdeal(ambient_ring(0, 5), tower), 2).up_to(2))
    assert sorted(chain.contains((x - y) * w**2 + (y**2 - q) * w) for chain in chains) == [False, True]
    assert not any(chain.contains((x - y) * w + x + y) for chain in chains)


def test_a_cell_whose_forms_meet_only_at_the_origin():
    """Modulo the first, the second is y^2*(x^3 + z)."""
    x, y, z = ambient_ring(0, 3).indeterminates()
    f = y**2 + 2 * z**2
    assert has_primes([f, x**3 * y**2 - 2 * z**3], [[y, z], [f, x**3 + z]])


def test_lines_that_lie_in_a_plane_of_solutions_are_dropped():
    """The quadrics meet in the four lines through (±1, ±1, 1)."""
    x, y, z = ambient_ring(0, 3).indeterminates()
    quadrics = x**2 + 2 * y**2 - 3 * z**2, 2 * x**2 + y**2 - 3 * z**2
    assert has_primes([(x - y) * f for f in quadrics], [[x - y], [x + y, y - z], [x + y, y + z]])
