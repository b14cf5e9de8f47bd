from random import Random

import pytest
from flat_ideals import cyclic, katsura, random_polynomial

from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.guide import Budget, Guide, OverBudget
from minlang.engine.polynomials.flat import flat_ring
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.systems import System

P = 32003


def system(p, nvars, make):
    return System.from_polynomials(p, degrevlex(nvars), make(*flat_ring(p, nvars).indeterminates()))


def work_of(generators, **options):
    budget = Budget()
    return f4(generators, Guide(budget=budget, **options)).rows(), budget.spent


def minors(*x):
    """Of a 2 x 4 matrix, in other coordinates. Eagon and Northcott give the numerator."""
    y = [a + 2 * b + 5 * c for a, b, c in zip(x, (*x[1:], 0), (*x[2:], 0, 0), strict=True)]
    return [y[i] * y[j + 4] - y[j] * y[i + 4] for i in range(4) for j in range(i)]


def test_a_known_numerator_saves_work(path):
    generators = system(P, 8, minors)
    plain, guided = work_of(generators), work_of(generators, numerator={0: 1, 2: -6, 3: 8, 4: -3})
    assert guided[0] == plain[0]
    assert guided[1] < plain[1]


def test_a_numerator_that_is_not_met_changes_nothing(path):
    generators = system(P, 4, cyclic).homogenised(lex(4))
    assert work_of(generators, numerator={0: 1, 1: -2, 2: 1})[0] == work_of(generators)[0]


def test_a_run_gives_up_just_past_its_budget(path):
    generators = system(P, 4, katsura)
    rows, work = work_of(generators)
    assert f4(generators, Guide(budget=Budget(work))).rows() == rows
    with pytest.raises(OverBudget):
        f4(generators, Guide(budget=Budget(work - 1)))


def test_a_basis_up_to_a_degree(path):
    generators = system(P, 4, cyclic).homogenised(degrevlex(4))
    low = [row for row in f4(generators).rows() if generators.monomials.degree(max(row)) <= 4]
    assert f4(generators, Guide(up_to=4)).rows() == low != f4(generators).rows()


@pytest.mark.parametrize(
    "p",
    [
        2,
        7,
        2**30 + 3,
        2**31 - 1,
        2**31 + 11,
        2**64 - 59,
        2**127 - 1,
        2**192 - 237,
        2**256 - 189,
        2**512 - 569,
    ],
)
@pytest.mark.parametrize("density", [0.1, 0.9])
def test_random_systems_agree_with_the_generic_path(path, without_kernel, p, density):
    ring, random = flat_ring(p, 4), Random(p)
    for count in (2, 3, 4, 5):
        polynomials = [random_polynomial(ring, random, 2 + (density < 0.5), density, p) for _ in range(count)]
        generators = System.from_polynomials(p, degrevlex(4), polynomials)
        assert f4(generators).rows() == without_kernel(lambda g=generators: f4(g).rows())


@pytest.mark.parametrize(("make", "nvars"), [(katsura, 7), (cyclic, 6)])
def test_a_replay_is_the_run_at_that_prime(make, nvars):
    generators = system(0, nvars, make)
    run = RecordedRun(generators, 2**31 - 1)
    assert list(run.image(2**30 + 3)) == list(f4(generators.modulo(2**30 + 3)).values)
