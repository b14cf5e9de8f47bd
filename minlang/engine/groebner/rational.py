"""Proved bases over QQ. No one method wins everywhere, so they run as rivals."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from minlang.control.reporting import reporter
from minlang.control.rivals import LONG_SHOT, Rival, Withdrawn, first_of
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.groebner.f4 import RecordedRun
from minlang.engine.groebner.reduction import interreduced
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.systems import System

Candidate = tuple[System, bool]  # reduced polynomials inside the ideal, and whether they are proved a basis


def graded_basis(generators: System, known: System | None = None) -> System:
    """For DegRevLex. `known` is a Gröbner basis that joins the generators."""
    found, is_proved = candidate_inside(generators, known)
    return found if is_proved else _completed(found, generators if known is None else generators + known)


def candidate_inside(generators: System, known: System | None = None) -> Candidate:
    """A fall in degree can swell the numbers of an affine run, and homogenising can add much at infinity."""
    order, run = generators.order, TracedRun()

    def homogeneous() -> System:
        return (generators if known is None else generators + known).homogenised(order)

    def affine() -> Candidate:
        return run.basis(generators, known), run.is_complete

    def homogenised() -> Candidate:
        own = TracedRun()
        return interreduced(own.basis(homogeneous(), settle=False).dehomogenised(order)), own.is_complete

    def modular() -> Candidate:
        return interreduced(_lifted(homogeneous()).dehomogenised(order)), True

    reporter.stage("Gröbner basis")
    return first_of(
        Rival(affine),
        Rival(homogenised, lambda: run.fell * _share(run)),
        Rival(modular, lambda: _share(run) / 2),
    )


def homogeneous_basis(
    generators: System,
    numerator: Mapping[int, int] | None = None,
    modular: Callable[[], System] | None = None,
) -> System:
    """For homogeneous generators. `modular` may stand in for lifting and proving the whole basis."""
    run = TracedRun()
    return first_of(
        Rival(partial(run.basis, generators, numerator=numerator)),
        Rival(modular or partial(_lifted, generators), lambda: _share(run)),
    )


def _share(run: TracedRun) -> float:
    """While its numbers are small, a traced run does little more than any proof must."""
    return 1 if run.is_costly else LONG_SHOT / 2


def _completed(candidate: System, generators: System) -> System:
    """A table of normal forms suits a finite quotient, and division one with many standard monomials."""

    def by_table() -> System:
        if not is_basis_containing(Basis(candidate), generators):
            raise Withdrawn
        return candidate

    reporter.stage("proving the Gröbner basis")
    ways: list[Callable[[], System]] = [partial(buchberger.completed, candidate, generators), by_table]
    likely, other = ways[::-1] if Basis(candidate).is_finite else ways
    try:
        return first_of(Rival(likely), Rival(other, 0.25))
    except Withdrawn:  # an unlucky prime, and then a degree beyond the kernel
        return interreduced(_lifted(generators.homogenised(candidate.order)).dehomogenised(candidate.order))


def _lifted(homogeneous: System) -> System:
    for run, values in lifts("Gröbner basis", partial(RecordedRun, homogeneous)):
        candidate = System(0, run.basis.shape, values)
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
