"""Bases of binomial ideals with large exponents, by taking many steps at once."""

from __future__ import annotations

from bisect import bisect_left
from heapq import heappop, heappush
from operator import add, le, sub
from typing import Any, NamedTuple

from flint import fmpq

from minlang import limits
from minlang.control.interrupts import poll
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.systems import System, Terms
from minlang.errors import LimitError

_Factor = Any  # an int modulo p, and an fmpq over QQ


class _Rule(NamedTuple):
    """lead = factor * tail. A monomial has the factor 0."""

    lead: Exponents
    factor: _Factor
    tail: Exponents


def binomial_basis(generators: System) -> System:
    """Buchberger's algorithm, for polynomials of at most two terms."""
    run = _Run(generators)
    while run.waiting:
        poll()
        *_, first, second = heappop(run.waiting)
        run.add(first, second)
    return System.from_rows(generators.characteristic, generators.monomials, map(run.row, run.reduced()))


_Term = tuple[_Factor, Exponents]


def _support(t: Exponents) -> set[int]:
    return {i for i, e in enumerate(t) if e}


class _Run:
    def __init__(self, generators: System) -> None:
        self._p, self._monomials, self._key = (
            generators.characteristic,
            generators.monomials,
            generators.order.key,
        )
        self._rules: list[_Rule] = []
        self._units: set[int] = set()  # indeterminates that are invertible modulo the ideal
        self._count = 0
        self.waiting: list[
            tuple[int, int, _Term, _Term]
        ] = []  # pairs of terms that are equal modulo the ideal
        for row in generators.rows():
            (lead, a), (tail, b), *_ = (*row.items(), (0, 0))
            self._queue((a, self._monomials.unpack(lead)), (-b, self._monomials.unpack(tail)))

    def _queue(self, first: _Term, second: _Term) -> None:
        self._count += 1
        heappush(self.waiting, (max(sum(first[1]), sum(second[1])), self._count, first, second))

    def _times(self, c: _Factor, factor: _Factor, exponent: int) -> _Factor:
        if self._p:
            return c * pow(factor, exponent, self._p) % self._p
        factor = fmpq(factor)
        if abs(exponent) * (factor.height_bits() - 1) > limits.NORMAL_FORM_BITS:
            raise LimitError("the coefficients of this Gröbner basis are too large")
        return c * factor ** (exponent % 2 if abs(factor) == 1 else exponent)

    def _normal_form(self, term: _Term) -> _Term:
        c, t = term
        while c and (rule := next((rule for rule in self._rules if all(map(le, rule.lead, t))), None)):
            poll()
            if not rule.factor:
                return 0, t
            losses = list(map(sub, rule.lead, rule.tail))
            steps = 1 + min(
                (e - a) // loss for e, a, loss in zip(t, rule.lead, losses, strict=True) if loss > 0
            )
            c, t = (
                self._times(c, rule.factor, steps),
                tuple(e - steps * d for e, d in zip(t, losses, strict=True)),
            )
        return c, t

    def _rule(self, first: _Term, second: _Term) -> _Rule | None:
        terms = [term for term in map(self._normal_form, (first, second)) if term[0]]
        if len(terms) == 2 and terms[0][1] != terms[1][1]:
            (b, tail), (a, lead) = sorted(terms, key=lambda term: self._key(term[1]))
            return _Rule(lead, self._times(b, a, -1), tail)
        if not terms or (len(terms) == 2 and self._times(terms[0][0], terms[1][0], -1) == 1):
            return None
        return _Rule(terms[0][1], 0, terms[0][1])

    def add(self, first: _Term, second: _Term) -> None:
        new = self._rule(first, second)
        if new is None:
            return
        self._note_units(new)
        for old in self._rules:
            if (leap := self._leap(new, old)) is not None:
                self._queue((1, leap.lead), (leap.factor, leap.tail))
            if all(map(le, new.lead, old.lead)):
                self._queue((1, old.lead), (old.factor, old.tail))
            elif any(map(min, new.lead, old.lead)):
                lcm = tuple(map(max, new.lead, old.lead))
                self._queue(*((r.factor, tuple(map(add, r.tail, map(sub, lcm, r.lead)))) for r in (new, old)))
        self._rules = [old for old in self._rules if not all(map(le, new.lead, old.lead))] + [new]

    def _note_units(self, rule: _Rule) -> None:
        sides = _support(rule.lead), _support(rule.tail)
        if rule.factor and any(side <= self._units for side in sides):
            self._units.update(*sides)

    def _leap(self, new: _Rule, old: _Rule) -> _Rule | None:
        """The product of the new rule and a power of an old one in units, with the least degree.

        Pairs would reach it too, but by one factor at a time.
        """
        step = list(map(sub, old.lead, old.tail))
        if not (new.factor and old.factor) or not self._units.issuperset(
            _support(old.lead) | _support(old.tail)
        ):
            return None

        def sides(k: int) -> tuple[Exponents, Exponents]:
            lead = [e + k * d for e, d in zip(new.lead, step, strict=True)]
            shift = [
                min(a, b) * (i in self._units) for i, (a, b) in enumerate(zip(lead, new.tail, strict=True))
            ]
            return tuple(map(sub, lead, shift)), tuple(map(sub, new.tail, shift))

        def degree(k: int) -> int:  # convex
            return max(map(sum, sides(k)))

        reach = 2 * degree(0) + 1
        k = bisect_left(range(-reach, reach), True, key=lambda k: degree(k + 1) >= degree(k)) - reach
        if abs(k) < 2 or degree(k) >= degree(0):
            return None
        return _Rule(sides(k)[0], self._times(new.factor, old.factor, k), sides(k)[1])

    def reduced(self) -> list[_Rule]:
        rules = (_Rule(rule.lead, *self._normal_form((rule.factor, rule.tail))) for rule in self._rules)
        return sorted(rules, key=lambda rule: self._key(rule.lead))

    def row(self, rule: _Rule) -> Terms:
        lead, tail = map(self._monomials.pack, (rule.lead, rule.tail))
        if not rule.factor:
            return {lead: 1}
        return (
            {lead: 1, tail: -rule.factor % self._p}
            if self._p
            else {lead: rule.factor.q, tail: -rule.factor.p}
        )
