"""Primary components, once the minimal primes are known: the isolated ones, then the embedded, by height."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise

from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, first_of
from minlang.engine.components.hulls import hull
from minlang.engine.components.primes import minimal_chains
from minlang.engine.components.sizes import basis, excess, height, leads
from minlang.engine.components.thickenings import Thickening, thickenings
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.groebner.staircase import free_indeterminates
from minlang.engine.polynomials.flat import Poly

Component = tuple[FlatIdeal, FlatIdeal]
"""A primary ideal and its prime."""


def intersection(ideals: Sequence[FlatIdeal]) -> FlatIdeal:
    return reduce(FlatIdeal.intersection, ideals)


def isolated_component(ideal: FlatIdeal, prime: FlatIdeal, primes: Sequence[FlatIdeal]) -> FlatIdeal:
    reporter.stage("an isolated component")
    others = [other for other in primes if other is not prime and height(other) <= height(prime)]
    if not others:
        return hull(ideal, prime)
    return first_of(
        Rival(lambda: hull(_neighbourhood(ideal, prime), prime)),
        Rival(lambda: hull(_separated(ideal, prime, others), prime), 0.5),
    )


def _neighbourhood(ideal: FlatIdeal, prime: FlatIdeal) -> FlatIdeal:
    """By Nakayama's lemma, a thickening is I at P as soon as higher powers give the same length."""
    steps = thickenings(ideal, FlatIdeal(ideal.ring, [ideal.ring.constant(1)]), prime)
    return next(thick.ideal for thick, following in pairwise(steps) if following is thick)


def _separated(ideal: FlatIdeal, prime: FlatIdeal, others: Sequence[FlatIdeal]) -> FlatIdeal:
    """Saturation by an element of another prime, outside this one, removes that (Shimoyama and Yokoyama)."""
    separators: list[Poly] = []
    for other in others:
        if not any(map(other.contains, separators)):
            separators.append(next(g for g in sorted(basis(other), key=len) if not prime.contains(g)))
    return ideal.saturation(*separators)


def embedded_components(ideal: FlatIdeal, isolated: Sequence[FlatIdeal]) -> Iterator[Component]:
    """Let Q be the intersection of the components so far. The lowest primes in the support of Q/I are
    associated to I and new, so no component is redundant. The last step proves that Q = I."""
    reporter.stage("embedded components")
    whole = intersection(isolated)
    while (missing := excess(ideal, whole)) is not None:
        primes = _support(ideal, whole, missing[0])
        thick = _sufficient([thickenings(ideal, whole, prime) for prime in primes], missing[1])
        components = [hull(J.trimmed(prime).ideal, prime) for prime, J in zip(primes, thick, strict=True)]
        yield from zip(components, primes, strict=True)
        if missing[0] == ideal.ring.nvars:
            return
        whole = whole.intersection(intersection(components))


def _support(ideal: FlatIdeal, whole: FlatIdeal, least_height: int) -> list[FlatIdeal]:
    """The lowest primes in the support of Q/I. For f in Q, it is the zeros of I : f and the support of
    Q/(I + f). The leading terms show an f for which I : f is that low, as long as there is one."""
    primes: list[FlatIdeal] = []
    for f, lead in zip(basis(whole), leads(whole), strict=True):
        quotients = [tuple(max(a - b, 0) for a, b in zip(t, lead, strict=True)) for t in leads(ideal)]
        if (
            all(map(any, quotients))
            and len(free_indeterminates(quotients, len(lead))) == len(lead) - least_height
        ):
            found = [chain.prime() for chain in minimal_chains(ideal.colon(f), least_height)]
            primes += [prime for prime in found if prime not in primes]
            ideal = ideal.plus([f])
    return primes


def _sufficient(sequences: Sequence[Iterator[Thickening]], wanted: int) -> list[Thickening]:
    """From the thickenings of each prime, a J such that Q and J meet in I there.

    That is so just when J sees all of Q/I at its prime, so just when the gains add up to the degree of Q/I.
    """
    best, idle = list(map(next, sequences)), [0] * len(sequences)
    while sum(thick.gain for thick in best) < wanted:
        k = min(range(len(best)), key=lambda k: (best[k].gain > 0, idle[k]))
        following = next(sequences[k])
        best[k], idle[k] = following, idle[k] + 1 if following is best[k] else 0
    return best
