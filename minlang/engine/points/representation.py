"""Rational univariate representations (Rouillier), lifted from primes and proved by substitution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise, product
from operator import mul
from typing import Generic, cast

from flint import fmpz_poly

from minlang.control.reporting import reporter
from minlang.engine.modular.driver import Imager, RowPlan, holds_at_primes, lifts
from minlang.engine.numbers.substitution import Equation, Parametrisation
from minlang.engine.points.heights import representation_bits
from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.polynomials.univariates import U
from minlang.engine.zerodim.decomposition import components, linear_forms
from minlang.engine.zerodim.minpoly import minimal_polynomial
from minlang.engine.zerodim.quotient import Element, ElementImage, Quotient, Reductions
from minlang.engine.zerodim.radical import radical
from minlang.errors import AlgebraError
from minlang.facts import Fact

_RANDOM_FORMS = 100  # over a finite field, where none need separate
_SEARCHED_ENTRIES = 50_000_000  # roughly, of the matrices of all forms


@dataclass(frozen=True)
class Representation(Generic[U]):
    """The points are (numerators[i](t) / polynomial'(t))_i at the roots t of the square-free polynomial.

    The linear form takes the value t there. Over QQ the polynomials are fmpz_poly.
    """

    form: Poly
    polynomial: U
    numerators: Sequence[U]


OverIntegers = Representation[fmpz_poly]


def representation(algebra: Quotient) -> Representation[Univariate] | OverIntegers:
    """Of the radical, by the first linear form of a fixed sequence that separates the points."""
    reduced = radical(algebra)
    for form in _forms(reduced):
        element = reduced.element(form)
        if (
            reduced.is_generated_by(element)
            or minimal_polynomial(reduced, element).degree() == reduced.dimension
        ):
            if reduced.characteristic:
                return _modulo_prime(reduced, element)
            return representation_by(reduced, element, reduced.equations)
    raise _no_form(reduced)


def quick_representation(reduced: Quotient, equations: System) -> OverIntegers:
    """Over QQ, by a form that one prime shows to separate. The points are among the equations' solutions."""
    elements = map(reduced.element, _forms(reduced))
    for k, (image, element) in enumerate(zip(reduced.images(), elements, strict=False)):
        if reduced.is_generated_by(element, image if k > reduced.ring.nvars + 2 else None):
            return representation_by(reduced, element, equations)
    raise AssertionError("the primes ran out")


def _forms(reduced: Quotient) -> Iterator[Poly]:
    """A bare indeterminate is best. Over a small field every form comes in the end, up to a factor."""
    xs, p = reduced.ring.indeterminates(), reduced.characteristic
    yield from reversed(xs)
    yield from islice(linear_forms(reduced), _RANDOM_FORMS if p else None)
    if _tries_all_forms(reduced):
        for k, x in enumerate(xs):
            yield from (sum(map(mul, xs, weights), x) for weights in product(range(p), repeat=k))


def _tries_all_forms(reduced: Quotient) -> bool:
    forms = reduced.characteristic ** (reduced.ring.nvars - 1)
    return bool(forms * (reduced.dimension + 100) ** 2 <= _SEARCHED_ENTRIES)


def _no_form(reduced: Quotient) -> AlgebraError:
    p, points = reduced.characteristic, reduced.dimension
    if _tries_all_forms(reduced) or sum(part.dimension == 1 for part in components(reduced)) > p:
        return AlgebraError(f"no linear form separates the {points} solutions: the field is too small")
    return AlgebraError(
        f"none of the linear forms tried separates the {points} solutions, though one may exist; "
        "Solve and PrimaryDecomposition need none"
    )


def _modulo_prime(reduced: Quotient, form: Element) -> Representation[Univariate]:
    p = reduced.characteristic
    values = _imager(reduced, form)(p)
    assert values is not None
    polynomial, *numerators = (univariate(p, row) for row in _rows(values, reduced.dimension))
    return Representation(form.polynomial, polynomial, numerators)


def representation_by(reduced: Quotient, form: Element, equations: System) -> OverIntegers:
    """Over QQ, for a form that generates the algebra."""
    proved = (c for c in _candidates(reduced, form) if is_representation_of(reduced, c, equations))
    return reduced.facts.find(Fact[OverIntegers]("representation", str(form.polynomial)), proved.__next__)


def _candidates(algebra: Quotient, form: Element) -> Iterator[OverIntegers]:
    for _, values in lifts("univariate representation", partial(RowPlan.learnt, _imager(algebra, form))):
        polynomial, *numerators = map(fmpz_poly, _rows(values, algebra.dimension))
        yield Representation(form.polynomial, polynomial, numerators)


def is_representation_of(reduced: Quotient, candidate: OverIntegers, equations: System) -> bool:
    """Over QQ. The algebra's points are among the finitely many solutions of the equations.

    Substitution suits equations of low degree. Those of high degree bound the true numbers well, and then
    enough primes leave them no room to differ from the candidate's.
    """
    reporter.stage("proving the univariate representation")
    size = reduced.dimension
    height = max(g.height_bits() for g in (candidate.polynomial, *candidate.numerators))
    bits = height + representation_bits(equations_of(equations), _weights(candidate.form), size) + 1
    cheapest = min(reduced.equations, reduced.basis.system, key=_cost)
    if _cost(cheapest) * size * height < bits // 31 * (100_000 + size**3 // 20):
        return _solves(candidate, size, equations_of(cheapest))
    return _agrees(reduced, candidate, bits)


def _solves(candidate: OverIntegers, points: int, equations: Sequence[Equation]) -> bool:
    """Whether it gives that many points, the form tells them apart, and each is a solution."""
    m = candidate.polynomial
    if m.degree() != points or m.gcd(m.derivative()).degree() > 0:
        return False
    value = sum(map(mul, candidate.numerators, _weights(candidate.form)), -m.derivative().left_shift(1))
    found = Parametrisation(m // m.content(), candidate.numerators, m.derivative())
    return not value % found.polynomial and found.solves(equations)


def _agrees(reduced: Quotient, candidate: OverIntegers, bits: int) -> bool:
    """Whether it is the true image at primes whose product has that many bits."""
    size, m = reduced.dimension, candidate.polynomial
    if m.degree() != size or any(g.degree() >= size for g in candidate.numerators):
        return False
    values = m.coeffs()[::-1] + [g[k] for g in candidate.numerators for k in reversed(range(size))]
    return holds_at_primes(
        cast("list[Integer]", values), _imager(reduced, reduced.element(candidate.form)), bits
    )


def _weights(form: Poly) -> list[int]:
    return [int(form.derivative(i).leading_coefficient()) for i in range(form.context().nvars())]


def equations_of(system: System) -> list[Equation]:
    return [[(system.monomials.unpack(term), c) for term, c in row.items()] for row in system.rows()]


def _cost(system: System) -> int:
    """Of substitution, for each bit of the polynomial."""
    degrees, columns = list(map(sum, system.shape.exponents)), system.shape.columns
    return sum(
        (stop - start) * max(map(degrees.__getitem__, columns[start:stop])) ** 2
        for start, stop in pairwise(system.shape.starts)
    )


def _imager(algebra: Quotient, form: Element) -> Imager:
    coordinates = [algebra.element(x).image for x in algebra.ring.indeterminates()]
    return partial(_image, algebra.reductions, form.image, coordinates)


def _image(
    reductions: Reductions, form: ElementImage, coordinates: Sequence[ElementImage], p: int
) -> Residues | None:
    """One row, so that all the coefficients share a denominator. None unless the form generates."""
    algebra = reductions.at(p)
    if algebra is None or (operator := form.operator(algebra)) is None:
        return None
    vectors = [vector for x in coordinates if (vector := x.vector(algebra)) is not None]
    return algebra.parametrisation(operator, vectors) if len(vectors) == len(coordinates) else None


def _rows(values: Sequence[Integer], degree: int) -> list[list[Integer]]:
    """The polynomial and the numerators, each with its constant first."""
    numerators = (values[k : k + degree] for k in range(degree + 1, len(values), degree))
    return [list(reversed(row)) for row in (values[: degree + 1], *numerators)]
