"""Primes and primary components in any dimension."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from minlang.engine.parametric.fractions import ParametricRing

if TYPE_CHECKING:
    from minlang.engine.components.decomposition import Components
    from minlang.engine.components.over_parameters import ParametricComponents
    from minlang.engine.ideals.interface import FlatIdeal
    from minlang.engine.ideals.parametric import ParametricIdeal


def components_of(ideal: FlatIdeal) -> Components | ParametricComponents:
    if isinstance(ideal.ring, ParametricRing):
        from minlang.engine.components.over_parameters import ParametricComponents

        return ParametricComponents.of(cast("ParametricIdeal", ideal))
    from minlang.engine.components.decomposition import Components

    return Components.of(ideal.as_plain())
