"""Each backend against FLINT's matrices and Python's integers."""

from math import prod
from random import Random

import pytest
from flint import nmod_mat
from plain_ideals import ideal, random_polynomial

from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.linear import backend_for
from minlang.engine.modular import primes
from minlang.engine.modular.remainders import Remainders
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.residues import Integers, residues
from minlang.engine.polynomials.rings import ambient_ring

PRIMES = [2, 3, 101, 65521, 2**31 - 1]


def multiplication_matrix(quotient, f):
    """By FLINT's polynomial division alone."""
    order = degrevlex(quotient.ring.nvars)
    standard, basis, rows = quotient.quotient_basis(order), quotient.groebner_basis(order), []
    for exponents in standard:
        product, previous = f * quotient.ring.from_terms({exponents: 1}), None
        while product != previous:
            previous = product
            for g in basis:
                product %= g
        rows.append([int(product[e]) for e in standard])
    return nmod_mat(rows, quotient.ring.characteristic)


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("method", ["auto", "mat", "def"])
def test_minimal_polynomials_are_those_of_the_matrices(path, p, method):
    ring, random = ambient_ring(p, 3), Random(p)
    x, y, z = ring.indeterminates()
    tails = [random_polynomial(ring, random, 2) for _ in range(3)]
    for generators in (
        [x**3 + tails[0], y**4 + x * tails[1], z**3 + tails[2]],
        [x**4, (y**2 + y) ** 2, z**2 + 1],
    ):
        for f in z, x + 2 * y + 1, x * y * z + tails[0], x - x, x**0:
            quotient = PlainIdeal(ring, generators)
            assert quotient.minimal_polynomial(f, method) == multiplication_matrix(quotient, f).minpoly()


@pytest.mark.parametrize("p", PRIMES)
def test_the_largest_residues_do_not_overflow(path, p):
    size, span = 70, backend_for(p).span(70)
    rows = [[p - 1 if j >= i else 0 for j in range(size)] for i in range(size)]
    assert [span.insert(residues(p, row)) for row in rows] == [None] * size
    total = [sum(column) % p for column in zip(*rows, strict=True)]
    assert list(span.insert(residues(p, total))) == [p - 1] * size


@pytest.mark.parametrize("p", PRIMES)
def test_relations_hold_and_ranks_are_right(path, p):
    random, span, kept = Random(p), backend_for(p).span(37), []
    matrix = nmod_mat(60, 20, [random.randrange(p) for _ in range(1200)], p)
    matrix *= nmod_mat(20, 37, [random.randrange(p) for _ in range(740)], p)
    for row in ([int(c) for c in row] for row in matrix.tolist()):
        relation = span.insert(residues(p, row))
        if relation is None:
            kept.append(row)
        else:
            total = [
                c + sum(r * v[j] for r, v in zip(relation, kept, strict=True)) for j, c in enumerate(row)
            ]
            assert not any(c % p for c in total)
    assert len(kept) == matrix.rank()


@pytest.mark.parametrize("p", [2, 5, 2**31 - 1])
def test_the_frobenius_space_counts_components(path, p):
    algebra = ideal(p, 2, lambda x, y: [x**2 * (x - 1), y**3 - y**2]).algebra
    assert len(algebra.first_image.frobenius_space()) == 4


@pytest.mark.parametrize("count", [1, 2, 9, 450])
def test_residues_and_remainders_undo_each_other(path, count):
    random = Random(count)
    moduli = [p for p, _ in zip(primes.sequence(), range(count), strict=False)]
    modulus = prod(moduli)
    values = [
        0,
        1,
        -1,
        2**32,
        -(2**64),
        modulus - 1,
        *(random.randrange(-modulus, modulus) for _ in range(20)),
    ]
    integers = Integers(values)
    images = [integers.modulo(p) for p in moduli]
    assert list(images[-1]) == [value % moduli[-1] for value in values]
    combined = Remainders(moduli, images).combine(0, len(values))
    assert [x % modulus for x in combined] == [value % modulus for value in values]
