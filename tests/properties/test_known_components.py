"""What minlang finds of an ideal is what was put into it."""

from ast import literal_eval
from operator import le, mul

import pytest
from hypothesis import given
from properties.fields import AT_WIDTH_LIMITS, FIELDS
from properties.ideals import examples, holds, known_ideals, staircase


def over_every_field(check):
    @pytest.mark.parametrize("field", FIELDS, ids=repr)
    def test(field):
        examples(2 if field in AT_WIDTH_LIMITS else 7)(given(known_ideals(field))(check))()

    return test


def assert_structure(run, ideal, components):
    is_radical, is_primary = all(c.length == 1 for c in components), len(components) == 1
    assert holds(run, f"IsRadical({ideal})") == is_radical
    assert holds(run, f"IsPrimary({ideal})") == is_primary
    assert holds(run, f"IsMaximal({ideal})") == (is_radical and is_primary)


@over_every_field
def test_the_components_found_are_the_ones_put_in(example):
    run = example.start()
    run.output("Found := PrimaryDecomposition(I);")
    sizes = sorted(c.degree * c.length for c in example.components)
    assert run.output("[multiplicity(R/Q) | Q in Found];") == str(sizes)
    assert holds(run, "EqSet(Found, Primary)")
    assert holds(run, "IntersectionList(Found) = I")
    assert holds(run, "EqSet(AssociatedPrimes(I), Prime)")
    assert_structure(run, "I", example.components)
    for k, component in enumerate(example.components, 1):
        run.output(f"Remembering := first([Q in Found | Q = Primary[{k}]]);")
        assert_structure(run, "Remembering", [component])
        assert_structure(run, f"Primary[{k}]", [component])


@over_every_field
def test_the_radical_is_the_product_of_the_primes_and_its_own_radical(example):
    run = example.start()
    assert_structure(run, "I", example.components)
    run.output("Root := radical(I); Fresh := ideal(R, gens(Root));")
    assert run.output("multiplicity(R/Root);") == str(sum(c.degree for c in example.components))
    assert holds(run, "Root = IntersectionList(Prime) and IsContained(I, Root)")
    assert holds(run, "radical(Root) = Root and radical(Fresh) = Root and IsRadical(Fresh)")
    assert holds(run, "EqSet(PrimaryDecomposition(Root), Prime)")


@over_every_field
def test_the_minimal_polynomial_vanishes_and_no_divisor_does(example):
    run = example.start()
    run.output("""
        define At(g, f, I)
          value := 0*f;
          for k := deg(g) to 0 step -1 do
            value := NF(value*f + CoeffOfTerm(g, RingElem(RingOf(f), "x")^k), I);
          endfor;
          return value;
        enddefine;
        mu := MinPoly(f, I, x);
    """)
    assert holds(run, "LC(mu) = 1 and IsZero(At(mu, f, I))")
    assert holds(run, "[g in factor(mu).factors | IsZero(At(mu/g, f, I))] = []")
    for method in ("MinPolyQuotDef", "MinPolyQuotMat", "MinPolyQuotElim"):
        assert holds(run, f"{method}(f, ideal(R, GBasis(I)), x) = mu"), method
    assert holds(run, "MinPoly(f, ideal(R, gens(I)), x, 3) = mu")
    assert holds(run, "EqSet(PrimaryDecomposition(I), Primary)")  # which may now start from f


@over_every_field
def test_the_basis_is_reduced_for_the_ordering_and_has_the_known_colength(example):
    def weights(exponents):
        return [sum(map(mul, row, exponents)) for row in example.ordering]

    run = example.start()
    run.output("G := ReducedGBasis(I);")
    supports = literal_eval(run.output("[[exponents(t) | t in support(g)] | g in G];"))
    leads = [max(support, key=weights) for support in supports]
    assert leads == [support[0] for support in supports] == sorted(leads, key=weights)
    divisible = [t for support in supports for t in support for lead in leads if all(map(le, lead, t))]
    assert divisible == leads
    standard = staircase(leads, example.multiplicity + 1)
    assert len(standard) == example.multiplicity
    assert sorted(map(tuple, literal_eval(run.output("[exponents(t) | t in QuotientBasis(I)];")))) == standard
    assert holds(run, "[g in G | LC(g) <> 1] = []")
    assert holds(run, "[Q in Primary | not IsContained(ideal(R, G), Q)] = []")
    assert holds(run, "NF(f^3, I) = NR(f^3, G)")


@over_every_field
def test_colons_and_saturations_remove_components(example):
    run = example.start()
    run.output("Rest := IntersectionList(concat([ideal(one(R))], tail(Primary)));")
    assert holds(run, "intersection(Primary[1], Rest) = I")
    assert holds(run, "I : Primary[1] = Rest")
    assert holds(run, "saturate(I, Prime[1]) = Rest")
    assert holds(run, "IsInRadical(f, I) = ([P in Prime | not (f IsIn P)] = [])")


@over_every_field
def test_what_is_printed_reads_back(example):
    run, other = example.start(), example.start()
    for expression in (
        "I",
        "f^2",
        "ReducedGBasis(I)",
        "radical(I)",
        "PrimaryDecomposition(I)",
        "MinPoly(f, I, x)",
    ):
        printed = run.output(f"{expression};")
        assert holds(other, f"{printed} = {expression}"), printed
        assert other.output(f"{printed};") == printed
