"""Each way to an isolated component gives back a primary ideal that was hidden among others."""

import pytest
from plain_ideals import ideal

from minlang.engine.components import isolated
from minlang.engine.components.hulls import hull
from minlang.engine.components.localisation import Localisation
from minlang.engine.components.primes import Search
from minlang.engine.components.sizes import height

WAYS = {
    "powers": lambda given, chain, others: isolated.by_powers(given, chain.prime()),
    "localising": lambda given, chain, others: isolated.by_localising(given, chain),
    "separators": lambda given, chain, others: isolated.by_separators(given, chain.prime(), others),
}

# Each is a power of, or powers of the members of, a regular sequence that generates a prime.
PRIMARY = {
    "surface": lambda x, y, z: [(x * z - y**2 + 1) ** 2],
    "curve": lambda x, y, z: [(y - x**2) ** 2, (y - x**2) * (z - x * y), (z - x * y) ** 2],
    "graph with a pole": lambda x, y, z: [x * y - 1, (z - x) ** 3],
    "curve in a plane": lambda x, y, z: [z**2, x**3 - y**2 + z],
    "points": lambda x, y, z: [(x**2 + x + 2) ** 2, y - x, (z + 1) ** 2],
}


@pytest.mark.parametrize("p", [0, 3])
@pytest.mark.parametrize("name", PRIMARY)
@pytest.mark.parametrize("way", WAYS)
def test_beside_a_double_line_and_an_embedded_point(way, name, p):
    primary = ideal(p, 3, PRIMARY[name])
    line = ideal(p, 3, lambda x, y, z: [(x - 1) ** 2, z - y])
    point = ideal(p, 3, lambda x, y, z: [(x - 1) ** 3, (y - 1) ** 2, (z - 1) ** 2])
    given = primary.intersection(line).intersection(point)
    chains = list(Search(given, 3).up_to(height(primary)))
    (chain,) = [chain for chain in chains if all(map(chain.contains, primary.generators))]
    assert WAYS[way](given, chain, [other.prime() for other in chains if other is not chain]) == primary


def test_near_a_prime_units_are_dropped_and_linear_indeterminates_solved():
    given = ideal(0, 3, lambda x, y, z: [(x + 1) * (x * y - 1), (y + 2) * (z - x) ** 2])
    x, y, z = given.ring.indeterminates()
    (chain,) = [c for c in Search(given, 3).up_to(3) if c.contains(x * y - 1) and c.contains(z - x)]
    local = Localisation(given, chain)
    assert [pivot.x for pivot in local.solved] == [1]
    assert local.ideal.generators == [(z - x) ** 2] and local.prime().generators == [x - z]


def test_an_indeterminate_is_not_solved_for_where_its_initial_vanishes():
    primary = ideal(0, 3, lambda x, y, z: [x * z - y**2, z**3])
    (chain,) = Search(primary, 3).up_to(3)
    assert isolated.by_localising(primary, chain) == primary


def test_a_cone_may_have_an_embedded_line_in_any_direction():
    plane = ideal(0, 3, lambda x, y, z: [x])
    for k in 1, 2:
        assert hull(ideal(0, 3, lambda *xs, k=k: [xs[0] ** 2, xs[0] * xs[k]]), plane) == plane


def test_a_high_power_of_a_sum_is_not_multiplied_out():
    given = ideal(0, 3, lambda x, y, z: [x - y - 1, (x**100 - z**3 - z**2) ** 2])
    (chain,) = Search(given, 3).up_to(3)
    assert [pivot.x for pivot in Localisation(given, chain).solved] == [1]
    assert isolated.by_localising(given, chain) == given
