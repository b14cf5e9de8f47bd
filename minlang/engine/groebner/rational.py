"""Proved bases over QQ. No one method wins everywhere, so they run as rivals."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from minlang import tuning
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


def graded_basis(generators: System, known: System | None = None) -> System:
    """For DegRevLex. `known` is a Gröbner basis that joins the generators."""
    found, is_proved = candidate_inside(generators, known)
    return found if is_proved else _completed(found, generators if known is None else generators + known)


def candidate_inside(generators: System, known: System | None = None) -> Candidate:
    """A fall in degree can swell the numbers of an affine run, and homogenising can add much at infinity."""
    order, affine, homogenised, modular = generators.order, TracedRun(), TracedRun(), _ModularRun()

    def everything() -> System:
        return generators if known is None else generators + known

    def through_homogenised() -> Candidate:
        found = homogenised.basis(everything().homogenised(order), settle=False)
        return interreduced(found.dehomogenised(order)), homogenised.is_complete

    def affine_share() -> float:
        is_swollen = homogenised.bits and affine.bits > max(tuning.SWOLLEN_RUN_BITS, 2 * homogenised.bits)
        return 0.25 if is_swollen else 1

    def modular_share() -> float:
        return affine.rivals_share * (3 if modular.is_proving and affine.fell else 0.5)

    reporter.stage("Gröbner basis")
    return first_of(
        Rival(
            "basis over integers", lambda: (affine.basis(generators, known), affine.is_complete), affine_share
        ),
        Rival("basis through homogenised", through_homogenised, lambda: affine.fell * affine.rivals_share),
        Rival("basis by primes", lambda: (modular.graded_basis(everything()), True), modular_share),
    )


def homogeneous_basis(generators: System) -> System:
    run = TracedRun()
    return first_of(
        Rival("homogeneous over integers", partial(run.basis, generators)),
        Rival(
            "homogeneous by primes",
            partial(_ModularRun().homogeneous_basis, generators),
            lambda: run.rivals_share / 2,
        ),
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
    is_finite = Basis(candidate).is_finite
    by_division = partial(buchberger.completed, candidate, generators)
    ways = [
        Rival("criterion by division", by_division, 0.25 if is_finite else 1),
        Rival("criterion by table", by_table, 1 if is_finite else 0.25),
    ]
    try:
        return first_of(*(ways[::-1] if is_finite else ways))
    except Withdrawn:  # an unlucky prime, and then a degree beyond the kernel
        return _ModularRun().graded_basis(generators)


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
    """Lifts a basis from primes. Once it is checked to be a basis whose ideal holds the generators, it
    remains to show that no solution escaped to infinity at those primes."""

    is_proving = False

    def graded_basis(self, generators: System) -> System:
        homogeneous = generators.homogenised(generators.order)
        with suppress(Withdrawn):
            return self._lifted(generators, partial(_run_without_infinity, generators, homogeneous))
        return interreduced(self.homogeneous_basis(homogeneous).dehomogenised(generators.order))

    def homogeneous_basis(self, generators: System) -> System:
        """Arnold's criterion: in each degree, the ideal over QQ is at least as large as that at a prime."""
        return self._lifted(generators, partial(RecordedRun, generators))

    def _lifted(self, generators: System, learn: Callable[[int], RecordedRun]) -> System:
        for run, values in lifts("Gröbner basis", learn):
            candidate, self.is_proving = System(0, run.basis.shape, values), True
            reporter.stage("proving the Gröbner basis")
            if is_basis_containing(Basis(candidate), generators):
                return candidate
        raise AssertionError("the primes ran out")


def _run_without_infinity(generators: System, homogeneous: System, p: int) -> RecordedRun:
    """If the leading forms have no common zero modulo p, the quotient is a finite module over the integers
    at p. By Nakayama's lemma its dimension over QQ is then at most that of this run's quotient."""
    nvars = generators.order.nvars
    if len(generators) <= nvars:  # then the homogenised basis is no larger, or there are such zeros
        raise Withdrawn
    at_infinity = homogeneous + System.of_monomials(homogeneous.order, [(0,) * nvars + (1,)])
    if not Basis(f4(at_infinity.modulo(p))).is_finite:
        raise Withdrawn
    return RecordedRun(generators, p)
