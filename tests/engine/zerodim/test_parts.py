"""The proof of a component that is most of its algebra."""

from flat_ideals import ideal, katsura

from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.systems import System
from minlang.engine.zerodim.parts import is_basis_over


def test_it_refuses_every_changed_coefficient():
    given = ideal(0, 4, katsura)
    assert given.algebra.is_generated_by(next(given.algebra.indeterminates()))
    for part in given.primary_decomposition():
        system = part.basis().system
        assert is_basis_over(given.algebra, Basis(system))
        for k in set(range(len(system.values))) - set(system.shape.starts):
            values = [c + (i == k) for i, c in enumerate(system.values)]
            assert not is_basis_over(given.algebra, Basis(System(0, system.shape, values)))
