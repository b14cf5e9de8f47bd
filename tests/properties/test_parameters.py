"""Over fields of rational functions: known components come back, and generic answers specialise."""

from functools import reduce
from itertools import product
from random import Random

import pytest

from minlang.algebra.components import structure
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.specialisation import generic_condition
from minlang.algebra.rings import QQ, PolynomialRing, fraction_field, parse_symbols, polynomials, prime_field
from minlang.algebra.solving.generic import generic_solutions
from minlang.algebra.solving.problem import problem_of
from minlang.algebra.solving.representations import univariate_representation
from minlang.engine.polynomials.orders import TermOrder


def ring_over(p, ordering="DegRevLex"):
    field = fraction_field(PolynomialRing(prime_field(p) if p else QQ, parse_symbols("a,b")))
    return PolynomialRing(field, parse_symbols("x,y"), TermOrder(ordering, 2))


@pytest.mark.parametrize("p", [0, 2, 3, 101, 2**61 - 1])
@pytest.mark.parametrize("seed", range(3))
def test_known_components_come_back(p, seed):
    """Each pair is irreducible by Eisenstein's criterion. Over ZZ/(2) and ZZ/(3) some are inseparable."""
    random, ring = Random(f"{p} {seed}"), ring_over(p)
    x, y, a, b = ring.generators().values()
    u, v = x + random.choice([0, 1, a]) * y, y
    points = [
        (u, v - 1 / a),
        (u - b, v),
        (u**2 - a, v - u),
        (u**2 - b, v**2 - a),
        (u**3 - a - 1, v),
        (u - 1, v**2 - b),
    ]
    chosen = random.sample(points, 2)
    primes = [Ideal(ring, pair) for pair in chosen]
    parts = [Ideal(ring, [chosen[0][0] ** random.randint(1, 2), chosen[0][1]]), primes[1]]
    whole = parts[0] * parts[1]
    assert set(structure.primary_decomposition(whole)) == set(parts)
    assert structure.radical(whole) == reduce(Ideal.intersection, primes)
    assert structure.is_radical(whole) == (parts == primes)
    assert all(map(structure.is_maximal, primes)) and structure.is_primary(parts[0])


@pytest.mark.parametrize("p", [2, 3, 5])
def test_nilpotents_that_no_indeterminate_shows(p):
    ring = ring_over(p)
    x, y, a, b = ring.generators().values()
    ideal = Ideal(ring, [x**p - a, y**p - a * b**p - 1])
    assert structure.radical(ideal) == Ideal(ring, [x**p - a, y - b * x - 1])
    assert structure.is_primary(ideal) and not structure.is_radical(ideal)
    assert structure.is_maximal(Ideal(ring, [x**p - a, y**p - b]))


@pytest.mark.parametrize(("p", "values"), [(0, range(-2, 3)), (5, range(5))])
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("most_terms", [0, 10_000])
def test_the_basis_specialises_where_the_condition_does_not_vanish(p, values, seed, most_terms, monkeypatch):
    monkeypatch.setattr("minlang.engine.parametric.condition._MOST_TERMS", most_terms)
    random, ring = Random(seed), ring_over(p, ["DegRevLex", "Lex"][seed % 2])
    x, y, a, b = ring.generators().values()
    scalars, terms = [1, -1, 2, a, b, a - b, a + 1, 1 / b], [1, x, y, x * y, x**2]
    generators = [
        sum(random.choice(scalars) * t for t in random.sample(terms, 2)) for _ in range(2 + seed % 3 // 2)
    ]
    ideal, special = Ideal(ring, generators), PolynomialRing(ring.base.constants, ring.symbols, ring.order)
    condition, tried = generic_condition(ideal), 0

    def at(point, f):
        return polynomials.substituted(ring(f), dict(enumerate([*special.indeterminates(), *point])), special)

    for point in product(values, repeat=2):
        if all(at(point, h) for h in condition):
            basis = Ideal(special, [at(point, g) for g in generators]).groebner_basis()
            assert [at(point, g) for g in ideal.groebner_basis()] == list(basis)
            tried += 1
    assert tried


def value(f, z):
    return z.ring.sum(c * z**e for (e,), c in polynomials.terms(f))


@pytest.mark.parametrize("p", [0, 101])
def test_generic_solutions_solve(p):
    ring = ring_over(p)
    x, y, a, b = ring.generators().values()
    for generators in (
        [(x**2 - a) * (x - b) ** 2, x * y - 1],
        [x**3 + (a + b + 1) ** 3 * y - a, y**2 - b * x - 1],
    ):
        ideal, total = Ideal(ring, generators), 0
        for solution in generic_solutions(problem_of(ideal), quotients=True):
            m, field = solution.polynomial, fraction_field(solution.polynomial.ring)
            for g in generators:
                residue = polynomials.substituted(g, dict(enumerate(map(field, solution.coordinates))), field)
                assert field.numerator(residue) in Ideal(m.ring, [m])
                assert Ideal(m.ring, [m, field.denominator(residue)]).is_unit()
            total += polynomials.degree(m) * solution.multiplicity
        assert total == ideal.ambient.multiplicity()
        form, m, numerators = univariate_representation(ideal)
        denominator = polynomials.derivative(m, 0)
        radical = structure.radical(ideal)
        assert value(m, form) in radical and polynomials.degree(m) == radical.ambient.multiplicity()
        for indeterminate, numerator in zip((x, y), numerators, strict=True):
            assert indeterminate * value(denominator, form) - value(numerator, form) in radical
