"""Primary components, once the minimal primes are known: the isolated ones, then the embedded, by height."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from minlang.control.reporting import reporter
from minlang.engine.components.hulls import hull
from minlang.engine.components.primes import minimal_chains
from minlang.engine.components.sizes import basis, degree, excess, height, leads
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.groebner.staircase import free_indeterminates
from minlang.engine.polynomials.flat import Poly

_LOW_POWER = 8

Component = tuple[FlatIdeal, FlatIdeal]
"""A primary ideal and its prime."""


def intersection(ideals: Sequence[FlatIdeal]) -> FlatIdeal:
    return reduce(FlatIdeal.intersection, ideals)


def isolated_component(ideal: FlatIdeal, prime: FlatIdeal, primes: Sequence[FlatIdeal]) -> FlatIdeal:
    reporter.stage("an isolated component")
    rivals = [other for other in primes if other is not prime and height(other) <= height(prime)]
    if rivals:
        ideal = _neighbourhood(ideal, prime) or _separated(ideal, prime, rivals)
    return hull(ideal, prime)


def _neighbourhood(ideal: FlatIdeal, prime: FlatIdeal) -> FlatIdeal | None:
    """I plus powers of P's generators, if low ones will do. By Nakayama's lemma it is I at P as soon as the
    next powers give the same length."""
    near = prime
    for exponent in range(2, _LOW_POWER):
        wider = ideal.plus([g**exponent for g in basis(prime)])
        if degree(wider) == degree(near):
            return near
        near = wider
    return None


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
        thickenings = _thickenings(ideal, whole, primes, missing[1])
        components = [
            hull(_trimmed(thick, prime), prime) for prime, thick in zip(primes, thickenings, strict=True)
        ]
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


class _Thickening:
    """An ideal J over I whose radical is P, and how much of Q/I it sees: the degree of (Q + J)/J."""

    def __init__(self, ideal: FlatIdeal, whole: FlatIdeal, members: Sequence[Poly]) -> None:
        self.ideal, self.whole = ideal.plus(members), whole.plus(members)
        self.gain = degree(self.ideal) - degree(self.whole)


def _thickenings(
    ideal: FlatIdeal, whole: FlatIdeal, primes: Sequence[FlatIdeal], wanted: int
) -> list[_Thickening]:
    """For each prime, I plus powers of its generators, so high that there Q and J meet in I.

    That is so just when J sees all of Q/I at its prime, so just when the gains add up to the degree of Q/I.
    """
    best = [_Thickening(ideal, whole, [g * g for g in basis(prime)]) for prime in primes]
    exponents, idle = [2] * len(primes), [0] * len(primes)
    while sum(thick.gain for thick in best) < wanted:
        k = min(range(len(primes)), key=lambda k: (best[k].gain > 0, idle[k], exponents[k]))
        exponents[k] += 1 + exponents[k] // 4
        thicker = _Thickening(ideal, whole, [g ** exponents[k] for g in basis(primes[k])])
        idle[k] = 0 if thicker.gain > best[k].gain else idle[k] + 1
        best[k] = best[k] if idle[k] else thicker
    return best


def _trimmed(thick: _Thickening, prime: FlatIdeal) -> FlatIdeal:
    """Adds each generator of the prime with which it still sees as much."""
    for g in basis(prime):
        thinner = _Thickening(thick.ideal, thick.whole, [g])
        if thinner.gain == thick.gain:
            thick = thinner
    return thick.ideal
