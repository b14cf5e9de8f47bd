"""The proof of a component that is most of its algebra."""

import pytest
from independence.settings import applied
from plain_ideals import ideal, katsura

from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.systems import System
from minlang.engine.zerodim.parts import _is_nearly_all, is_basis_over


def test_it_refuses_every_changed_coefficient():
    given = ideal(0, 4, katsura)
    assert given.algebra.is_generated_by(next(given.algebra.indeterminates()))
    for part in given.primary_decomposition():
        system = part.basis().system
        assert is_basis_over(given.algebra, Basis(system))
        for k in set(range(len(system.values))) - set(system.shape.starts):
            values = [c + (i == k) for i, c in enumerate(system.values)]
            assert not is_basis_over(given.algebra, Basis(System(0, system.shape, values)))


def test_it_refuses_standard_monomials_that_the_algebra_has_not():
    algebra = ideal(0, 1, lambda t: [t**2 - 1]).algebra
    assert not is_basis_over(algebra, ideal(0, 1, lambda t: [t**3 - t]).basis())


@pytest.mark.parametrize(("slope", "is_generated"), [(1, True), (0, False)])
def test_it_needs_the_last_indeterminate_to_generate(slope, is_generated):
    given = ideal(0, 2, lambda x, t: [(x**8 - 2) * (x - 1), t - slope * x])
    with applied("LARGE_PART_BITS=low"):
        assert _is_nearly_all(given.algebra, given.primary_decomposition()[1].basis()) == is_generated


def test_a_lifted_component_that_is_nearly_all(only_modular):
    given = ideal(0, 2, lambda x, t: [(t**8 - 2) * (t - 1), x - t**2])
    x, t = given.ring.indeterminates()
    with applied("LARGE_PART_BITS=low"):
        parts = given.primary_decomposition()
    assert parts == [ideal(0, 2, lambda *_: [x - 1, t - 1]), ideal(0, 2, lambda *_: [x - t**2, t**8 - 2])]
