"""Ideals in the engine's own form: one interface, and a kind for each kind of coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from minlang.engine.parametric.fractions import ParametricRing
from minlang.engine.polynomials.orders import TermOrder
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly

if TYPE_CHECKING:
    from minlang.engine.ideals.interface import AmbientIdeal


def ideal_in(
    ring: AmbientRing, generators: Sequence[Poly], field: tuple[AmbientIdeal, TermOrder] | None = None
) -> AmbientIdeal:
    """Each kind is loaded when it is first needed.

    `field` is a maximal ideal in the ring's last indeterminates, with their ordering. The generators hold it.
    """
    if isinstance(ring, ParametricRing):
        from minlang.engine.ideals.parametric import ParametricIdeal

        return ParametricIdeal(ring, generators)
    if field is not None:
        from minlang.engine.ideals.extension import ideal_over

        return ideal_over(field[0].as_plain(), field[1], ring, generators)
    from minlang.engine.ideals.plain import PlainIdeal

    return PlainIdeal(ring, generators)
