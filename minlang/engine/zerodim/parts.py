"""The parts I + (g(f)) into which coprime factors g of the minimal polynomial of f split an algebra."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial, reduce
from operator import mul

from minlang import tuning
from minlang.caching import cached_property
from minlang.control.reporting import reporter
from minlang.control.rivals import Withdrawn
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.groebner.normal_forms import shifted
from minlang.engine.linear.interface import Operator
from minlang.engine.polynomials.residues import Fractions, Residues, words
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Univariate
from minlang.engine.polynomials.univariates import integer_coefficients, numerator_of, residues_of
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.engine.zerodim.quotient import Element, ElementImage, Quotient, Reductions, fractions_of
from minlang.engine.zerodim.relations import CyclicModule, Walk, annihilator


class Splitting:
    def __init__(self, algebra: Quotient, element: Element, powers: Sequence[Univariate]) -> None:
        self._algebra, self._element, self._powers = algebra, element, powers

    @cached_property
    def _images(self) -> _Images:
        return _Images(self._algebra.reductions, self._element.image, list(map(fractions_of, self._powers)))

    def basis(self, k: int) -> Basis:
        if "_images" not in vars(self):  # the powers come by degree, so the later ones are harder still
            with suppress(Withdrawn):
                return _exact_part(self._algebra, self._element, self._powers[k])
        algebra, source = self._algebra, partial(self._images.module, k)
        proof = partial(is_component_of, algebra)
        return annihilator("component", algebra.characteristic, source, algebra.basis.system.order, proof)


def _exact_part(algebra: Quotient, element: Element, g: Univariate) -> Basis:
    """In a small algebra over QQ, Buchberger's algorithm adds g(x), for an indeterminate x, before primes and
    proofs could be set up. It withdraws unless it is that quick."""
    f, system = element.polynomial, algebra.basis.system
    is_small = (
        algebra.dimension <= tuning.EXACT_PART_DIMENSION and algebra.basis.bits <= tuning.EXACT_BASIS_BITS
    )
    is_indeterminate = f.total_degree() == 1 and f.coeffs() == [1]
    if algebra.characteristic or system.order.name != "DegRevLex" or not (is_small and is_indeterminate):
        raise Withdrawn
    x = system.monomials.units[f.degrees().index(1)]
    terms = {k * x: c for k, c in enumerate(integer_coefficients(numerator_of(g))) if c}
    return Basis(
        buchberger.extended(system, System.from_rows(0, system.monomials, [terms]), tuning.EXACT_PART_WORK)
    )


def is_component_of(algebra: Quotient, candidate: Basis, plan: Walk) -> bool:
    """An ideal over I that reduces to the component at a prime that keeps g and its cofactor h coprime.

    There h(f) is a unit, so it is one over QQ, and g(f) is zero. The colength is the component's.
    """
    reporter.stage("proving a component")
    image = candidate.system.modulo(plan.p)
    agrees = image.keeps_leads() and image.monic_values() == list(plan.values)
    if agrees and _is_nearly_all(algebra, candidate):
        return is_basis_over(algebra, candidate)
    return agrees and is_basis_containing(candidate, algebra.generators)


def _is_nearly_all(algebra: Quotient, candidate: Basis) -> bool:
    return (
        algebra.dimension * algebra.basis.system.integers.bits > tuning.LARGE_PART_BITS
        and 8 * len(candidate.staircase) > 7 * algebra.dimension
        and algebra.is_generated_by(next(algebra.indeterminates()))
    )


def is_basis_over(algebra: Quotient, candidate: Basis) -> bool:
    """Whether it is a basis of an ideal over I, if the last indeterminate t generates the algebra.

    Rewriting by the candidate has a kernel V in the algebra, with one vector for each standard monomial that
    is lost. If tV lies in V, then V is an ideal. If the candidate lies in V too, it has its colength.
    """
    lost = [s for s in algebra.basis.staircase.standard if s not in candidate.staircase.index]
    if len(lost) + len(candidate.staircase) != algebra.dimension:
        return False
    t, rewritten = candidate.system.monomials.units[-1], candidate.table.of_monomials(lost)
    products = [
        shifted((terms | {s: -scale}, 1), t) for s, (terms, scale) in zip(lost, rewritten, strict=True)
    ]
    vectors = algebra.basis.table.reduce(products + [(row, 1) for row in candidate.system.rows()])
    return not any(terms for terms, _ in candidate.table.reduce(vectors))


class _Images:
    """What the parts share at each prime. A copy on another machine starts empty."""

    def __init__(self, reductions: Reductions, element: ElementImage, powers: Sequence[Fractions]) -> None:
        self._given = reductions, element, powers
        self._kept: dict[int, _SplittingImage] = {}

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return _Images, self._given

    def module(self, k: int, p: int) -> CyclicModule | None:
        splitting = self._kept.get(p) or self._at(p)
        return None if splitting is None else splitting.module(k)

    def _at(self, p: int) -> _SplittingImage | None:
        reductions, element, given = self._given
        algebra, images = reductions.at(p), [power.modulo(p) for power in given]
        if algebra is None or None in images or (operator := element.operator(algebra)) is None:
            return None
        splitting = _SplittingImage(algebra, operator, [univariate(p, image or ()) for image in images])
        if len(self._kept) * algebra.nvars * algebra.dimension**2 < tuning.KEPT_PART_ENTRIES:
            self._kept[p] = splitting
        return splitting


class _SplittingImage:
    def __init__(self, algebra: FiniteAlgebra, operator: Operator, powers: Sequence[Univariate]) -> None:
        self._algebra, self._operator, self._powers = algebra, operator, powers
        self._minimal: Univariate = reduce(mul, powers)
        self._krylov: Operator | None = None
        self._action = algebra.action

    def module(self, k: int) -> CyclicModule | None:
        """None unless g is coprime to its cofactor h. The part is the annihilator of h(f)."""
        power = self._powers[k]
        cofactor = self._minimal // power
        if power.gcd(cofactor).degree() > 0:
            return None
        return CyclicModule(self._action, self._value(cofactor))

    def _value(self, g: Univariate) -> Residues:
        """g(f), for g of lower degree than the minimal polynomial. Many parts share a matrix of powers."""
        algebra, size = self._algebra, self._algebra.dimension
        if len(self._powers) <= 2:
            return algebra.evaluate(g, self._operator)
        if self._krylov is None:
            parents = (k if k < self._minimal.degree() else 0 for k in range(size - 1))
            steps = words(entry for parent in parents for entry in (parent, 0))
            self._krylov = algebra.backend.unfolded([self._operator], algebra.one, steps)
        return self._krylov.evaluate((0, 1), residues_of(g) + [0] * (size - 1 - g.degree()))
