"""Submodules of a free module as ideals, so that they have the engine's bases and proofs.

In rank N + 1, component i is the monomial c^(N - i)*d^i in two new indeterminates, which come before the
ring's own. With all the monomials of degree N + 1 in those two, the generators give an ideal whose part of
degree N in them is the submodule. So the cost hardly depends on the rank.
"""

from __future__ import annotations

from collections.abc import Sequence

from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.engine.polynomials.systems import System


class Tags:
    """The exponents of the new indeterminates in each component.

    Further indeterminates, before c and d, may carry each component's shift as their exponents.
    """

    def __init__(self, shifts: Sequence[Exponents]) -> None:
        self._top = max(len(shifts) - 1, 1)
        self.tags = [(*shift, self._top - i, i) for i, shift in enumerate(shifts)]
        self.width = 2 + max(map(len, shifts), default=0)

    def vanishing(self, nvars: int) -> list[Exponents]:
        """The monomials that join the generators, with so many indeterminates after the new ones."""
        before, top = (0,) * (self.width - 2), self._top + 1
        return [(*before, top - i, i, *[0] * nvars) for i in range(top + 1)]

    def vanishing_system(self, characteristic: int, order: TermOrder) -> System:
        return System.of_monomials(order, self.vanishing(order.nvars - self.width), characteristic)

    def component(self, t: Exponents) -> int | None:
        """None for a term that stands for none of the module."""
        c, d = t[self.width - 2 : self.width]
        return d if c + d == self._top else None
