from functools import reduce
from itertools import product
from math import prod
from random import Random

import pytest
import sympy
from algebra.fields import FIELDS, field, polynomial_ring, random_constant, random_polynomial, to_sympy

from minlang.algebra.components import structure
from minlang.algebra.ideals import Ideal, constructions, division, monomial, quotient_algebra
from minlang.algebra.ideals.minimal_polynomials import minimal_polynomial
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import polynomials
from minlang.errors import AlgebraError


def three_points(ring):
    """Their maximal ideals. The third has a coordinate outside the prime field, if there is one."""
    x, y = ring.indeterminates()
    c = ring.base.sum(ring.base.generators().values())
    return [Ideal(ring, [x, y]), Ideal(ring, [x - 1, y]), Ideal(ring, [x - c, y - 1])]


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("ordering", ["Lex", "DegRevLex"])
def test_components_are_those_put_in(name, ordering):
    ring = polynomial_ring(name, ordering=ordering)
    primes = three_points(ring)
    components = [primes[0], primes[1] ** 2, primes[2] ** 3]
    ideal = reduce(Ideal.__mul__, components)
    assert structure.primary_decomposition(ideal) == components
    assert structure.associated_primes(ideal) == primes
    assert structure.radical(ideal) == reduce(Ideal.intersection, primes)
    assert [quotient_algebra.multiplicity(q) for q in components] == [1, 3, 6]
    assert len(quotient_algebra.staircase(ideal)) == 10
    assert [structure.is_maximal(q) for q in components] == [True, False, False]
    assert not structure.is_primary(ideal)
    assert ideal.saturation(primes[2]) == components[0] * components[1]
    assert ideal.colon(primes[1]) == components[0] * primes[1] * components[2]


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("method", ["auto", "def", "mat", "elim"])
def test_minimal_polynomial_has_the_values_at_the_points_as_roots(name, method):
    ring, random = polynomial_ring(name), Random(7)
    x, y = ring.indeterminates()
    rows = [[random_constant(ring.base, random) for _ in "xy"] for _ in range(3)]
    ideal = constructions.ideal_of_points(ring, Matrix.from_rows(ring.base, rows))
    expected = prod((x - value for value in {a * b + a for a, b in rows}), start=ring.one)
    assert polynomials.from_coefficients(minimal_polynomial(x * y + x, ideal, method), x) == expected


@pytest.mark.parametrize("name", FIELDS)
def test_minimal_polynomial_in_positive_dimension(name):
    ring = polynomial_ring(name)
    x, y = ring.indeterminates()
    c = ring.base.sum([1, *ring.base.generators().values()])
    ideal = Ideal(ring, [(x * y) ** 2 - c])
    assert minimal_polynomial(x * y, ideal) == [-c, 0, 1]
    with pytest.raises(AlgebraError, match="x is transcendental"):
        minimal_polynomial(x, ideal)


@pytest.mark.parametrize(
    ("ordering", "theirs"), [("Lex", "lex"), ("DegLex", "grlex"), ("DegRevLex", "grevlex")]
)
def test_basis_over_a_number_field_agrees_with_sympy(ordering, theirs):
    ring, roots = polynomial_ring("number field", ordering=ordering), {"a": sympy.sqrt(2), "b": sympy.sqrt(3)}
    x, y, a, b = ring.generators().values()
    generators = [a * x**2 + y - b, (a + b) * x * y - 1]
    domain = sympy.QQ.algebraic_field(*roots.values())
    basis = sympy.groebner(
        [to_sympy(g, roots) for g in generators], *sympy.symbols("x y"), order=theirs, domain=domain
    )
    found = {to_sympy(g, roots) for g in Ideal(ring, generators).groebner_basis()}
    assert found == set(map(sympy.expand, basis.exprs))


@pytest.mark.parametrize("name", FIELDS)
def test_representation_by_generators(name):
    ring, random = polynomial_ring(name), Random(8)
    x, y = ring.indeterminates()
    ideal = Ideal(ring, [x**2 * y - random_constant(ring.base, random), 0, x * y**2 - x + y])
    for f in ideal.groebner_basis():
        multipliers = division.representation(f, ideal)
        assert ring.sum(q * g for q, g in zip(multipliers, ideal.generators, strict=True)) == f
    assert division.representation(ring.one, ideal) is None


@pytest.mark.parametrize("name", FIELDS)
def test_division_leaves_an_irreducible_remainder(name):
    ring, random = polynomial_ring(name, ordering="Lex"), Random(9)
    x, y = ring.indeterminates()
    f, divisors = random_polynomial(ring, random, 5, 8), [x * y - y**3 + 1, ring.zero, 3 * y**2 + 1]
    quotients, remainder = division.divide(f, divisors)
    assert ring.sum(q * g for q, g in zip(quotients, divisors, strict=True)) + remainder == f
    assert all(t == (0, 1) or t[1] == 0 for t, _ in polynomials.terms(remainder))


@pytest.mark.parametrize("name", ["ZZ/(2)", "GF(4)", "finite tower", "61-bit prime"])
def test_frobenius_space_counts_components(name):
    ring = polynomial_ring(name)
    first, second, third = three_points(ring)
    ideal = first**2 * second * third
    space = quotient_algebra.QuotientAlgebra(ideal, "a test").frobenius_space()
    q, quotient = quotient_algebra.field_size(field(name), "a test"), ring / ideal
    assert len(space) == 3
    assert all(quotient(f) ** q == quotient(f) for f in space)


@pytest.mark.parametrize("seed", range(25))
def test_monomial_decomposition_is_right_and_irredundant(seed):
    random = Random(seed)
    terms = [t for _ in range(4) if any(t := tuple(random.choice([0, 0, 1, 2, 3]) for _ in range(3)))]
    box = set(product(range(5), repeat=3))

    def members(generators):
        return {t for t in box if any(all(map(int.__le__, g, t)) for g in generators)}

    components = monomial.primary_decomposition(terms, 3)
    sets = list(map(members, components))
    assert box.intersection(*sets) == members(terms)
    assert all(map(monomial.is_primary, components))
    assert monomial.is_primary(terms) == (len(components) == 1)
    assert len({tuple(monomial.radical(c)) for c in components}) == len(components)
    assert all(box.intersection(*sets[:i], *sets[i + 1 :]) != members(terms) for i in range(len(sets)))


@pytest.mark.parametrize("name", ["QQ", "ZZ/(2)", "GF(4)", "number field"])
def test_degree_and_dimension_of_known_varieties(name):
    ring = polynomial_ring(name, "x,y,z,w", "Lex")
    x, y, z, w = ring.indeterminates()
    twisted_cubic = [x * z - y**2, y * w - z**2, x * w - y * z]
    for generators, dimension, degree in [
        (twisted_cubic, 2, 3),
        ([x**3 + y**3 + z**3 + 1, x * w + y**2], 2, 6),
        ([x**2 * y, x**3], 3, 2),
        ([], 4, 1),
    ]:
        ideal = Ideal(ring, generators)
        assert (ideal.ambient.dimension(), quotient_algebra.multiplicity(ideal)) == (dimension, degree)


def test_a_radical_waits_for_its_generators():
    ring = polynomial_ring("QQ", ordering="Lex")
    x, y = ring.indeterminates()
    radical = structure.radical(Ideal(ring, [(x**2 - 2) ** 2, y**2 - x]))
    assert len(quotient_algebra.staircase(radical)) == 4
    assert not radical.has_generators
    assert str(radical) == "ideal(y^4 - 2, x - y^2)"
