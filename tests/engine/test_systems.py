"""Moving polynomials to another ring, in the kernel and without it."""

from random import Random

from flat_ideals import random_polynomial

from minlang.engine.polynomials.flat import flat_ring
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.systems import System


def test_a_filler_makes_up_for_a_dropped_indeterminate_too(path):
    x, y, h = flat_ring(0, 3).indeterminates()
    given = System.from_polynomials(0, degrevlex(3), [x**2 * h + y * h**2 + h**4, x * y])
    assert given.placed(degrevlex(3), [0, 1, None], filler=2).polynomials() == [x**2 + y * h + h**2, x * y]


def test_a_permutation_times_a_new_indeterminate_and_filled_up(path):
    ring, wider, random = flat_ring(7, 2), flat_ring(7, 4), Random(0)
    for f in filter(None, (random_polynomial(ring, random, 4, 0.4) for _ in range(20))):
        top = f.total_degree()
        expected = wider.from_terms({(j, 1, top - i - j, i): c for (i, j), c in ring.terms(f)})
        moved = System.from_polynomials(7, degrevlex(2), [f]).placed(lex(4), [1, None, None, 0], 1, 2)
        (found,) = moved.polynomials()
        assert found * expected.leading_coefficient() == expected * found.leading_coefficient()
