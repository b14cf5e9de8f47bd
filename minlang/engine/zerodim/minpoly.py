"""Minimal polynomials in a quotient algebra (sections 2 and 3 of the paper)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from minlang.control.reporting import reporter
from minlang.engine.factoring.univariate import factor_univariate
from minlang.engine.linear.interface import Operator
from minlang.engine.modular import primes
from minlang.engine.modular.driver import Imager, RowPlan, lifts
from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.residues import Fractions, Residues, residues
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.polynomials.univariates import Factors, monic
from minlang.engine.zerodim.annihilation import annihilates
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.engine.zerodim.quotient import MINIMAL_POLYNOMIAL, Element, ElementImage, Quotient, Reductions
from minlang.facts import Fact

FACTORS = Fact[Factors]("factors of the minimal polynomial")
Method = Callable[[FiniteAlgebra, ElementImage], Residues | None]  # coefficients, the constant first


def by_definition(algebra: FiniteAlgebra, element: ElementImage) -> Residues | None:
    """MinPolyQuotDef: the first linear dependency among the normal forms of the powers."""
    vector = element.vector(algebra)
    if vector is None:
        return None
    span, power, times_f = algebra.backend.span(algebra.dimension), algebra.one, algebra.multiplier(vector)
    while (relation := span.insert(power)) is None:
        power = times_f(power)
    return [*relation, 1]


def by_matrix(algebra: FiniteAlgebra, element: ElementImage) -> Residues | None:
    """MinPolyQuotMat: the first linear dependency among 1, M, M^2, ... applied to 1."""
    operator = element.operator(algebra)
    if operator is None:
        return None
    span = algebra.backend.span(algebra.dimension)
    relation, k = span.insert(algebra.one), 0
    while relation is None:
        (relation,), k = span.walk([[operator]], (k, 0)), k + 1
    return [*relation, 1]


def by_recurrence(algebra: FiniteAlgebra, element: ElementImage) -> Residues | None:
    """Berlekamp-Massey on a projection of that sequence: the fastest, but only its degree is a sure bound."""
    operator = element.operator(algebra)
    return None if operator is None else algebra.probable_minimal_polynomial(operator)


def _image(reductions: Reductions, element: ElementImage, method: Method, p: int) -> Residues | None:
    algebra = reductions.at(p)
    coefficients = None if algebra is None else method(algebra, element)
    return None if coefficients is None else residues(p, coefficients[::-1])


def minimal_polynomial(
    algebra: Quotient, element: Element, method: Method | None = None, checks: int | None = None
) -> Univariate:
    """Proved, unless `checks` asks for that many further primes instead."""
    if method is None and (checks is None or MINIMAL_POLYNOMIAL in element.facts):
        return element.facts.find(MINIMAL_POLYNOMIAL, lambda: _found(algebra, element))
    return _found(algebra, element, method, checks)


def _found(
    algebra: Quotient, element: Element, method: Method | None = None, checks: int | None = None
) -> Univariate:
    if algebra.characteristic:
        return _over_finite_field(algebra.first_image, element.image, method)
    imager = partial(_image, algebra.reductions, element.image, method or by_recurrence)
    for _, values in lifts("minimal polynomial", partial(RowPlan.learnt, imager)):
        # Its degree was seen at a usable prime, so it is no more than the true one.
        if checks is not None:
            if passes_checks(values, imager, checks, algebra.generators, element.polynomial):
                return from_integers(values)
        elif annihilates(algebra.basis, element.form, values):
            return from_integers(values)
    raise AssertionError("the primes ran out")


def _over_finite_field(algebra: FiniteAlgebra, element: ElementImage, method: Method | None) -> Univariate:
    reporter.stage("minimal polynomial")
    if method is not None:
        return univariate(algebra.p, method(algebra, element) or ())
    operator: Operator | None = element.operator(algebra)
    assert operator is not None
    return algebra.minimal_polynomial(operator)


def from_integers(leading_first: Sequence[Integer]) -> Univariate:
    return monic(univariate(0, leading_first[::-1]))


def passes_checks(
    leading_first: Sequence[Integer], imager: Imager, count: int, ideal: System, f: Poly
) -> bool:
    """Whether the candidate is the image at `count` usable primes that had no part in finding it."""
    reporter.stage(f"checking at {count} further primes")
    candidate = Fractions(leading_first, leading_first[0])
    question = ideal.polynomials(), f, from_integers(leading_first)

    def verdicts() -> Iterator[bool]:
        for p in primes.for_checks(question):
            if (own := candidate.modulo(p)) is not None and (image := imager(p)) is not None:
                yield own == image

    return all(islice(verdicts(), count))


def factors(algebra: Quotient, element: Element) -> Factors:
    return element.facts.find(FACTORS, lambda: factor_univariate(minimal_polynomial(algebra, element)))
