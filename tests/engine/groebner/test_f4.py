from functools import cache
from itertools import combinations, permutations
from math import prod
from random import Random

import pytest
from plain_ideals import cyclic, katsura, random_polynomial

from minlang.control.reporting import reporter
from minlang.engine import kernel
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.generic_f4 import generic_f4
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.modular import workers
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System

P = 32003
LARGE = [2**31 + 11, 2**64 - 59, 2**127 - 1, 2**192 - 237, 2**256 - 189, 2**512 - 569]

on_each_variant = pytest.mark.parametrize(
    "path", kernel.native.instruction_sets() if kernel.enabled else [], indirect=True
)
on_the_kernel = pytest.mark.skipif(not kernel.enabled, reason="tests the kernel")


def system(p, nvars, make):
    return System.from_polynomials(p, degrevlex(nvars), make(*ambient_ring(p, nvars).indeterminates()))


def minors(*x):
    """Of a 2 x 4 matrix, in other coordinates. Eagon and Northcott give the numerator."""
    y = [a + 2 * b + 5 * c for a, b, c in zip(x, (*x[1:], 0), (*x[2:], 0, 0), strict=True)]
    return [y[i] * y[j + 4] - y[j] * y[i + 4] for i in range(4) for j in range(i)]


def test_a_known_numerator_ends_each_degree(path):
    generators = system(P, 8, minors)
    assert f4(generators, {0: 1, 2: -6, 3: 8, 4: -3}).rows() == f4(generators).rows()
    # The basis has y^3 too. It is missed under the series of (x^2, x*y), which is too large.
    generators = system(P, 2, lambda x, y: [x * x + y * y, x * y])
    assert (len(f4(generators)), len(f4(generators, {0: 1, 2: -2, 3: 1}))) == (3, 2)


def test_a_numerator_that_is_not_met_changes_nothing(path):
    generators = system(P, 4, cyclic).homogenised(lex(4))
    assert f4(generators, {0: 1, 1: -2, 2: 1}).rows() == f4(generators).rows()


@cache
def random_systems(p):
    """With their bases on the generic path."""
    ring, random, systems = ambient_ring(p, 4), Random(p), []
    for count, degree, density in (2, 3, 0.2), (3, 3, 0.1), (3, 2, 0.9), (4, 2, 0.9), (5, 2, 0.5):
        polynomials = [random_polynomial(ring, random, degree, density, p) for _ in range(count)]
        systems.append(System.from_polynomials(p, degrevlex(4), polynomials))
    return [(generators, generic_f4(generators).rows()) for generators in systems]


@pytest.mark.parametrize("p", [2, 7, 2**30 + 3, 2**31 - 1, *LARGE], ids=int.bit_length)
@on_each_variant
def test_random_systems_agree_with_the_generic_path(path, p):
    for generators, expected in random_systems(p):
        assert f4(generators).rows() == expected


@pytest.mark.parametrize("p", [2**30 + 3, LARGE[1], LARGE[4]], ids=int.bit_length)
@pytest.mark.parametrize(("make", "nvars"), [(katsura, 5), (cyclic, 5)])
@on_each_variant
def test_a_replay_is_the_run_at_that_prime(path, make, nvars, p):
    generators = system(0, nvars, make)
    assert list(RecordedRun(generators, 2**31 - 1).image(p)) == list(f4(generators.modulo(p)).values)


def test_a_replay_notices_another_shape(path):
    generators = system(0, 2, lambda x, y: [x * x + y, x * x + 7 * x * y + 1])
    assert RecordedRun(generators, P).image(7) is None
    assert RecordedRun(generators, 7).image(P) is None


@pytest.mark.parametrize(
    ("make", "nvars", "p", "solutions"),
    [(cyclic, 7, 2**31 - 1, 924), (katsura, 10, P, 512), (katsura, 9, LARGE[1], 256)],
)
@on_each_variant
def test_threads_change_no_result(path, monkeypatch, make, nvars, p, solutions):
    generators, runs = system(p, nvars, make), []
    for threads in 1, 3:
        monkeypatch.setattr(workers, "threads", lambda count=threads: count)
        basis = f4(generators)
        runs.append((basis.shape.as_bytes, basis.values))
    assert runs[0] == runs[1]
    assert len(Staircase(basis.shape)) == solutions
    assert RecordedRun(generators, p).image(p) == basis.values


@on_the_kernel
def test_sparse_rows_in_very_many_columns():
    """The maximal minors of a generic matrix are a reduced basis (Sturmfels and Zelevinsky)."""

    def maximal_minors(*x):
        signs = {
            order: (-1) ** sum(a > b for a, b in combinations(order, 2)) for order in permutations(range(4))
        }
        return [
            sum(
                sign * prod(x[4 * c + r] for c, r in zip(columns, order, strict=True))
                for order, sign in signs.items()
            )
            for columns in combinations(range(11), 4)
        ]

    generators = system(P, 44, maximal_minors)
    assert f4(generators).rows() == sorted(
        System(P, generators.shape, generators.monic_values()).rows(), key=max
    )


def test_a_long_run_says_where_it_is(path, monkeypatch):
    def listen(stage, detail):
        raise InterruptedError(detail)

    generators = system(P, 14, katsura)
    monkeypatch.setattr(reporter, "listener", listen)
    with pytest.raises(InterruptedError, match=r"^degree \d+, matrix \d+ x \d+$"):
        f4(generators)
