"""Large primes, and matrices that are large enough for threads."""

from random import Random

import pytest
from plain_ideals import ideal, katsura

from minlang.engine import kernel
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.linear import backend_for
from minlang.engine.modular import workers
from minlang.engine.polynomials.residues import residues
from minlang.engine.polynomials.rings import ambient_ring, univariate

pytestmark = pytest.mark.skipif(not kernel.enabled, reason="tests the kernel")

PRIMES = [2**31 + 11, 2**64 - 2**32 + 1, 2**64 + 13, 2**192 - 237, 2**256 - 189, 2**512 - 569, 2**521 - 1]


@pytest.mark.parametrize("p", PRIMES, ids=int.bit_length)
def test_minimal_polynomials_are_those_of_the_generic_path(without_kernel, p):
    x, y, z, t = ambient_ring(p, 4).indeterminates()
    for f in t, x - 2 * y + 1, x * y - z**2:
        expected = without_kernel(lambda f=f: ideal(p, 4, katsura).minimal_polynomial(f, "auto"))
        for method in "auto", "mat", "def":
            assert ideal(p, 4, katsura).minimal_polynomial(f, method) == expected


@pytest.mark.parametrize("p", PRIMES[1:5:3], ids=int.bit_length)
def test_components_modulo_a_large_prime(p):
    given = ideal(p, 2, lambda x, y: [x**2 * (x - 1), (y - x) * (y + 2) ** 2])
    assert sorted(part.multiplicity() for part in given.primary_decomposition()) == [1, 2, 2, 4]
    assert len(given.algebra.first_image.frobenius_space()) == 4
    assert given.radical().multiplicity() == 4


@pytest.mark.parametrize("p", PRIMES, ids=int.bit_length)
def test_the_largest_residues_carry(p):
    size, span = 40, backend_for(p).span(40)
    rows = [[p - 1 if j >= i else 0 for j in range(size)] for i in range(size)]
    assert [span.insert(row) for row in rows] == [None] * size
    assert span.insert([sum(column) % p for column in zip(*rows, strict=True)]) == [p - 1] * size


@pytest.mark.parametrize(("p", "size"), [(2**31 - 1, 500), (PRIMES[1], 200)])
def test_krylov_products_on_threads(monkeypatch, p, size):
    """In k[x]/(g), FLINT composes polynomials."""
    monkeypatch.setattr(workers, "threads", lambda: 3)
    random, ring = Random(p), ambient_ring(p, 1)
    g, f = [*(random.randrange(p) for _ in range(size)), 1], [random.randrange(p) for _ in range(size)]
    algebra = PlainIdeal(ring, [ring.from_terms({(k,): c for k, c in enumerate(g)})]).algebra.first_image
    operator = algebra.multiplication(residues(p, f))
    modulus, element = univariate(p, g), univariate(p, f)
    assert univariate(p, algebra.evaluate(element, operator)) == element.compose_mod(element, modulus)
    minimal = algebra.minimal_polynomial(operator)
    assert (minimal.degree(), minimal.compose_mod(element, modulus)) == (size, 0)
