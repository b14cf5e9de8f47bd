"""Radicals of zero-dimensional ideals (section 4.1 of the paper)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from minlang import tuning
from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.compute import reduced_basis
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.residues import Fractions
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.univariates import is_squarefree, squarefree_part
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.engine.zerodim.minpoly import minimal_polynomial
from minlang.engine.zerodim.quotient import Quotient, Reductions, fractions_of
from minlang.engine.zerodim.relations import CyclicModule, Walk, annihilator
from minlang.facts import IS_PRIMARY, IS_RADICAL, Fact

_RADICAL = Fact[Quotient]("reduced quotient")

Nilpotents = Sequence[tuple[int, Fractions]]  # g(x) for an indeterminate x and a polynomial g


def is_reduced(algebra: Quotient) -> bool:
    """Over QQ a nilpotent survives at every usable prime, so squarefree images settle the question."""
    return algebra.facts.find(IS_RADICAL, partial(_is_reduced, algebra))


def _is_reduced(algebra: Quotient) -> bool:
    for element in algebra.studied():
        minimal = minimal_polynomial(algebra, element)
        if not is_squarefree(minimal) or minimal.degree() == algebra.dimension:
            return is_squarefree(minimal)
    for image in algebra.images():
        x = image.nonreduced_indeterminate()
        if x is None:
            return True
        if not is_squarefree(minimal_polynomial(algebra, algebra.element(algebra.ring.indeterminate(x)))):
            break
    return False


@dataclass(frozen=True)
class Reduction:
    """Elements that generate the nilradical, and the quotient by it at one prime."""

    nilpotents: Nilpotents
    image: FiniteAlgebra


def reduction(algebra: Quotient) -> Reduction:
    """Divides by squarefree parts of minimal polynomials until the image at a prime is reduced.

    An image has no more points than the algebra, and no less dimension than the true quotient. So once it is
    reduced, its dimension is the number of points, and the nilpotents so far are all.
    """
    nilpotents: dict[int, Fractions] = {}
    for image in algebra.images():
        tried = set()
        while (x := image.nonreduced_indeterminate()) is not None and x not in tried:
            tried.add(x)
            if algebra.characteristic:
                minimal = image.minimal_polynomial(image.indeterminate(x))
            else:
                minimal = minimal_polynomial(algebra, algebra.element(algebra.ring.indeterminate(x)))
            nilpotents[x] = fractions_of(part := squarefree_part(minimal))
            found = Walk(lambda _: None, _divided(image, [(x, nilpotents[x])]), image.basis.order, image.p)
            image = FiniteAlgebra(Staircase(found.shape), found.basis)
            if algebra.characteristic and part.degree() == image.dimension:  # x generates it
                return Reduction(list(nilpotents.items()), image)
        if x is None:
            return Reduction(list(nilpotents.items()), image)
    raise AssertionError("the primes ran out")


def _less_nilpotents(reductions: Reductions, nilpotents: Nilpotents, p: int) -> CyclicModule | None:
    algebra = reductions.at(p)
    return None if algebra is None else _divided(algebra, nilpotents)


def _divided(algebra: FiniteAlgebra, nilpotents: Nilpotents) -> CyclicModule:
    """Their coefficients are integral at a usable prime."""
    p = algebra.p
    absorbed = [
        algebra.evaluate(univariate(p, g.modulo(p) or ()), algebra.indeterminate(x)) for x, g in nilpotents
    ]
    return CyclicModule(algebra.action, algebra.one, absorbed)


def thinned(algebra: Quotient) -> Quotient:
    """An algebra with the same radical. In a large one, F4 divides by a nilpotent of low degree far quicker
    than dense linear algebra does."""
    while (
        algebra.dimension > tuning.THINNING_DIMENSION
        and (index := algebra.first_image.nonreduced_indeterminate()) is not None
    ):
        x, system = algebra.ring.indeterminate(index), algebra.basis.system
        minimal = minimal_polynomial(algebra, algebra.element(x))
        part = squarefree_part(minimal)
        if part == minimal or part.degree() > max(map(sum, algebra.basis.leading_exponents)):
            break
        nilpotent = sum((x**k * c for k, c in enumerate(part.coeffs())), x * 0)
        order = degrevlex(system.order.nvars)
        added = System.from_polynomials(algebra.characteristic, order, [nilpotent])
        if system.order == order:
            basis = reduced_basis(added, order, system)
        else:
            basis = reduced_basis(system.reordered(order) + added, order)
        algebra = Quotient(basis, None, algebra.equations)
    return algebra


def radical(algebra: Quotient) -> Quotient:
    return algebra if is_reduced(algebra) else algebra.facts.find(_RADICAL, partial(_radical, algebra))


def _radical(algebra: Quotient) -> Quotient:
    thin = thinned(algebra)
    found = reduction(thin)
    basis = Basis(found.image.basis) if found.nilpotents else thin.basis
    if found.nilpotents and not algebra.characteristic:
        source = partial(_less_nilpotents, thin.reductions, found.nilpotents)
        proof = partial(is_radical_of, thin, found.image.dimension)
        basis = annihilator("radical", 0, source, basis.system.order, proof)
    result = Quotient(basis, None, algebra.equations)
    result.facts.learn(IS_RADICAL, True)
    if algebra.facts.shows(IS_PRIMARY):
        result.facts.learn(IS_PRIMARY, True)
    return result


def is_radical_of(algebra: Quotient, points: int, candidate: Basis, plan: Walk) -> bool:
    """A radical ideal that contains I and has as many points is its radical."""
    reporter.stage("proving the radical")
    if plan.colength != points or not is_basis_containing(candidate, algebra.generators):
        return False
    image = Reductions(candidate.system, candidate).at(plan.p)
    return image is not None and image.nonreduced_indeterminate() is None
