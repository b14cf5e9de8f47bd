"""Proved bases over QQ. No one method wins everywhere, so they run as rivals."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.reduction import interreduced
from minlang.engine.modular import primes
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.systems import System

Candidate = tuple[System, bool]  # reduced polynomials inside the ideal, and whether they are proved a basis

_SWOLLEN_BITS = 2000


def graded_basis(generators: System, known: System | None = None) -> System:
    """For DegRevLex. `known` is a Gröbner basis that joins the generators."""
    found, is_proved = candidate_inside(generators, known)
    return found if is_proved else _completed(found, generators if known is None else generators + known)


def candidate_inside(generators: System, known: System | None = None) -> Candidate:
    """A fall in degree can swell the numbers of an affine run, and homogenising can add much at infinity."""
    order, affine, homogenised, modular = generators.order, TracedRun(), TracedRun(), _ModularRun()

    def through(method: Callable[[System], System]) -> System:
        homogeneous = (generators if known is None else generators + known).homogenised(order)
        return interreduced(method(homogeneous).dehomogenised(order))

    def affine_share() -> float:
        is_swollen = homogenised.bits and affine.bits > max(_SWOLLEN_BITS, 2 * homogenised.bits)
        return 0.25 if is_swollen else 1

    def modular_share() -> float:
        return affine.rivals_share * (3 if modular.is_proving and affine.fell else 0.5)

    reporter.stage("Gröbner basis")
    return first_of(
        Rival(lambda: (affine.basis(generators, known), affine.is_complete), affine_share),
        Rival(
            lambda: (through(partial(homogenised.basis, settle=False)), homogenised.is_complete),
            lambda: affine.fell * affine.rivals_share,
        ),
        Rival(lambda: (through(modular.basis), True), modular_share),
    )


def homogeneous_basis(generators: System) -> System:
    run = TracedRun()
    return first_of(
        Rival(partial(run.basis, generators)),
        Rival(partial(_ModularRun().basis, generators), lambda: run.rivals_share / 2),
    )


def _completed(candidate: System, generators: System) -> System:
    """A table of normal forms suits a finite quotient, and division one with many standard monomials."""

    def by_table() -> System:
        if not is_basis_containing(Basis(candidate), generators):
            raise Withdrawn
        return candidate

    reporter.stage("proving the Gröbner basis")
    if is_basis_by_flatness(candidate, generators):
        return candidate
    ways: list[Callable[[], System]] = [partial(buchberger.completed, candidate, generators), by_table]
    likely, other = ways[::-1] if Basis(candidate).is_finite else ways
    try:
        return first_of(Rival(likely), Rival(other, 0.25))
    except Withdrawn:  # an unlucky prime, and then a degree beyond the kernel
        homogeneous = generators.homogenised(candidate.order)
        return interreduced(_ModularRun().basis(homogeneous).dehomogenised(candidate.order))


def is_basis_by_flatness(inside: System, generators: System) -> bool:
    """Whether polynomials of the ideal have the leading terms of a complete intersection modulo a prime.

    Then p is no zero divisor modulo the generators (Macaulay's unmixedness theorem). So a remainder of the
    ideal, scaled to be primitive, would lie in their ideal modulo p and have only standard terms.
    """
    if Basis(inside).is_unit:
        return True
    if inside.order.nvars - len(Basis(inside).free_indeterminates) != len(generators):
        return False
    return f4(first_image(generators)).shape.leading_exponents == inside.shape.leading_exponents


def first_image(system: System) -> System:
    """At a prime that keeps the leading terms; over a finite field, the system itself."""
    return next(image for p in primes.sequence() if (image := system.modulo(p)).keeps_leads())


class _ModularRun:
    """Lifts the basis of homogeneous generators from primes, and proves it."""

    is_proving = False

    def basis(self, homogeneous: System) -> System:
        for run, values in lifts("Gröbner basis", partial(RecordedRun, homogeneous)):
            candidate, self.is_proving = System(0, run.basis.shape, values), True
            if is_homogeneous_basis_of(candidate, homogeneous):
                return candidate
        raise AssertionError("the primes ran out")


def is_homogeneous_basis_of(candidate: System, homogeneous: System) -> bool:
    """Arnold's criterion, for a candidate with the leading terms of a full run at some prime.

    In each degree, the ideal over QQ is at least as large as the one modulo that prime, which is as large as
    the candidate's. So if the candidate is a basis and its ideal holds the generators, the two are equal.
    """
    reporter.stage("proving the Gröbner basis")
    return is_basis_containing(Basis(candidate), homogeneous)
