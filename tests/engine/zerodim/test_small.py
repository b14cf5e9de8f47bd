"""Small algebras over QQ give the same answers with primes and without."""

import pytest
from plain_ideals import ideal


@pytest.fixture(params=["small", "modular"], autouse=True)
def method(request):
    if request.param == "modular":
        request.getfixturevalue("only_modular")


def test_components_of_a_thick_point_and_two_conjugate_pairs():
    known = [
        lambda x, y: [2 * x - 1, (y - 3) ** 2],
        lambda x, y: [x**2 - 2, y - x],
        lambda x, y: [(3 * x**2 + 1) ** 2, y + 5],
    ]
    first, second, third = (ideal(0, 2, generators) for generators in known)
    found = first.intersection(second).intersection(third).primary_decomposition()
    assert len(found) == 3 and all(component in found for component in (first, second, third))


def test_a_minimal_polynomial_of_less_than_full_degree():
    given = ideal(0, 2, lambda x, y: [2 * x**2 - 3, 5 * y**2 - x])
    x, y = given.ring.indeterminates()
    assert (2 * given.minimal_polynomial(x)).coeffs() == [-3, 0, 2]
    assert (50 * given.minimal_polynomial(y)).coeffs() == [-3, 0, 0, 0, 50]
