"""Each way to a basis over QQ, on its own, and at primes that mislead it."""

from math import prod
from random import Random

import pytest
from independence.settings import applied
from plain_ideals import cyclic, ideal, katsura, random_polynomial, sympy_basis
from properties.fields import driver_primes

from minlang.engine import kernel
from minlang.engine.groebner import buchberger, rational
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import deglex, degrevlex, elimination_order, lex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System

pytestmark = pytest.mark.skipif(not kernel.enabled, reason="needs the kernel")

P = 2**31 - 1
RING, ORDER = ambient_ring(0, 3), degrevlex(3)
x, y, z = RING.indeterminates()


def system(polynomials, p=0, order=ORDER):
    return System.from_polynomials(p, order, polynomials)


def texts(found):
    return sorted(map(str, found.polynomials()))


@pytest.mark.parametrize("bits", [1, 26, 52, 53, 105, 160, 300])
def test_each_rival_gives_sympys_basis(bits):
    random = Random(bits)
    for count in 2, 3, 4:
        generators = [f for _ in range(count) if (f := random_polynomial(RING, random, 2, 0.5, 2**bits))]
        expected = sympy_basis(RING, generators, ORDER)
        for rival in range(3):
            with applied(f"rival={rival}"):
                assert texts(rational.graded_basis(system(generators))) == expected


@pytest.mark.parametrize(("generators", "nvars"), [(katsura, 6), (cyclic, 5)])
def test_traces_skip_pairs_and_lose_nothing(without_kernel, generators, nvars):
    def scaled(*u):
        return generators(*(v * (3**150 + k) for k, v in enumerate(u)))

    order, run = degrevlex(nvars), TracedRun()
    found = run.basis(system(ideal(0, nvars, scaled).generators, order=order))
    plain = without_kernel(lambda: ideal(0, nvars, generators).groebner_basis(order))
    expected = [g.compose(*(v * (3**150 + k) for k, v in enumerate(g.context().gens()))) for g in plain]
    assert run.is_costly and run.is_complete == (generators is katsura)
    assert found.polynomials() == [g / g.leading_coefficient() for g in expected]


@pytest.mark.parametrize("falls", [False, True])
@pytest.mark.parametrize("rival", range(3))
def test_a_generator_that_vanishes_only_at_the_prime_of_the_traces(falls, rival):
    random = Random(1)
    f, g = (random_polynomial(RING, random, 3, 1, 2**400) for _ in range(2))
    f, g = (h - h(0, 0, 0) for h in (f, g))
    hidden = [z**4 * f + P * x, z**4 * g + P * y, x**4 * g + P * z]
    generators = system([f, g, *[f * x + g] * falls, *[g * y + f * x * y] * falls, *hidden])
    run = TracedRun()
    run.basis(generators, settle=False)
    assert not run.is_complete
    with applied(f"rival={rival}"):
        assert rational.graded_basis(generators).polynomials() == [z, y, x]


def test_flatness_accepts_only_the_basis_of_a_complete_intersection():
    generators = [x * y - 1, x**2 - y, z]
    assert rational.is_basis_by_flatness(system([z, y**2 - x, x * y - 1, x**2 - y]), system(generators))
    assert not rational.is_basis_by_flatness(system([z, y**3 - 1, x * y - 1, x**2 - y]), system(generators))
    # The unit ideal over QQ, which has a point modulo P: four generators, so no complete intersection.
    assert not rational.is_basis_by_flatness(system([z, y, x]), system([x, y, z, x + P]))
    # Over QQ a plane and a line; modulo P the same leading term as the plane's.
    assert not rational.is_basis_by_flatness(system([x * y]), system([x * y, x * y + P * x * z]))


@pytest.mark.parametrize("p", [0, 2, 101, P])
@pytest.mark.parametrize("order", [ORDER, lex(3), deglex(3), elimination_order(3, [1])], ids=str)
def test_the_kernel_divides_and_extends_as_the_generic_path_does(without_kernel, p, order):
    ring, random = ambient_ring(p, 3), Random(p)
    first, second, third, f = (random_polynomial(ring, random, d, 0.5, 2**30) for d in (2, 2, 1, 4))
    basis = PlainIdeal(ring, [first, second]).basis(order)
    assert basis.form(f) == without_kernel(lambda: Basis(basis.system).form(f))
    assert basis.contains_all(system([f * first - second], p, order))
    if order.name != "Lex":
        extended = buchberger.extended(basis.system, system([third], p, order)).polynomials()
        assert extended == without_kernel(
            lambda: PlainIdeal(ring, [first, second, third]).groebner_basis(order)
        )


@pytest.mark.parametrize("p", [0, 7])
def test_the_kernel_places_terms_as_python_does(without_kernel, p):
    ring, random = ambient_ring(p, 3), Random(3)
    given = system([random_polynomial(ring, random, d, 0.8, 2**70) for d in (5, 2, 4)], p)
    for move in (
        lambda: given.reordered(lex(3)),
        lambda: given.homogenised(lex(3)),
        lambda: given.homogenised(ORDER).dehomogenised(deglex(3)),
        lambda: given.placed(elimination_order(5, [1]), [None, 2, None, 0, 1], 2),
    ):
        assert [list(row.items()) for row in move().rows()] == [
            list(row.items()) for row in without_kernel(move).rows()
        ]


def test_a_sum_starts_from_the_known_basis():
    curve = PlainIdeal(RING, [x**2 - y, x**3 - z])
    expected = sympy_basis(RING, [x**2 - y, x**3 - z, y * z - 2], ORDER)
    assert sorted(map(str, curve.plus([y * z - 2]).groebner_basis(ORDER))) == expected
    assert curve.dimension() == 1
    assert sorted(map(str, curve.plus([y * z - 2]).groebner_basis(ORDER))) == expected


@pytest.mark.parametrize("a", [1, P, prod(driver_primes(12))])
def test_more_equations_than_unknowns_where_a_solution_may_escape(a):
    """The solutions are 0 and (1/a, 1/a, 0). The primes that divide a see the second only at infinity."""
    generators = [a * x**2 - y, x - y, z * (x + 1), z**3, (a * y**2 - x) * x]
    with applied("basis by primes"):
        assert rational.graded_basis(system(generators)).polynomials() == [z, x - y, y**2 - y / a]


def test_a_false_candidate_of_a_degree_beyond_the_kernel():
    high = x**40000 - 1
    assert rational._completed(system([high]), system([high, y - 2])).polynomials() == [y - 2, high]
