"""Primary decomposition of zero-dimensional ideals (sections 4.2 to 4.5 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, groupby, islice
from math import prod
from operator import mul
from random import Random

from flint import fmpq

from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.linear.interface import Operator
from minlang.engine.polynomials.flat import Poly, Scalar, Univariate, univariate
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.residues import Fractions, Residues
from minlang.engine.polynomials.univariates import squarefree_part
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.engine.zerodim.maps import Map, common_kernel
from minlang.engine.zerodim.minpoly import factors, minimal_polynomial
from minlang.engine.zerodim.quotient import Element, ElementImage, Quotient, Reductions, fractions_of
from minlang.engine.zerodim.radical import is_reduced, reduction, thinned
from minlang.engine.zerodim.relations import Module, Walk, annihilator, annihilator_in


def linear_forms(algebra: Quotient) -> Iterator[Poly]:
    """The last indeterminate, then forms whose coefficients slowly grow. The same on every run."""
    xs, random = algebra.ring.indeterminates(), Random(0)
    yield xs[-1]
    for attempt in count():
        bound = len(xs) // 2 + 1 + attempt**2 // 2
        yield sum(map(mul, xs, random.sample(range(-bound, bound + 1), len(xs))))


def separating_element(algebra: Quotient) -> Element:
    """Over QQ: an element with a different value at each point. Its distinct values at a prime prove that."""
    if algebra.studied() and minimal_polynomial(algebra, algebra.studied()[0]).degree() == algebra.dimension:
        return algebra.studied()[0]
    last = next(algebra.indeterminates())
    if _degree_at_prime(algebra.first_image, last) == algebra.dimension:
        return last  # it generates the algebra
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


def _degree_at_prime(image: FiniteAlgebra, element: Element) -> int:
    operator = element.image.operator(image)
    return 0 if operator is None else int(image.minimal_polynomial(operator).degree())


def _splitting_element(algebra: Quotient) -> Element | None:
    """An element whose minimal polynomial has coprime factors, or None if the algebra is local."""
    if algebra.local:
        return None
    if not algebra.characteristic:
        element = separating_element(algebra)
        return element if len(factors(algebra, element)) > 1 else None
    for element in _likely_elements(algebra):
        if len(factors(algebra, element)) > 1:
            return element
        if minimal_polynomial(algebra, element).degree() == algebra.dimension:
            return None
    reporter.stage("Frobenius space")
    space = algebra.first_image.frobenius_space()
    return algebra.element(algebra.polynomial(space[-1])) if len(space) > 1 else None


def _likely_elements(algebra: Quotient) -> Iterator[Element]:
    """Over a finite field: first those of high degree, which split off the most at once."""
    forms = islice(map(algebra.element, linear_forms(algebra)), 3)
    yield from (e for e in (*algebra.studied()[:1], next(forms)) if _has_high_degree(algebra, e))
    yield from forms
    yield from algebra.indeterminates()


def _has_high_degree(algebra: Quotient, element: Element) -> bool:
    return bool(4 * minimal_polynomial(algebra, element).degree() > 3 * algebra.dimension)


def is_local(algebra: Quotient) -> bool:
    """Whether the ideal is primary."""
    if algebra.local is None:
        algebra.local = _splitting_element(algebra) is None
    return algebra.local


def components(algebra: Quotient) -> list[Quotient]:
    """The local algebras of which this is the product, smallest first."""
    if algebra.components is None:
        found, waiting = [], [algebra]
        while waiting:
            part = waiting.pop()
            element = _splitting_element(part)
            part.local = element is None
            if element is None:
                found.append(part)
            else:
                waiting += _split(part, element)
        algebra.components = _in_order(found)
    return algebra.components


def _split(algebra: Quotient, element: Element) -> list[Quotient]:
    """I + (g(f)) for each prime power g in the minimal polynomial of f: the cofactor's annihilator."""
    found = factors(algebra, element)
    powers = [g**multiplicity for g, multiplicity in found]
    bases = (_finite_parts if algebra.characteristic else _rational_parts)(algebra, element, powers)
    parts = [Quotient(basis) for basis in bases]
    for part, power, (_, multiplicity) in zip(parts, powers, found, strict=True):
        generated = part.dimension == power.degree()  # by f
        part.local = True if generated or not algebra.characteristic else None
        if algebra.reduced or generated or multiplicity > 1:
            part.reduced = multiplicity == 1
    return parts


def _finite_parts(algebra: Quotient, element: Element, powers: Sequence[Univariate]) -> Iterator[Basis]:
    image = algebra.first_image
    operator = element.image.operator(image)
    assert operator is not None
    for start in _cofactors(image, operator, powers, image.one):
        yield Basis(annihilator_in(image, start).basis)


def _cofactors(
    image: FiniteAlgebra, operator: Operator, powers: Sequence[Univariate], start: Residues
) -> Iterator[Residues]:
    """For each power, the product of the others at the operator, by halving."""
    if len(powers) == 1:
        yield start
        return
    left, right = powers[: len(powers) // 2], powers[len(powers) // 2 :]
    yield from _cofactors(image, operator, left, image.evaluate(prod(right), operator, start))
    yield from _cofactors(image, operator, right, image.evaluate(prod(left), operator, start))


def _rational_parts(algebra: Quotient, element: Element, powers: Sequence[Univariate]) -> Iterator[Basis]:
    minimal = minimal_polynomial(algebra, element)
    for power in powers:
        pair = fractions_of(power), fractions_of(minimal // power)
        source = partial(_cofactor_module, algebra.reductions, element.image, *pair)
        yield annihilator(
            "component", 0, source, algebra.basis.system.order, partial(is_component_of, algebra)
        )


def _cofactor_module(
    reductions: Reductions, element: ElementImage, power: Fractions, cofactor: Fractions, p: int
) -> Module | None:
    algebra = reductions.at(p)
    if algebra is None or (operator := element.operator(algebra)) is None:
        return None
    g, h = power.modulo(p), cofactor.modulo(p)
    if g is None or h is None or univariate(p, g).gcd(univariate(p, h)).degree() > 0:
        return None
    return Module(algebra.action, operator.evaluate(h, algebra.one))


def is_component_of(algebra: Quotient, candidate: Basis, plan: Walk) -> bool:
    """An ideal over I that reduces to the component at a prime that keeps g and its cofactor h coprime.

    There h(f) is a unit, so it is one over QQ, and g(f) is zero. The colength is the component's.
    """
    reporter.stage("proving a component")
    image = candidate.system.modulo(plan.p)
    agrees = image.keeps_leads() and image.monic_values() == list(plan.values)
    return agrees and is_basis_containing(candidate, algebra.generators)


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


def terms_key(basis: Basis) -> list[list[tuple[int, Scalar, bool]]]:
    """Smaller terms and smaller coefficients come first, and x - 1 before x + 1."""
    p, key = basis.system.characteristic, []
    for row in basis.system.rows():
        lead = row[max(row)]
        terms = [(m, (c - p if 2 * c > p else c) if p else fmpq(c, lead)) for m, c in row.items()]
        key.append([(m, abs(c), c > 0) for m, c in terms])
    return key
