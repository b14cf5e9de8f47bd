"""An ideal I plus powers of the generators of a prime P over it. High powers show all of I at P."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

from minlang.caching import cached_property
from minlang.engine.components.sizes import basis, degree
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.types import Poly

# From this exponent on, only the powers that matter are raised, as for (x^100000*y, (y - z)*x). This and the
# lags are not for tuning: they decide which embedded components are given.
_HIGH = 10


class Thickening:
    """An ideal J over I whose radical is P, and how much of Q/I it sees: the degree of (Q + J)/J.

    Q is I plus the `surplus`. For a minimal prime it is the whole ring, and None stands for that.
    """

    def __init__(self, ideal: PlainIdeal, surplus: PlainIdeal | None) -> None:
        self.ideal, self._surplus = ideal, surplus

    @cached_property
    def _unseen(self) -> int:
        return degree(self.ideal + self._surplus) if self._surplus else 0

    @cached_property
    def gain(self) -> int:
        return degree(self.ideal) - self._unseen

    def __add__(self, members: PlainIdeal) -> Thickening:
        return Thickening(self.ideal + members, self._surplus)

    def trimmed(self, prime: PlainIdeal) -> Thickening:
        """With each generator of the prime that leaves the gain as it is. Q + J still lies in the prime."""
        best, least, generators = self, degree(prime), prime.basis().system
        for k in range(len(generators)):
            if best._unseen == least:
                break
            thinner = best + PlainIdeal.of_system(generators.selected([k]))
            if degree(thinner.ideal) == degree(best.ideal):
                thinner._unseen = best._unseen
            if degree(thinner.ideal) >= self.gain + least and thinner.gain == self.gain:
                best = thinner
        return best


def thickenings(ideal: PlainIdeal, surplus: PlainIdeal | None, prime: PlainIdeal) -> Iterator[Thickening]:
    """By growing gain. The same one comes again when raising every power has gained nothing.

    At an embedded prime the powers of generators of high degree lag behind, since they cost the most.
    """
    generators = basis(prime)
    every, lags = range(len(generators)), [max(g.total_degree() - 2, 1) if surplus else 1 for g in generators]

    def power(k: int, exponent: int) -> Poly:
        return generators[k] ** -(-exponent // lags[k])

    def at(exponents: Sequence[int]) -> Thickening:
        return Thickening(ideal.plus(list(map(power, every, exponents))), surplus)

    def raised(chosen: Container[int]) -> list[int]:
        return [e + 1 + e // 3 if k in chosen else e for k, e in enumerate(exponents)]

    def matters(k: int) -> bool:
        return (best + PlainIdeal(ideal.ring, [power(k, exponents[k] // 2)])).gain < best.gain

    exponents = [2 for _ in every]
    yield (best := at(exponents))
    while True:
        some = list(filter(matters, every)) if min(exponents) >= _HIGH else []
        while 0 < len(some) < len(every) and (wider := at(raised(some))).gain > best.gain:
            exponents = raised(some)
            yield (best := wider)
        exponents = raised(every)
        yield (best := max(best, at(exponents), key=lambda thick: thick.gain))
