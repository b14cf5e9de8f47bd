"""Moving polynomials to another ring, in the kernel and without it."""

from random import Random

import pytest
from plain_ideals import ideal, random_polynomial

from minlang import limits
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring, dense_matrix
from minlang.engine.polynomials.systems import System
from minlang.errors import AlgebraError, LimitError


def test_a_filler_makes_up_for_a_dropped_indeterminate_too(path):
    x, y, h = ambient_ring(0, 3).indeterminates()
    given = System.from_polynomials(0, degrevlex(3), [x**2 * h + y * h**2 + h**4, x * y])
    assert given.placed(degrevlex(3), [0, 1, None], filler=2).polynomials() == [x**2 + y * h + h**2, x * y]


def test_a_permutation_times_a_new_indeterminate_and_filled_up(path):
    ring, wider, random = ambient_ring(7, 2), ambient_ring(7, 4), Random(0)
    for f in filter(None, (random_polynomial(ring, random, 4, 0.4) for _ in range(20))):
        top = f.total_degree()
        expected = wider.from_terms({(j, 1, top - i - j, i): c for (i, j), c in ring.terms(f)})
        moved = System.from_polynomials(7, degrevlex(2), [f]).placed(lex(4), [1, None, None, 0], 1, 2)
        (found,) = moved.polynomials()
        assert found * expected.leading_coefficient() == expected * found.leading_coefficient()


def test_shapes_differ_with_the_ordering():
    x, y = ambient_ring(0, 2).indeterminates()
    first, second = (System.from_polynomials(0, order(2), [x + y]).shape for order in (lex, degrevlex))
    assert first != second and first != 0


def test_systems_without_indeterminates_are_joined():
    one = ambient_ring(7, 0).constant(1)
    system = System.from_polynomials(7, degrevlex(0), [one])
    assert (system + system).polynomials() == [one, one]


def test_a_matrix_that_flint_could_not_allocate_is_refused():
    with pytest.raises(LimitError, match="too large without the kernel"):
        dense_matrix(7, limits.DENSE_ENTRIES, 2, [])


def test_ideals_without_a_quotient_algebra():
    whole, line = ideal(0, 2, lambda x, y: [x, x - 1]), ideal(0, 2, lambda x, y: [x])
    assert whole.inverse(whole.ring.indeterminate(1)) == 0 and whole != 1  # in the zero ring, 0 is 1
    with pytest.raises(AlgebraError, match="the whole ring"):
        whole.representation()
    with pytest.raises(AlgebraError, match="its dimension is 1"):
        line.multiplicity()


def test_a_polynomial_that_vanishes_modulo_a_prime_is_left_out(path):
    x, y = ambient_ring(0, 2).indeterminates()
    given = System.from_polynomials(0, degrevlex(2), [x + 1, y + 2])
    image = System(0, given.shape, [7, 14, 1, 2]).modulo(7)
    assert image.placed(lex(2), [1, 0]).polynomials() == [ambient_ring(7, 2).indeterminate(0) + 2]
