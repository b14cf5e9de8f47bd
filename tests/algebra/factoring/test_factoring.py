from math import prod
from random import Random

import pytest
import sympy
from algebra.fields import (
    FIELDS,
    field,
    polynomial_ring,
    printed,
    random_constant,
    random_polynomial,
    to_sympy,
)
from independence.settings import applied

from minlang.algebra.factoring import divisors, factorisation, norms
from minlang.algebra.matrices import determinants
from minlang.algebra.rings import polynomials
from minlang.runtime.evaluator.reading import read_element


def product_of(found):
    return prod((g**count for g, count in found.factors), start=found.constant)


def irreducibles(ring, random):
    """Distinct, and irreducible over any field because each is linear and monic in one indeterminate."""
    x, y, z = ring.indeterminates()

    def c():
        return random_constant(ring.base, random)

    chosen = [x + c() * y + c(), x + c() * y + c(), y + c() * x * z + z**2, z + c(), x + y**2 + c() * y]
    return list(dict.fromkeys(map(polynomials.normalised, chosen)))


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("seed", range(2))
def test_factors_are_those_put_in(name, seed):
    ring, random = polynomial_ring(name, "x,y,z", ["Lex", "DegRevLex"][seed]), Random(seed)
    expected = {g: random.choice([1, 1, 2]) for g in irreducibles(ring, random)[seed : seed + 4]}
    f = prod((g**count for g, count in expected.items()), start=ring(5))
    found = factorisation.factor(f)
    assert dict(found.factors) == expected
    assert product_of(found) == f
    assert factorisation.is_squarefree(f) == (set(expected.values()) == {1})
    squarefree = factorisation.squarefree_factor(f)
    assert sorted(count for _, count in squarefree.factors) == sorted(set(expected.values()))
    assert product_of(squarefree) == f


@pytest.mark.parametrize("name", FIELDS)
def test_gcd_is_the_common_part(name):
    ring = polynomial_ring(name, "x,y,z")
    common, *_, f, g = irreducibles(ring, Random(5))
    assert divisors.gcd(common**2 * f, common**3 * g) == polynomials.normalised(common**2)
    assert divisors.gcd(f, g) == 1
    assert divisors.gcd(f * 3, ring.zero) == f


@pytest.mark.parametrize("text", ["x^4 - 10*x^2 + 1", "x^4 + 1", "(x^2 - 6)^2*(x^3 - 2)", "x^4 - 4*x^2 + 1"])
def test_number_field_agrees_with_sympy(text):
    x, roots = sympy.Symbol("x"), {"a": sympy.sqrt(2), "b": sympy.sqrt(3)}
    ring = polynomial_ring("number field", "x")
    f = read_element(ring, text)
    _, expected = sympy.factor_list(to_sympy(f), x, extension=list(roots.values()))
    monic = {(sympy.expand(sympy.radsimp(g / sympy.LC(g, x))), count) for g, count in expected}
    assert {(to_sympy(g, roots), count) for g, count in factorisation.factor(f).factors} == monic


@pytest.mark.parametrize(("name", "size"), [("GF(4)", 4), ("finite tower", 16)])
def test_irreducibles_of_a_finite_field_are_counted_by_gauss(name, size):
    (x,) = polynomial_ring(name, "x").indeterminates()
    degrees = [polynomials.degree(g) for g, _ in factorisation.factor(x ** (size**2) - x).factors]
    assert degrees == [1] * size + [2] * ((size**2 - size) // 2)


def test_conjugate_factors_that_no_constant_shift_separates():
    ring = polynomial_ring("GF(4)")
    (x, y), a = ring.indeterminates(), field("GF(4)").generator(0)
    u, v = x**4 + x, y**4 + y
    first, second = u * v + a, u * v + a**2
    assert set(norms.factors_by_norms(first * second)) == {first, second}
    assert dict(factorisation.factor(first**2 * second**2).factors) == {first: 2, second: 2}


def test_a_form_splits_only_in_a_large_enough_field():
    form = "len(factor(x^3 + y^3 + z^3 - 3*x*y*z).factors);"
    assert printed(form) == "2"
    assert printed(f"{FIELDS['tower']}  Use K[x,y,z];  {form}  len(factor(x^3 - 2).factors);") == "3\n3"


@pytest.mark.parametrize("p", ["2^31 + 11", "2^61 - 1", "2^127 - 1"])
def test_factors_that_differ_only_in_large_residues(p):
    source = f"Use ZZ/({p})[x,y];  factor((x - 1)*(x - 2)*(x^2 - y^3 - 1)*(x^2 - y^3 - 2)).factors;"
    assert printed(source) == "[x - 2, x - 1, y^3 - x^2 + 1, y^3 - x^2 + 2]"


def test_content_stays_outside_the_factors():
    assert printed("factor(x^2/2 - 1/8);") == (
        "record[RemainingFactor := 1/8, factors := [2*x - 1, 2*x + 1], multiplicities := [1, 1]]"
    )
    assert printed("Use ZZ[x];  factor(6 - 6*x).RemainingFactor;  gcd(4*x, 6*x^2);  IsIrred(2*x + 2);") == (
        "-6\n2*x\nfalse"
    )


@pytest.mark.parametrize("name", FIELDS)
def test_resultant_is_the_sylvester_determinant(name):
    ring, random = polynomial_ring(name), Random(6)
    x = ring.generator(0)
    for m, n in [(3, 3), (3, 4), (5, 3)]:
        f, g = (random_polynomial(ring, random) + x**degree for degree in (m, n))
        assert divisors.resultant(f, g, 0) == determinants.determinant(divisors.sylvester_matrix(f, g, 0))


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("degree", [1, 2, 3, 4])
def test_discriminant_from_the_roots(name, degree):
    ring = polynomial_ring(name)
    x, y = ring.indeterminates()
    roots, leading = [y**e for e in range(degree)], y + 1
    f = prod((x - r for r in roots), start=leading)
    differences = prod((r - s for i, r in enumerate(roots) for s in roots[:i]), start=ring.one)
    assert divisors.discriminant(f, 0) == leading ** (2 * degree - 2) * differences**2


@pytest.mark.parametrize(
    ("p", "relations"),
    [
        (2, "a^2 + a + 1, b^3 + b + 1"),
        (3, "a^2 + 1, b^3 - b - 1"),
        (2, "a^2 + a + 1, b^3 + b + 1, c - a, d - b"),  # nor does their sum
    ],
)
def test_a_finite_field_that_none_of_its_generators_generates(p, relations):
    """The degrees 2 and 3 are coprime, so this is the field of p^6 elements."""
    names = "a,b,c,d" if "c" in relations else "a,b"
    source = f"""Use A ::= ZZ/({p})[{names}];  K := A/ideal({relations});  Use K[x,y];
        L := [x - a, x - b, x + a*b*y + 1];  F := factor(product(L)).factors;
        println len(F), " ", product(F) = product(L);"""
    assert printed(source) == "3 true"


@pytest.mark.parametrize("setting", ["", "SMALL_FIELD_LINES=low"])
def test_conjugate_factors_in_one_of_several_indeterminates(setting):
    ring = polynomial_ring("GF(4)")
    (x, y), (a,) = ring.indeterminates(), ring.base.generators().values()
    with applied(setting):
        found = norms.factors_by_norms((x**2 + x + 1) * (x * y + a))
    assert set(map(polynomials.normalised, found)) == {x + a, x + a + 1, x * y + a}


def test_the_discriminant_of_an_inseparable_polynomial():
    assert printed("Use ZZ/(3)[x,y]; println discriminant(x^3 - y, x);") == "0"
