"""Every proof over QQ must accept the truth and reject a wrong candidate."""

from functools import partial
from math import prod
from random import Random
from types import SimpleNamespace

import pytest
from flint import fmpq, fmpq_poly
from plain_ideals import cyclic, ideal, katsura, random_polynomial

from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.criterion import is_basis_containing, reduces_to_zero
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular import driver, workers
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.zerodim.annihilation import annihilates
from minlang.engine.zerodim.maps import Map, vanishes
from minlang.engine.zerodim.parts import is_component_of
from minlang.engine.zerodim.radical import is_radical_of

P = 2**31 - 1
x, y = ambient_ring(0, 2).indeterminates()


def system(*polynomials):
    return System.from_polynomials(0, degrevlex(2), polynomials)


def basis(*polynomials):
    return Basis(system(*polynomials))


def plan(*polynomials, colength=0):
    return SimpleNamespace(p=P, colength=colength, values=system(*polynomials).modulo(P).monic_values())


@pytest.mark.parametrize(("generators", "nvars"), [(katsura, 4), (cyclic, 4), (cyclic, 5)])
def test_a_basis_with_any_one_wrong_coefficient_is_rejected(path, generators, nvars):
    given = ideal(0, nvars, generators)
    right = System.from_polynomials(0, degrevlex(nvars), given.groebner_basis(degrevlex(nvars)))
    inputs = System.from_polynomials(0, degrevlex(nvars), given.generators)
    assert is_basis_containing(Basis(right), inputs)
    for k in Random(0).sample(range(len(right.values)), 15):
        values = list(right.values)
        values[k] += P
        assert not is_basis_containing(Basis(System(0, right.shape, values)), inputs)


def test_generators_that_are_no_basis_are_rejected(path):
    generators = [x * y - 1, x**2 - y]
    assert reduces_to_zero(system(*generators), basis(*generators))
    assert not is_basis_containing(basis(*generators), system(*generators))
    assert is_basis_containing(basis(y**2 - x, *generators), system(*generators))


def test_the_criterion_on_random_candidates(path):
    """A minimal set is a basis exactly if completing it adds no leading term."""
    ring, order, random, verdicts = ambient_ring(0, 3), degrevlex(3), Random(5), []
    for _ in range(150):
        candidate = System.from_polynomials(
            0, order, [random_polynomial(ring, random, 3, 0.08, 2) for _ in range(3)]
        )
        leads = candidate.shape.leads
        if candidate.monomials.minimal(leads) == sorted(leads):
            completed = PlainIdeal(ring, candidate.polynomials()).leading_exponents(order)
            verdicts.append(sorted(map(candidate.monomials.pack, completed)) == sorted(leads))
            assert is_basis_containing(Basis(candidate), candidate) == verdicts[-1]
    assert {True, False} <= set(verdicts)


@pytest.mark.parametrize("bits", [1, 31, 51, 52, 53, 104, 105, 700, 2500, 9000])
@pytest.mark.parametrize("threads", [1, 3])
def test_minimal_polynomials_at_every_size_of_number(path, monkeypatch, bits, threads):
    """Three points, at which f takes values that are known."""
    monkeypatch.setattr(workers, "_threads", threads)
    random = Random(bits)
    sizes = [2**bits, 2**bits - 1, 2**bits + 1, random.getrandbits(bits) + 1]
    roots = [fmpq(-sizes[0], sizes[1]), fmpq(sizes[2], sizes[3]), fmpq(0)]
    quotient = basis(y - x * fmpq(3, sizes[2]), (y - roots[0]) * (y - roots[1]) * y)
    f = x * y / 7 + 1
    mu = 1
    for root in roots:
        mu *= y - (root * root * sizes[2] / 21 + 1)
    right = list(system(mu).values)
    assert annihilates(quotient, quotient.form(f), right)
    for k in range(4):
        assert not annihilates(quotient, quotient.form(f), [c + (j == k) for j, c in enumerate(right)])


def test_a_proof_large_enough_to_be_shared_among_threads(monkeypatch):
    monkeypatch.setattr(workers, "_threads", 3)
    given = ideal(0, 8, katsura)
    last = given.ring.indeterminate(7)
    right = given.minimal_polynomial(last).numer().coeffs()[::-1]
    assert len(right) == 2**7 + 1
    assert not annihilates(given.algebra.basis, given.algebra.basis.form(last), [*right[:-1], right[-1] + 1])


def test_wrong_radicals(path):
    algebra = ideal(0, 2, lambda x, y: [x**2 * (x - 1), y]).algebra
    proof = partial(is_radical_of, algebra, 2)
    assert proof(basis(y, x**2 - x), plan(colength=2))
    assert not proof(basis(y, x**2), plan(colength=2))  # not radical
    assert not proof(basis(y, x), plan(colength=1))  # a point is lost
    assert not proof(basis(y, x**2 - (P + 1) * x), plan(colength=2))  # right only modulo P


def test_wrong_components(path):
    algebra = ideal(0, 2, lambda x, y: [x**2 * (x - 1), y]).algebra
    assert is_component_of(algebra, basis(y, x - 1), plan(y, x - 1))
    assert not is_component_of(algebra, basis(y, x - 1 - P), plan(y, x - 1))
    assert not is_component_of(algebra, basis(y, x), plan(y, x - 1))  # an ideal over I, but another one


def test_wrong_kernels(path):
    algebra = ideal(0, 2, lambda x, y: [x**2 - 2, y**2]).algebra
    assert Map(algebra).kills(basis(y**2, x**2 - 2))
    assert not Map(algebra).kills(basis(y**2, x**2 - 2 - P))
    assert Map(algebra, factor=y).kills(basis(y, x**2 - 2))
    assert not Map(algebra, factor=y).kills(basis(y, x**2 + x - 2))
    assert Map(algebra, [x + 1, x * y]).kills(basis(y**2, x**2 - 2 * x - 1))
    assert not Map(algebra, [x + 1, x * y]).kills(basis(y, x**2 - 2 * x - 1))
    assert vanishes(basis(y - x, y**2 - y), [[0, 0], [1, 1]])
    assert not vanishes(basis(y - x, y**2 - y), [[0, 0], [1, 1 + P]])


def test_a_reconstruction_that_errs_never_reaches_the_user(path, monkeypatch, only_modular):
    lift, spoilt = driver._lift, []

    def spoiling(*arguments):
        values = lift(*arguments)
        spoilt.append(len(spoilt) % 2 == 0)
        return [*values[:-1], values[-1] + 1] if spoilt[-1] else values

    monkeypatch.setattr(driver, "_lift", spoiling)
    given = ideal(0, 2, lambda x, y: [x * y - 2, (x - 1) ** 2 * (x - 2)])
    assert given.groebner_basis(lex(2)) == [(y - 2) ** 2 * (y - 1), x - y**2 / 2 + 5 * y / 2 - 4]
    assert given.minimal_polynomial(x).coeffs() == [-2, 5, -4, 1]
    assert given.radical().generators == [x + y - 3, (y - 1) * (y - 2)]
    parts = [part.generators for part in given.primary_decomposition()]
    assert parts == [[y - 1, x - 2], [x + y / 2 - 2, (y - 2) ** 2]]
    assert sum(spoilt) >= 6


def test_the_minimal_polynomial_of_an_element_with_many_terms(path, only_modular):
    """On a grid of points, it has each value of the element for a root."""
    xs, ys = [0, 1, -2, fmpq(1, 3)], [1, 2, -1, fmpq(5, 2)]
    given = ideal(0, 2, lambda x, y: [prod(x - a for a in xs), prod(y - b for b in ys)])
    f = (x + 2) ** 3 * (y - 3) ** 3 / 7 + x
    expected = prod(fmpq_poly([-value, 1]) for value in {f(fmpq(a), fmpq(b)) for a in xs for b in ys})
    quotient, right = given.basis(), expected.numer().coeffs()[::-1]
    assert annihilates(quotient, quotient.form(f), right)
    assert not annihilates(quotient, quotient.form(f), [*right[:-1], right[-1] + 1])
    assert given.minimal_polynomial(f) == expected
