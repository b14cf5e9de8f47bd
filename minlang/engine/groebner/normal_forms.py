"""Exact normal forms, from a table of the normal forms of monomials."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from minlang import tuning
from minlang.engine.groebner.forms import Form, substitute
from minlang.engine.polynomials.systems import System


class NormalForms:
    """Rewrites by polynomials with distinct leading terms, none dividing another.

    Every entry m -> form satisfies: m - form is a combination of multiples of the polynomials that lead with
    m or less. That holds whether or not they are a Gröbner basis, so the table can also test that.
    """

    def __init__(self, system: System) -> None:
        self._system = system
        self._leads = {lead: k for k, lead in enumerate(system.shape.leads)}
        starts = system.shape.starts
        self._binomials = [lead for lead, k in self._leads.items() if starts[k + 1] - starts[k] <= 2]
        self._last_first = system.monomials.units[::-1]
        self._reducible: dict[int, bool] = {}
        self._table: dict[int, Form] = {}

    def is_reducible(self, monomial: int) -> bool:
        known = self._reducible.get(monomial)
        if known is None:
            known = self._reducible[monomial] = (
                self._system.monomials.divisor(monomial, self._leads) is not None
            )
        return known

    def reduce(self, forms: Sequence[Form]) -> list[Form]:
        """The normal forms. They are found quickest together when they share monomials."""
        self._learn(_monomials_in(forms))
        return substitute(self._system.characteristic, forms, self._table)

    def of_monomials(self, monomials: Sequence[int]) -> list[Form]:
        self._learn(monomials)
        return [self._table.get(monomial) or ({monomial: 1}, 1) for monomial in monomials]

    def step(self, monomial: int) -> int:
        """The factor by which the table reaches a reducible monomial from another; 0 for a leading term.

        It is an indeterminate, except far above a binomial, where one leap replaces a long chain.
        """
        if monomial in self._leads:
            return 0
        monomials, divides = self._system.monomials, self._system.monomials.divides
        lead = monomials.divisor(monomial, self._binomials)
        if lead is not None and monomials.degree(monomial - lead) > tuning.LONG_CHAIN:
            return monomial - lead
        return next(x for x in self._last_first if divides(x, monomial) and self.is_reducible(monomial - x))

    def _learn(self, monomials: Iterable[int]) -> None:
        # Chains can be far longer than Python's stack, so the recursion is spelt out.
        stack = [self._batch(monomials)]
        while stack:
            needed = next(stack[-1], None)
            if needed is None:
                stack.pop()
            else:
                stack.append(self._batch(needed))

    def _batch(self, monomials: Iterable[int]) -> Iterator[Iterable[int]]:
        """Enters the monomials in the table. Yields the smaller ones that must be there first."""
        table, groups = self._table, defaultdict[tuple[int, int], list[int]](list)
        for monomial in monomials:
            if monomial not in table and self.is_reducible(monomial):
                groups[self._system.monomials.degree(monomial), self.step(monomial)].append(monomial)
        for (_, step), group in sorted(groups.items()):
            if step:
                yield [monomial - step for monomial in group]
            recipes = {
                m: shifted(table[m - step], step) if step else self._tail(m) for m in group if m not in table
            }
            yield _monomials_in(recipes.values())
            recipes = {m: recipe for m, recipe in recipes.items() if m not in table}
            forms = substitute(self._system.characteristic, list(recipes.values()), table)
            table.update(zip(recipes, forms, strict=True))

    def _tail(self, lead: int) -> Form:
        terms = self._system.row(self._leads[lead])
        return terms, -terms.pop(lead)


def shifted(form: Form, monomial: int) -> Form:
    return {m + monomial: c for m, c in form[0].items()}, form[1]


def _monomials_in(forms: Iterable[Form]) -> set[int]:
    return set[int]().union(*(terms for terms, _ in forms))
