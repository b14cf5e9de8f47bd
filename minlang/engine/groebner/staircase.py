"""The monomials outside a leading-term ideal."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import compress
from math import prod
from operator import or_

from minlang import limits
from minlang.caching import cached_property
from minlang.engine.hilbert.numerator import degree
from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.residues import words
from minlang.engine.polynomials.systems import Shape, Terms
from minlang.errors import LimitError


def free_indeterminates(leads: Sequence[Exponents], nvars: int) -> list[int]:
    """A largest set of indeterminates in which no leading term lies. Later indeterminates are preferred."""
    bits = [1 << i for i in range(nvars)]
    supports = {sum(compress(bits, lead)) for lead in leads}
    bound = sum(supports.intersection(bits))
    groups: dict[int, list[int]] = {}  # those that share no indeterminate
    for support in sorted((support for support in supports if not support & bound), key=_members):
        met = [union for union in groups if union & support]
        members = [member for union in met for member in groups.pop(union)]
        groups[reduce(or_, met, support)] = [*members, support]
    bound += sum(map(_smallest_cover, groups.values()))
    return [i for i in range(nvars) if not bound >> i & 1]


@lru_cache(maxsize=4096)
def _members(bits: int) -> list[int]:
    return [1 << i for i in range(bits.bit_length()) if bits >> i & 1]


def _smallest_cover(supports: list[int]) -> int:
    """A smallest set that meets every support, by branch and bound. Sets are bits."""
    best = reduce(or_, supports)
    searches = [(0, 0, supports)]
    while searches:
        chosen, barred, supports = searches.pop()
        supports = sorted(
            [support & ~barred for support in supports if not support & chosen], key=int.bit_count
        )
        if chosen.bit_count() + _disjoint(supports) >= best.bit_count():
            continue
        if not supports:
            best = chosen
            continue
        searches += [(chosen | bit, supports[0] & bit - 1, supports) for bit in _members(supports[0])[::-1]]
    return best


def _disjoint(supports: Sequence[int]) -> int:
    seen = count = 0
    for support in supports:
        if not seen & support:
            seen |= support
            count += 1
    return count


def pure_powers(leads: Sequence[Exponents], nvars: int) -> list[int] | None:
    """The least power of each indeterminate in the ideal; None unless the staircase is finite."""
    powers: dict[int, int] = {}
    for lead in leads:
        if not any(lead):
            return [0] * max(nvars, 1)
        if lead.count(0) == nvars - 1:
            powers[lead.index(max(lead))] = max(lead)
    return [powers[i] for i in range(nvars)] if len(powers) == nvars else None


def colength(leads: Sequence[Exponents]) -> int:
    """The size of a finite staircase, without listing it."""
    return degree(leads, len(leads[0]) if leads else 0)


class Staircase:
    """The finitely many standard monomials of a reduced basis, in increasing order."""

    def __init__(self, shape: Shape) -> None:
        self._shape = shape
        self._units = shape.monomials.units
        self._refuse_if_huge()
        self._origins: dict[int, int] = {}  # an indeterminate that divides each monomial but 1
        self._outside: list[int] = []
        self.standard = sorted(self._climb())
        self.index = {monomial: k for k, monomial in enumerate(self.standard)}

    def __len__(self) -> int:
        return len(self.standard)

    def _refuse_if_huge(self) -> None:
        leads = list(map(self._shape.monomials.unpack, self._shape.leads))
        box = pure_powers(leads, len(self._units))
        assert box is not None
        if prod(box) > limits.QUOTIENT_DIMENSION and (size := colength(leads)) > limits.QUOTIENT_DIMENSION:
            raise LimitError(
                f"the quotient basis has {size} elements; the limit is {limits.QUOTIENT_DIMENSION}"
            )

    def _climb(self) -> list[int]:
        """Degree by degree: a monomial is standard if it leads nothing and all its divisors are standard."""
        leads = set(self._shape.leads)
        found: list[int] = []
        layer = {} if 0 in leads else {0: 0}  # monomial -> the bit set of its indeterminates
        while layer:
            found += layer
            reached: dict[int, int] = {}
            supports: dict[int, int] = {}
            for x, unit in enumerate(self._units):
                bit = 1 << x
                for monomial, support in layer.items():
                    product = monomial + unit
                    reached[product] = reached.get(product, 0) | bit
                    supports[product] = support | bit
            layer = {m: bits for m, bits in reached.items() if bits == supports[m] and m not in leads}
            self._origins.update((m, bits.bit_length() - 1) for m, bits in layer.items())
            self._outside += [m for m, bits in reached.items() if bits != supports[m]]
        return found

    @cached_property
    def unfolding(self) -> Sequence[int]:
        """Each standard monomial but 1 as a pair: an earlier one, and an indeterminate."""
        origins = ((m, self._origins[m]) for m in self.standard[1:])
        return words(k for m, x in origins for k in (self.index[m - self._units[x]], x))

    @cached_property
    def border(self) -> tuple[Sequence[int], Sequence[int]]:
        """Numbers the staircase, the leading terms and the rest of the border, in that order.

        Gives the number of each product of an indeterminate and a standard monomial; and, for the rest
        of the border, pairs of a border monomial and an indeterminate that give it.
        """
        size, steps = len(self), words([])
        numbers = {m: k for k, m in enumerate([*self.standard, *self._shape.leads, *self._outside])}
        last_first = list(enumerate(self._units))[::-1]
        for monomial in self._outside:
            for x, unit in last_first:
                if numbers.get(monomial - unit, 0) >= size:
                    steps.extend((numbers[monomial - unit], x))
                    break
        return words([numbers[s + unit] for unit in self._units for s in self.standard]), steps

    @cached_property
    def positions(self) -> Sequence[int]:
        """Where each standard monomial of the shape's support lies."""
        return words([self.index.get(monomial, 0) for monomial in self._shape.support])

    def coordinates(self, terms: Terms) -> list[Integer]:
        vector: list[Integer] = [0] * len(self)
        for monomial, coefficient in terms.items():
            vector[self.index[monomial]] = coefficient
        return vector
