from collections import Counter
from itertools import combinations
from math import comb
from operator import mul
from random import Random

import pytest
from plain_ideals import ideal

from minlang.engine import kernel
from minlang.engine.hilbert.numerator import degree, multigraded_numerator, numerator, size


def taylor(terms, grading):
    """Inclusion and exclusion over every subset of the generators."""
    total = Counter({(0,) * len(grading): 1})
    for count in range(1, len(terms) + 1):
        for subset in combinations(terms, count):
            lcm = [max(column) for column in zip(*subset, strict=True)]
            total[tuple(sum(map(mul, row, lcm)) for row in grading)] += (-1) ** count
    return {d: c for d, c in total.items() if c}


def random_terms(random, count, nvars, top):
    density = min(0.8, random.uniform(1.5, 5) / nvars)
    return [
        tuple(random.randint(1, top) * (random.random() < density) for _ in range(nvars))
        for _ in range(count)
    ]


@pytest.mark.parametrize("enabled", {False, kernel.enabled})
def test_against_inclusion_and_exclusion(enabled, monkeypatch):
    monkeypatch.setattr(kernel, "enabled", enabled)
    random = Random(1)
    for _ in range(60):
        nvars = random.choice([1, 2, 3, 5, 9, 12])
        terms = random_terms(random, random.randint(0, 9), nvars, random.choice([1, 3, 9, 10**9]))
        grading = [[random.randint(1, 3) for _ in range(nvars)]]
        grading += [[random.randint(-2, 2) for _ in range(nvars)]] * random.randint(0, 1)
        assert multigraded_numerator(terms, grading) == taylor(terms, grading)


@pytest.mark.skipif(not kernel.enabled, reason="needs the kernel")
def test_the_kernel_agrees_with_the_generic_path(monkeypatch):
    random = Random(2)
    cases = [random_terms(random, 25, nvars, top) for nvars in (4, 9, 70) for top in (1, 2, 20)]
    cases = [list(filter(any, terms)) for terms in cases]
    found = list(map(numerator, cases))
    monkeypatch.setattr(kernel, "enabled", False)
    assert found == list(map(numerator, cases))


def test_coefficients_beyond_a_word():
    """x0 times the other 80 indeterminates has the numerator 1 - t + t*(1 - t)^80."""
    terms = [tuple(int(j in (0, i)) for j in range(81)) for i in range(1, 81)]
    assert numerator(terms) == {0: 1} | {k + 1: (-1) ** k * comb(80, k) for k in range(1, 81)}


def test_a_long_path_is_cut_in_halves():
    """A path on 2k + 1 vertices has one largest independent set, and on 2k it has k + 1."""
    for n, count in ((101, 1), (100, 51)):
        edges = [tuple(int(j in (i, i + 1)) for j in range(n)) for i in range(n - 1)]
        assert degree(edges, n // 2) == count


def test_the_degree_of_a_finite_staircase_is_its_size():
    assert degree([(10**9, 0), (1, 1), (0, 10**9)], 2) == 2 * 10**9 - 1
    assert degree([(0, 0)], 2) == 0


@pytest.mark.parametrize("top", [5, 10**9])
def test_the_size_of_a_module(top):
    assert size(numerator([(top, 0, 0), (0, 3, 0)])) == (2, 3 * top)
    assert size({0: 1}) == (0, 1)
    assert size({}) is None and size({top: 0}) is None


@pytest.mark.parametrize(
    ("generators", "expected"),
    [
        (lambda x, y: [], {0: 1}),
        (lambda x, y: [x, x + 1], {}),
        (lambda x, y: [x**2 - y, y**3 - x], {0: 1, 2: -1, 3: -1, 5: 1}),
        (lambda x, y: [x ** (10**6) - y], {0: 1, 10**6: -1}),
    ],
)
def test_the_numerator_of_a_basis(generators, expected):
    assert ideal(7, 2, generators).basis().numerator == expected


def test_exponents_beyond_a_word_of_the_kernel():
    terms = [(2**40, 1, 0), (1, 2, 1), (0, 1, 3), (3, 0, 2)]
    assert numerator(terms, (1, 1, 1)) == {d: c for (d,), c in taylor(terms, [(1, 1, 1)]).items()}
