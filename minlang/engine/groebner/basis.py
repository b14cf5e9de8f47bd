"""A reduced Gröbner basis, and what can be read from it."""

from __future__ import annotations

from contextlib import suppress
from heapq import heapify, heappop, heappush
from typing import Any

from flint import fmpq

from minlang import limits, tuning
from minlang.caching import cached_property
from minlang.control.interrupts import poll
from minlang.control.rivals import Withdrawn
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.forms import Form, normalised
from minlang.engine.groebner.normal_forms import NormalForms
from minlang.engine.groebner.staircase import Staircase, free_indeterminates, pure_powers
from minlang.engine.hilbert import numerator as hilbert
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System, Terms, integer_terms, polynomial
from minlang.engine.polynomials.types import Poly
from minlang.errors import LimitError


class Basis:
    def __init__(self, system: System) -> None:
        self.system = system
        self.ring = ambient_ring(system.characteristic, system.order.nvars)

    @cached_property
    def table(self) -> NormalForms:
        return NormalForms(self.system)

    @cached_property
    def staircase(self) -> Staircase:
        return Staircase(self.system.shape)

    @cached_property
    def polynomials(self) -> list[Poly]:
        return self.system.polynomials()

    @cached_property
    def leading_exponents(self) -> list[Exponents]:
        return self.system.shape.leading_exponents

    @cached_property
    def is_finite(self) -> bool:
        """Whether the quotient has finite dimension."""
        return pure_powers(self.leading_exponents, self.ring.nvars) is not None

    @cached_property
    def free_indeterminates(self) -> list[int]:
        return [] if self.is_finite else free_indeterminates(self.leading_exponents, self.ring.nvars)

    @cached_property
    def numerator(self) -> dict[int, int]:
        """Of the Hilbert series of the leading terms."""
        return hilbert.numerator_of_leads(self.system.shape)

    @cached_property
    def size(self) -> tuple[int, int] | None:
        """The height and degree, for an ordering by degree; None for the unit ideal."""
        return hilbert.size(self.numerator)

    @property
    def bits(self) -> int:
        """Of the largest coefficient over QQ."""
        return 0 if self.ring.characteristic else self.system.integers.bits

    @property
    def is_unit(self) -> bool:
        return len(self.system) == 1 and not any(self.leading_exponents[0])

    @property
    def is_binomial(self) -> bool:
        return len(self.system.values) <= 2 * len(self.system)

    @cached_property
    def _height(self) -> int:
        return max(map(sum, self.leading_exponents), default=0)

    @property
    def _margin(self) -> int:
        return tuning.SQUARING_DEGREE if self.is_finite else tuning.SQUARING_DEGREE**2

    def may_hold(self, other: Basis) -> bool:
        """Whether the leading terms allow it, for the same ordering."""
        if self.size is not None and other.size is not None and other.size[0] > self.size[0]:
            return False
        return hilbert.numerator([*self.leading_exponents, *other.leading_exponents]) == self.numerator

    def is_same_as(self, other: Basis) -> bool:
        """For the same ordering."""
        return self.leading_exponents == other.leading_exponents and self.contains_all(other.system)

    def normal_form(self, f: Poly) -> Poly:
        return self.polynomial(self.form(f))

    def polynomial(self, form: Form) -> Poly:
        return polynomial(self.ring.characteristic, self.system.monomials, *form)

    def form(self, f: Poly) -> Form:
        """The normal form, as terms over a denominator."""
        if f.total_degree() > self._margin:
            terms = dict(self.ring.terms(f))
            if high := [e for e in terms if self.is_far_above(e)]:
                f = sum(self._high_power(e) * terms.pop(e) for e in high) + self.ring.from_terms(terms)
        return self._reduced(f)

    def reduced(self, f: Poly) -> System:
        """The normal form up to a scalar; empty if it is zero."""
        return System.from_rows(self.ring.characteristic, self.system.monomials, [self.form(f)[0]])

    def is_far_above(self, exponents: Exponents) -> bool:
        """Whether repeated squaring should reduce this term."""
        if sum(exponents) <= self._margin:
            return False
        return sum(exponents) > self._margin + 2 * self._height or any(
            all(self._margin * a <= e for a, e in zip(lead, exponents, strict=True))
            for lead in self.leading_exponents
        )

    def contains_all(self, polynomials: System) -> bool:
        return not any(terms for terms, _ in self.forms(polynomials))

    def _reduced(self, f: Poly) -> Form:
        p, monomials = self.ring.characteristic, self.system.monomials
        terms, denominator = integer_terms(p, monomials, f)
        if not terms:
            return terms, 1
        ((terms, scale),) = self.forms(System.from_rows(p, monomials, [terms]))
        return (terms, scale) if denominator == 1 else normalised(p, terms, scale * denominator)

    def forms(self, polynomials: System) -> list[Form]:
        """Their normal forms. High above a finite staircase, the table beats division."""
        if not self.is_finite or (
            "table" not in vars(self)
            and max(map(sum, polynomials.shape.exponents), default=0) <= self._height + 2
        ):
            with suppress(Withdrawn):
                return buchberger.remainders(polynomials, self.system)
        forms = [(row, 1) for row in polynomials.rows()]
        return self.table.reduce(forms) if self.is_finite else list(map(self._divided, forms))

    def _high_power(self, exponents: Exponents) -> Poly:
        result = self.ring.constant(1)
        for bit in reversed(range(max(exponents).bit_length())):
            factor = self.ring.from_terms({tuple(e >> bit & 1 for e in exponents): 1})
            terms, denominator = self._reduced(result * result * factor)
            if sum(c.bit_length() for c in (denominator, *terms.values())) > limits.NORMAL_FORM_BITS:
                raise LimitError("the coefficients of this normal form are too large")
            result = self.polynomial((terms, denominator))
        return result

    @cached_property
    def _rows(self) -> dict[int, Terms]:
        return dict(zip(self.system.shape.leads, self.system.rows(), strict=True))

    def _divided(self, form: Form) -> Form:
        """The division algorithm. With infinitely many standard monomials a table would not pay."""
        p, divisor = self.ring.characteristic, self.system.monomials.divisor
        terms: dict[int, Any] = {m: c if p else fmpq(c, form[1]) for m, c in form[0].items()}
        heap, remainder = [-m for m in terms], {}
        heapify(heap)
        while heap:
            poll()
            monomial = -heappop(heap)
            c = terms[monomial] % p if p else terms[monomial]
            lead = divisor(monomial, self._rows) if c else None
            if lead is not None:
                row = self._rows[lead]
                factor = c * pow(row[lead], -1, p) % p if p else c / row[lead]
                for m, value in row.items():
                    if (m := m + monomial - lead) not in terms:
                        heappush(heap, -m)
                    terms[m] = terms.get(m, 0) - factor * value
            elif c:
                remainder[monomial] = c
            del terms[monomial]
        if p:
            return remainder, 1
        numerators, denominator = cleared(list(remainder.values()))
        return dict(zip(remainder, numerators, strict=True)), denominator
