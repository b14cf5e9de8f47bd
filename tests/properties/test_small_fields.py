"""Over a small field, two components can look alike to every linear form."""

from collections import defaultdict
from itertools import product

import pytest
from flint import fq_default_ctx
from properties.ideals import holds
from scripts import Run


def lookalikes(p, degree):
    """The modulus m of GF(p^degree), and groups of r: each linear form has one minimal polynomial modulo all
    the maximal ideals (m(x), y - r(x)) of a group."""
    field, groups = fq_default_ctx(p, degree), defaultdict(list)
    for coefficients in product(range(p), repeat=degree):
        values = (field(list(coefficients)) + c * field.gen() for c in range(p))
        orbits = tuple(frozenset(str(value.frobenius(k)) for k in range(degree)) for value in values)
        groups[orbits].append(coefficients)
    return field.modulus().coeffs(), [group for group in groups.values() if len(group) > 1]


def in_x(coefficients):
    return " + ".join(f"{c}*x^{k}" for k, c in enumerate(coefficients))


@pytest.mark.parametrize("degree", [4, 5, 6])
@pytest.mark.parametrize("power", [1, 2])
def test_components_that_no_linear_form_separates(degree, power):
    modulus, groups = lookalikes(2, degree)
    assert groups
    for group in groups[:3]:
        primes = ", ".join(f"ideal({in_x(modulus)}, y - ({in_x(r)}))" for r in group)
        run = Run()
        run.output(f"Use ZZ/(2)[x,y]; Primary := [P^{power} | P in [{primes}]]; I := product(Primary);")
        assert holds(run, "not IsPrimary(I) and not IsMaximal(I)")
        assert holds(run, "EqSet(PrimaryDecomposition(I), Primary)")
