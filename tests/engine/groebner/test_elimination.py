"""Each rival behind the operations on ideals, against SymPy's Lex bases."""

from random import Random

import pytest
from independence.settings import applied
from plain_ideals import ideal, random_polynomial, sympy_basis

from minlang.engine import kernel
from minlang.engine.groebner import conversion, saturation
from minlang.engine.groebner.conversion import converted
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring

P = 2**31 - 1


@pytest.fixture(params=[0, 1, 2], autouse=True)
def rival(request):
    with applied(f"rival={request.param}"):
        yield


@pytest.mark.parametrize("p", [0, 2, 32003, 2**64 + 13])
def test_elimination_and_changes_of_ordering(p):
    ring, random = ambient_ring(p, 3), Random(p)
    for _ in range(3):
        generators = [random_polynomial(ring, random, 2, 0.5, 5) for _ in range(2)]
        expected, given = sympy_basis(ring, generators, lex(3)), PlainIdeal(ring, generators)
        assert sorted(map(str, converted(given.basis(), lex(3)).polynomials())) == expected
        free = sorted(map(str, given.eliminate([0]).groebner_basis(lex(3))))
        assert free == [g for g in expected if "x0" not in g]


@pytest.mark.parametrize(
    ("p", "a", "on_kernel"),
    [(0, P, True), (0, P, False), (2, 1, True), (32003, 3, True), (2**64 + 13, 3, True)],
)
def test_operations_on_ideals_with_known_components(monkeypatch, p, a, on_kernel):
    monkeypatch.setattr(kernel, "enabled", kernel.enabled and on_kernel)
    ring = ambient_ring(p, 3)
    x, y, z = ring.indeterminates()
    cubic, line = PlainIdeal(ring, [y - x**2, z - a * x**3]), PlainIdeal(ring, [x - 1, y])  # they do not meet
    thick = PlainIdeal(ring, [(x - 1) ** 3, y**2])
    product = PlainIdeal(ring, [f * g for f in cubic.generators for g in thick.generators])
    assert cubic.intersection(thick) == product != cubic
    assert product.saturation(x - 1) == product.saturation(y, x - 1) == product.colon(y**2) == cubic
    assert product.saturation(y - x**2) == thick
    assert product.saturation(x - 1, y - x**2).is_unit() and product.saturation(x * 0).is_unit()
    assert thick.colon((x - 1) ** 2 * y) == line
    assert cubic.saturation(z + y) == cubic.colon(x * y + 1) == cubic
    t = ambient_ring(p, 1).indeterminate(0)
    assert PlainIdeal(ambient_ring(p, 1), []).preimage([t, t**2, a * t**3]) == cubic


def test_a_prime_that_takes_a_leading_term_guides_no_change_of_ordering():
    given = ideal(0, 3, lambda x, y, z: [P * y**2 - x, P * z**2 - x])
    source, order = given.basis().system, lex(3)
    assert conversion._learn(source, source.homogenised(order), {}, order, None, P) is None
    found = converted(given.basis(), order).polynomials()
    assert sorted(map(str, found)) == sympy_basis(given.ring, given.generators, order)


def test_a_zero_divisor_only_at_the_first_prime():
    given = ideal(0, 2, lambda x, y: [x * (x + y)])
    x, y = given.ring.indeterminates()
    assert not saturation.is_surely_regular(given.basis(), x + P * y)
    assert saturation.is_surely_regular(given.basis(), x + 2 * y)
    assert given.saturation(x + P * y).groebner_basis(degrevlex(2)) == [x * (x + y)]


@pytest.mark.parametrize("p", [0, 3])
def test_by_an_ideal_of_several_generators(p):
    """A plane, a line in it that is embedded, and a line that leaves it."""
    ring = ambient_ring(p, 3)
    x, y, z = ring.indeterminates()
    plane, axis = PlainIdeal(ring, [z]), PlainIdeal(ring, [x, y])
    given = plane.intersection(PlainIdeal(ring, [z**3, x**2])).intersection(axis)
    assert given.colon_by_all([x, z], saturating=True) == plane.intersection(axis)
    assert given.colon_by_all([x, y], saturating=True) == PlainIdeal(ring, [z**3, x**2 * z])
    assert PlainIdeal(ring, [x**2, y**2]).colon_by_all([x, y]) == PlainIdeal(ring, [x**2, x * y, y**2])


@pytest.mark.parametrize("p", [0, 5])
@pytest.mark.parametrize(
    "generators",
    [
        lambda a, b, x, y: [a**2, a * b, b**2, a * x + b * y, a * y**2 - b * x, b * (x**2 - y)],
        lambda a, b, x, y: [a**2, b**2, a * x + b * y, a * y**2 - b * x],  # a*b is missing
        lambda a, b, x, y: [a**2, a * b, b**2, a * x + b * y + 1 - y, a * y**2 - b * x],  # a term has neither
        lambda a, b, x, y: [a**2, a**2, b**2, a * x + b * y, a * y - b],  # one comes twice
        lambda a, b, x, y: [a**2 * x, a * b, b**2, a * x + b * y, a * y - b],
    ],
)
def test_ideals_that_look_like_modules(p, generators):
    """The kernel skips a module's trivial pairs."""
    given = ideal(p, 4, generators)
    expected = sympy_basis(given.ring, given.generators, degrevlex(4))
    assert sorted(map(str, given.groebner_basis(degrevlex(4)))) == expected
