"""Giant steps and projections, against single steps and linear relations."""

import pytest
from plain_ideals import ideal, katsura

from minlang.engine import kernel
from minlang.engine.polynomials.rings import univariate
from minlang.engine.zerodim.finite import FiniteAlgebra

pytestmark = pytest.mark.skipif(not kernel.enabled, reason="they are the kernel's")


@pytest.mark.parametrize("length", [1, 2, 5, 16])
@pytest.mark.parametrize("p", [3, 101, 2**31 - 1])
def test_any_stride_gives_the_same(monkeypatch, without_kernel, p, length):
    def answers():
        image = ideal(p, 5, katsura).algebra.first_image
        operator = image.linear([1, 2, 0, 1, 2, 1])
        vectors = [x.evaluate((0, 1), image.one) for x in image.indeterminates]
        minimal = image.minimal_polynomial(operator)
        value = image.evaluate(univariate(p, [k * k for k in range(23)]), operator, vectors[0])
        return minimal, list(value), list(image.parametrisation(operator, vectors) or ())

    expected = without_kernel(answers)
    monkeypatch.setattr(FiniteAlgebra, "_stride", lambda image, *_: min(length, image.dimension))
    assert answers() == expected


def test_a_short_recurrence_is_found_before_any_giant_step(monkeypatch):
    monkeypatch.setattr(FiniteAlgebra, "_stride", lambda *_: 5)
    monkeypatch.delattr(FiniteAlgebra, "_in_strides")
    given = ideal(32003, 2, lambda x, y: [x**2 - 3, y**100 - x - 1])
    assert given.minimal_polynomial(given.ring.indeterminate(0) + 1) == univariate(32003, [32001, 32001, 1])
