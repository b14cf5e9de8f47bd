"""The monomials outside a leading-term ideal."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import prod

from minlang import limits
from minlang.engine.hilbert.numerator import degree
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.residues import words
from minlang.engine.polynomials.systems import Shape, Terms
from minlang.errors import LimitError


def free_indeterminates(leads: Sequence[Exponents], nvars: int) -> list[int]:
    """A largest set of indeterminates in which no leading term lies. Later indeterminates are preferred."""
    groups: list[tuple[set[int], list[frozenset[int]]]] = []  # those that share no indeterminate
    for support in sorted({frozenset(i for i, e in enumerate(lead) if e) for lead in leads}, key=sorted):
        met = [group for group in groups if group[0] & support]
        groups = [group for group in groups if not group[0] & support]
        groups.append((set(support).union(*(g[0] for g in met)), [s for g in met for s in g[1]] + [support]))
    bound = {i for _, supports in groups for i in _smallest_cover(supports)}
    return [i for i in range(nvars) if i not in bound]


def _smallest_cover(supports: list[frozenset[int]]) -> frozenset[int]:
    """A smallest set that meets every support, by branch and bound."""
    forced = frozenset(i for support in supports if len(support) == 1 for i in support)
    best = frozenset[int]().union(*supports)
    searches = [(forced, frozenset[int](), supports)]
    while searches:
        chosen, barred, supports = searches.pop()
        supports = sorted((support - barred for support in supports if not support & chosen), key=len)
        if len(chosen) + _disjoint(supports) >= len(best):
            continue
        if not supports:
            best = chosen
            continue
        choices = sorted(supports[0])
        for k in reversed(range(len(choices))):
            searches.append((chosen | {choices[k]}, frozenset(choices[:k]), supports))
    return best


def _disjoint(supports: Sequence[frozenset[int]]) -> int:
    seen: set[int] = set()
    count = 0
    for support in supports:
        if seen.isdisjoint(support):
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

    def coordinates(self, terms: Terms) -> list[Scalar]:
        vector: list[Scalar] = [0] * len(self)
        for monomial, coefficient in terms.items():
            vector[self.index[monomial]] = coefficient
        return vector
