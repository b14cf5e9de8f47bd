import pytest
from scripts import output_of

from minlang import Ring


@pytest.mark.parametrize("field", [0, 2, 3, 101, 2**127 - 1])
@pytest.mark.parametrize("order", ["DegRevLex", "Lex"])
def test_a_basis_prints_the_same_before_and_after_arithmetic(field, order):
    ring = Ring("x[1..3]", field, order)
    x, y, z = ring.gens
    for given in [x * y - 5 * z, 7 * y**2 - x - 1], [x * y - 5, 7 * y**2 - z, z * x + 1]:
        for g in ring.ideal(given).groebner_basis():
            text = str(g)
            assert text == str(g + 0) and ring(text) == g


def test_coefficients_beyond_pythons_limit_on_digits_print():
    assert output_of("GBasis(ideal(x*y - 10^5000, y - 3))") == f"[y - 3, x - 1{'0' * 5000}/3]"


def test_coefficients_that_are_polynomials():
    source = "Use A ::= QQ[a]; Use A[x,y]; intersection(ideal(a*x), ideal(x*y - a))"
    assert output_of(source) == "ideal(a*x^2*y - a^2*x)"


def test_an_element_of_a_basis_has_no_attribute_of_any_name():
    (f,) = Ring("x").ideal(["2*x - 4"])._inner.groebner_basis()
    assert not hasattr(f, "absent") and str(f) == "x - 2"
