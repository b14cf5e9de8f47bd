"""Ideals over an extension field as modules, against the same ideals in the ambient ring."""

from random import Random

import pytest
from plain_ideals import ideal, random_polynomial

from minlang.engine.ideals.extension import ideal_over
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import block_order, degrevlex, lex
from minlang.engine.polynomials.rings import ambient_ring

FIELDS = {
    "QQ(sqrt 5)": (0, 1, lambda a: [a**2 - 5]),
    "QQ(sqrt 2, i)": (0, 2, lambda a, b: [a**2 - 2, b**2 + 1]),
    "GF(8)": (2, 1, lambda a: [a**3 + a + 1]),
}


@pytest.mark.parametrize("name", FIELDS)
def test_bases_and_operations(name):
    field, random = ideal(*FIELDS[name]), Random(name)
    k = field.ring.nvars
    ring, own = ambient_ring(field.ring.characteristic, 3 + k), degrevlex(k)
    relations = [ring.moved(g, range(3, 3 + k)) for g in field.generators]
    x, y, z, a = ring.indeterminates()[:4]
    graded = block_order(degrevlex(3), own)

    def both(*generators):
        return ideal_over(field, own, ring, [*generators, *relations]), PlainIdeal(
            ring, [*generators, *relations]
        )

    def agree(pair, order=graded):
        return pair[0].groebner_basis(order) == pair[1].groebner_basis(order)

    f, g = (random_polynomial(ring, random, 2, 0.25, 3) + h for h in (x * y, z * z))
    curve, line, point = (
        both((x - a) * f, (x - a) ** 2 * g, z * f),
        both(x - a * y, z),
        both(a * x - 1, y, x * z - a),
    )
    assert all(map(agree, (curve, line, point, both(a * x * y - 1, x), both())))
    assert agree(curve, block_order(lex(3), own)) and agree(curve, lex(3 + k))
    assert curve[0] == curve[1] and curve[0].dimension() == curve[1].dimension()
    assert agree([each.intersection(other) for each, other in zip(curve, line, strict=True)])
    assert agree([each.intersection(point[1]) for each in curve])
    assert agree([each.eliminate([0]) for each in curve])
    for divisor in x - a, z, a, f * z:
        assert agree([each.colon(divisor) for each in curve])
        assert agree([each.saturation(divisor) for each in curve])
    assert agree([each.colon_by_all([x - a, z], saturating=True) for each in curve])
