"""Primary decomposition of zero-dimensional ideals (sections 4.2 to 4.5 of the paper)."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from itertools import count, groupby, islice, takewhile
from math import lcm
from operator import mul
from random import Random

from flint import fmpq

from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.polynomials.univariates import squarefree_part
from minlang.engine.zerodim.fields import generates_field, is_tower_of_fields
from minlang.engine.zerodim.maps import Map, common_kernel
from minlang.engine.zerodim.minpoly import FACTORS, factors, minimal_polynomial
from minlang.engine.zerodim.parts import Splitting
from minlang.engine.zerodim.quotient import Element, Quotient
from minlang.engine.zerodim.radical import is_reduced, reduction, thinned
from minlang.facts import IS_PRIMARY, IS_RADICAL, Fact

LOCAL_PARTS = Fact[list[Quotient]]("local parts")

_SEPARATES = Fact[bool]("separates the points")
Sieve = Callable[[Univariate], bool]  # of irreducible polynomials


def linear_forms(algebra: Quotient) -> Iterator[Poly]:
    """The last indeterminate, then forms whose coefficients slowly grow. The same on every run."""
    xs, random = algebra.ring.indeterminates(), Random(0)
    yield xs[-1]
    for attempt in count():
        bound = len(xs) // 2 + 1 + attempt**2 // 2
        yield sum(map(mul, xs, random.sample(range(-bound, bound + 1), len(xs))))


def separating_element(algebra: Quotient) -> Element:
    """Over QQ: an element with a different value at each point. Its distinct values at a prime prove that."""
    points = algebra.dimension if is_reduced(algebra) else reduction(thinned(algebra)).image.dimension
    for element in algebra.studied():
        if squarefree_part(minimal_polynomial(algebra, element)).degree() == points:
            return element
    for image, form in zip(algebra.images(), linear_forms(algebra), strict=False):
        element = algebra.element(form)
        operator = element.image.operator(image)
        if operator is not None and squarefree_part(image.minimal_polynomial(operator)).degree() == points:
            return element
    raise AssertionError("the primes ran out")


def _splitting_element(algebra: Quotient, spent: Collection[Poly] = ()) -> Element | None:
    """An element whose minimal polynomial has coprime factors, or None if the algebra is local.

    The `spent` elements are known not to be one.
    """
    if algebra.facts.shows(IS_PRIMARY):
        return None
    if is_tower_of_fields(algebra):
        algebra.facts.learn(IS_RADICAL, True)
        return None
    size, residue_degree = algebra.dimension, 1  # which divides that of every component
    for element in _likely_elements(algebra) if algebra.characteristic else _cheap_elements(algebra, spent):
        if generates_field(algebra, element):
            algebra.facts.learn(IS_RADICAL, True)
            return None
        (g, multiplicity), *others = factors(algebra, element)
        if others:
            return element
        residue_degree = lcm(residue_degree, g.degree())
        if g.degree() * multiplicity == size or 2 * residue_degree > size:
            return None
    if not algebra.characteristic:
        element = separating_element(algebra)
        element.facts.learn(_SEPARATES, True)
        return element if len(factors(algebra, element)) > 1 else None
    reporter.stage("Frobenius space")
    space = algebra.first_image.frobenius_space()
    return algebra.element(algebra.polynomial(space[-1])) if len(space) > 1 else None


def _cheap_elements(algebra: Quotient, spent: Collection[Poly]) -> Iterator[Element]:
    """Over QQ the indeterminates have far shorter minimal polynomials than a form that separates. One of
    high degree that splits nothing suggests that the others will not either."""
    yield from algebra.studied()[:1]
    failures = 0
    for x in map(algebra.ring.indeterminate, reversed(_varying(algebra.basis))):
        if x not in spent:
            yield (element := algebra.element(x))
            failures += 4 * minimal_polynomial(algebra, element).degree() > algebra.dimension
            if failures == 2:
                break


def _varying(basis: Basis) -> list[int]:
    """The indeterminates that are not constant in the quotient."""
    system, constant = basis.system, set()
    for k, lead in enumerate(basis.leading_exponents):
        if sum(lead) == 1 and not any(c and any(t) for t, c in islice(system.terms(k), 1, None)):
            constant.add(lead.index(1))
    return [x for x in range(basis.ring.nvars) if x not in constant]


def _likely_elements(algebra: Quotient) -> Iterator[Element]:
    """Over a finite field: first those of high degree, which split off the most at once. Indeterminates
    that split nothing may show cheaply that there is nothing to split."""
    forms = islice(map(algebra.element, linear_forms(algebra)), 3)
    yield from (e for e in (*algebra.studied()[:1], next(forms)) if _has_high_degree(algebra, e))
    yield from takewhile(
        lambda x: not _has_high_degree(algebra, x) and len(factors(algebra, x)) == 1, algebra.indeterminates()
    )
    yield from forms
    yield from algebra.indeterminates()


def _has_high_degree(algebra: Quotient, element: Element) -> bool:
    return bool(4 * minimal_polynomial(algebra, element).degree() > 3 * algebra.dimension)


def is_local(algebra: Quotient) -> bool:
    """Whether the ideal is primary."""
    return algebra.facts.find(IS_PRIMARY, lambda: _splitting_element(algebra) is None)


def components(algebra: Quotient) -> list[Quotient]:
    """The local algebras of which this is the product, smallest first."""
    return algebra.facts.find(LOCAL_PARTS, lambda: _in_order(list(local_parts(algebra))))


def local_parts(algebra: Quotient, wanted: Sieve | None = None) -> Iterator[Quotient]:
    """The components in any order, perhaps less some where an element has a minimal polynomial not wanted."""
    if LOCAL_PARTS in algebra.facts:
        yield from algebra.facts[LOCAL_PARTS]
        return
    waiting: list[tuple[Quotient, list[Poly]]] = [(algebra, [])]
    while waiting:
        part, spent = waiting.pop()
        element = _splitting_element(part, spent)
        part.facts.learn(IS_PRIMARY, element is None)
        factored = [(e.polynomial, e.facts[FACTORS]) for e in part.studied() if FACTORS in e.facts]
        if element is not None:
            unsplit = (f for f, found in factored if len(found) == 1)
            spent = [*spent, *unsplit, element.polynomial]
            waiting += [(smaller, spent) for smaller in _split(part, element, wanted)]
        elif wanted is None or all(wanted(found[0][0]) for _, found in factored):
            yield part


def _split(algebra: Quotient, element: Element, wanted: Sieve | None) -> Iterator[Quotient]:
    """I + (g(f)) for each prime power g in the minimal polynomial of f."""
    found = factors(algebra, element)
    parts = Splitting(algebra, element, [g**multiplicity for g, multiplicity in found])
    for k, (g, multiplicity) in enumerate(found):
        if wanted is None or wanted(g):
            part = Quotient(parts.basis(k))
            generated = part.dimension == g.degree() * multiplicity  # by f
            if generated or element.facts.shows(_SEPARATES):
                part.facts.learn(IS_PRIMARY, True)
            if algebra.facts.shows(IS_RADICAL) or generated or multiplicity > 1:
                part.facts.learn(IS_RADICAL, multiplicity == 1)
            yield part


def _in_order(parts: list[Quotient]) -> list[Quotient]:
    ordered = []
    for _, group in groupby(sorted(parts, key=lambda part: part.dimension), key=lambda part: part.dimension):
        tied = list(group)
        ordered += sorted(tied, key=lambda part: terms_key(_graded_basis(part))) if len(tied) > 1 else tied
    return ordered


def _graded_basis(part: Quotient) -> Basis:
    """The order of components must not depend on how the ideal was given."""
    graded = degrevlex(part.ring.nvars)
    return (
        part.basis
        if part.basis.system.order == graded
        else common_kernel("change of ordering", [Map(part)], graded)
    )


def terms_key(basis: Basis) -> list[list[tuple[int, object, bool]]]:
    """Smaller terms and smaller coefficients come first, and x - 1 before x + 1."""
    p, key = basis.system.characteristic, []
    for row in basis.system.rows():
        lead = row[max(row)]
        terms = [(m, (c - p if 2 * c > p else c) if p else fmpq(c, lead)) for m, c in row.items()]
        key.append([(m, abs(c), c > 0) for m, c in terms])
    return key
