"""Rational univariate representations (Rouillier), lifted from primes and proved by substitution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from operator import mul

from flint import fmpz_poly

from minlang.control.reporting import reporter
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.flat import Poly, Scalar, Univariate, univariate
from minlang.engine.polynomials.residues import Residues, residues, words
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.univariates import coefficients_of
from minlang.engine.roots.substitution import Equation, Parametrisation
from minlang.engine.zerodim.decomposition import linear_forms
from minlang.engine.zerodim.quotient import Element, ElementImage, Quotient, Reductions
from minlang.engine.zerodim.radical import radical
from minlang.errors import AlgebraError

_FORMS_TRIED = 100  # over a finite field, where none need separate


@dataclass(frozen=True)
class Representation:
    """The points are (numerators[i](t) / polynomial'(t))_i at the roots t of the square-free polynomial.

    The linear form takes the value t there. Over QQ the polynomials are fmpz_poly.
    """

    form: Poly
    polynomial: Univariate
    numerators: Sequence[Univariate]


def representation(algebra: Quotient) -> Representation:
    reduced = radical(algebra)
    form = _separating_form(reduced)
    coordinates = [reduced.element(x).image for x in reduced.ring.indeterminates()]
    learn = partial(_learn, reduced.reductions, form.image, coordinates)
    if p := algebra.characteristic:
        plan = learn(p)
        assert plan is not None
        polynomial, *numerators = (univariate(p, row) for row in _rows(plan.values, reduced.dimension))
        return Representation(form.polynomial, polynomial, numerators)
    for _, values in lifts("univariate representation", learn):
        polynomial, *numerators = map(fmpz_poly, _rows(values, reduced.dimension))
        candidate = Representation(form.polynomial, polynomial, numerators)
        if is_representation_of(algebra, candidate):
            return candidate
    raise AssertionError("the primes ran out")


def is_representation_of(algebra: Quotient, candidate: Representation) -> bool:
    """Over QQ: it gives as many points as there are, the form tells them apart, and each is a solution."""
    reporter.stage("proving the univariate representation")
    reduced, m = radical(algebra), candidate.polynomial
    if m.degree() != reduced.dimension or m.gcd(m.derivative()).degree() > 0:
        return False
    weights = [int(candidate.form.derivative(i).leading_coefficient()) for i in range(algebra.ring.nvars)]
    value = sum(map(mul, candidate.numerators, weights), -m.derivative().left_shift(1))
    points = Parametrisation(m // m.content(), candidate.numerators, m.derivative())
    return not value % points.polynomial and points.solves(
        _cheapest(algebra.generators, reduced.basis.system)
    )


def _cheapest(*systems: System) -> list[Equation]:
    """Of systems with the same solutions."""
    system = min(systems, key=lambda s: len(s.values) * max(map(sum, s.shape.exponents)) ** 2)
    return [[(system.monomials.unpack(term), c) for term, c in row.items()] for row in system.rows()]


def _separating_form(reduced: Quotient) -> Element:
    """A linear form that generates the algebra at a prime, and so over QQ. A bare indeterminate is best."""
    forms: Iterator[Poly] = chain(reversed(reduced.ring.indeterminates()), linear_forms(reduced))
    if reduced.characteristic:
        forms = islice(forms, reduced.ring.nvars + _FORMS_TRIED)
    for image, form in zip(reduced.images(), forms, strict=False):
        element = reduced.element(form)
        operator = element.image.operator(image)
        if operator is not None and image.minimal_polynomial(operator).degree() == reduced.dimension:
            return element
    raise AlgebraError(
        f"found no linear form that separates the {reduced.dimension} solutions: the field is too small"
    )


@dataclass(frozen=True)
class _Plan:
    """One row, so that all the coefficients share a denominator."""

    reductions: Reductions
    form: ElementImage
    coordinates: Sequence[ElementImage]
    values: Residues

    @property
    def starts(self) -> Sequence[int]:
        return 0, len(self.values)

    def image(self, p: int) -> Residues | None:
        return _image(self.reductions, self.form, self.coordinates, p)


def _learn(
    reductions: Reductions, form: ElementImage, coordinates: Sequence[ElementImage], p: int
) -> _Plan | None:
    values = _image(reductions, form, coordinates, p)
    return None if values is None else _Plan(reductions, form, coordinates, values)


def _image(
    reductions: Reductions, form: ElementImage, coordinates: Sequence[ElementImage], p: int
) -> Residues | None:
    """The polynomial and then each numerator, highest degree first. None unless the form generates."""
    algebra = reductions.at(p)
    if algebra is None or (operator := form.operator(algebra)) is None:
        return None
    size = algebra.dimension
    span = algebra.backend.span(size)
    span.insert(algebra.one)
    relations = span.walk([[operator]], words(entry for k in range(size) for entry in (k, 0)))
    if len(relations) < size or (relation := relations[-1]) is None:
        return None
    polynomial = univariate(p, [*relation, 1])
    values, factor = residues(p, [1, *reversed(relation)]), -polynomial.derivative()
    for coordinate in coordinates:
        vector = coordinate.vector(algebra)
        if vector is None or (in_powers := span.insert(vector)) is None:
            return None
        numerator = coefficients_of(univariate(p, in_powers) * factor % polynomial)
        values.extend([0] * (size - len(numerator)) + numerator[::-1])
    return values


def _rows(values: Sequence[Scalar], degree: int) -> list[list[Scalar]]:
    """Undoes the layout of `_image`. The constant comes first."""
    numerators = (values[k : k + degree] for k in range(degree + 1, len(values), degree))
    return [list(reversed(row)) for row in (values[: degree + 1], *numerators)]
