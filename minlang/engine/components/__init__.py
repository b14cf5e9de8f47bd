"""Radicals, primes and primary components in any dimension.

An example: I = (x*z - y^2, x^2*y - y*z) in QQ[x, y, z].

1. `primes.Search` starts from one locus, the zeros of both. The second equation is y*(x^2 - z), so
   `sparse.by_factors` cuts it into the locus where y = 0, and that where y is not 0 and z = x^2.
2. In the first, solving for y leaves x*z = 0, which splits again. That gives two chains, the lines (x, y) and
   (y, z).
3. In the second, solving for z leaves x^3 = y^2, which is irreducible and so a base prime. The chain is the
   graph of z = x^2 over it, and its closure is the curve (z - x^2, x^3 - y^2).
4. Two generators give height two, so no component is embedded. The primes have degrees 1, 1 and 4, which
   fill Bézout's bound 2*3. So `decomposition` needs no more to know that each is its own component.

Otherwise `isolated` finds the multiple components, and `embedded` the rest.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from minlang.engine.components.decomposition import Components
from minlang.engine.parametric.fractions import ParametricRing

if TYPE_CHECKING:
    from minlang.engine.components.over_parameters import ParametricComponents
    from minlang.engine.ideals.interface import AmbientIdeal
    from minlang.engine.ideals.parametric import ParametricIdeal


def components_of(ideal: AmbientIdeal) -> Components | ParametricComponents:
    if isinstance(ideal.ring, ParametricRing):
        from minlang.engine.components.over_parameters import ParametricComponents

        return ParametricComponents(cast("ParametricIdeal", ideal))
    return Components(ideal.as_plain())
