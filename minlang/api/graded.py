"""Hilbert series and Betti tables."""

from __future__ import annotations

from math import prod
from typing import Any

from minlang.algebra.graded import series
from minlang.algebra.modules import betti
from minlang.api.exchange.conversion import whole
from minlang.api.turns import in_turns
from minlang.api.wrapper import Shown, Wrapper, stored_as
from minlang.runtime.values.latex import betti_diagram


@in_turns
class HilbertSeries(Wrapper[series.HilbertSeries], holds=series.HilbertSeries):
    """A rational function of t. `series[n]` is its coefficient of t^n: the dimension in degree n."""

    __slots__ = ()
    __iter__ = None  # it has no last coefficient

    def __getitem__(self, degree: int) -> int:
        return self._inner.value(whole(degree, "a degree"))

    def to_sympy(self) -> Any:
        """In the symbol t; with several gradings, in t[1], t[2] and so on."""
        import sympy

        numerator, denominator = self._inner.numerator, self._inner.denominator
        count = max(map(len, [*numerator, *denominator]), default=1)
        symbols = [sympy.Symbol(str(symbol)) for symbol in series.series_ring(count).symbols]

        def power(degree: tuple[int, ...]) -> Any:
            return prod(map(pow, symbols, degree))

        return sympy.Add(*(c * power(d) for d, c in numerator.items())) / prod(
            1 - power(d) for d in denominator
        )

    _sympy_ = to_sympy


@in_turns
class BettiNumbers(Shown, dict[tuple[int, int], int]):
    """For (i, d), how many generators of degree d the i-th free module has. It shows as a diagram."""

    def _table(self) -> betti.BettiTable:
        length = max((i + 1 for i, _ in self), default=0)
        return betti.BettiTable({(d,): n for (k, d), n in self.items() if k == i} for i in range(length))

    def __repr__(self) -> str:
        return str(self._table()) if self else "{}"

    def _latex(self, printer: object = None) -> str:
        return betti_diagram(*self._table().diagram())

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return stored_as("betti numbers", tuple(self.items()))
