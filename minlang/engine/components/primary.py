"""Primary components, once the minimal primes are known: the isolated ones, then the embedded, by height."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from minlang.control.reporting import reporter
from minlang.engine.components.fibres import is_reduced_at_a_point
from minlang.engine.components.primes import minimal_primes
from minlang.engine.components.sizes import basis, degree, excess, height, leads
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.parametric.fibre import GenericFibre
from minlang.engine.polynomials.flat import Poly

Component = tuple[FlatIdeal, FlatIdeal]
"""A primary ideal and its prime."""


def intersection(ideals: Sequence[FlatIdeal]) -> FlatIdeal:
    return reduce(FlatIdeal.intersection, ideals)


def hull(ideal: FlatIdeal, prime: FlatIdeal) -> FlatIdeal:
    """The component at a minimal prime, when every other is higher: they vanish over k(u).

    If no leading term has a u, the quotient is free over k[u], and there are no others.
    """
    free = prime.free_indeterminates()
    if not any(lead[u] for lead in leads(ideal) for u in free):
        return ideal
    return GenericFibre(ideal.ring, basis(ideal), free).contraction()


def isolated_component(ideal: FlatIdeal, prime: FlatIdeal, primes: Sequence[FlatIdeal]) -> FlatIdeal:
    """Saturation by an element of another prime, outside this one, removes that (Shimoyama and Yokoyama)."""
    reporter.stage("an isolated component")
    if is_reduced_at_a_point(ideal, prime):
        return prime
    separators: list[Poly] = []
    for other in primes:
        if other is not prime and height(other) <= height(prime) and not any(map(other.contains, separators)):
            separators.append(next(g for g in sorted(basis(other), key=len) if not prime.contains(g)))
            ideal = ideal.saturation(separators[-1])
    return hull(ideal, prime)


def embedded_components(ideal: FlatIdeal, isolated: Sequence[FlatIdeal]) -> Iterator[Component]:
    """Let Q be the intersection of the components so far. The lowest primes in the support of Q/I are
    associated to I and new, so no component is redundant. The last step proves that Q = I."""
    reporter.stage("embedded components")
    whole = intersection(isolated)
    while (missing := excess(ideal, whole)) is not None:
        primes = _support(ideal, whole, missing[0])
        for prime, thick in zip(primes, _thickenings(ideal, whole, primes, missing[1]), strict=True):
            component = hull(thick, prime)
            whole = whole.intersection(component)
            yield component, prime


def _support(ideal: FlatIdeal, whole: FlatIdeal, least_height: int) -> list[FlatIdeal]:
    """The lowest primes in the support of Q/I, which is the union of the zeros of I : f for f in Q."""
    primes: list[FlatIdeal] = []
    colons: list[list[Poly]] = []
    for f in basis(whole):
        if ideal.contains(f) or any(all(ideal.contains(f * g) for g in colon) for colon in colons):
            continue
        colon = ideal.colon(f)
        colons.append(basis(colon))
        if height(colon) == least_height:
            primes += [prime for prime in minimal_primes(colon, least_height) if prime not in primes]
    return primes


class _Thickening:
    """J = I + (powers of the generators of P), and how much of Q/I it sees: the degree of (Q + J)/J."""

    def __init__(
        self, ideal: FlatIdeal, whole: FlatIdeal, prime: FlatIdeal, exponents: Sequence[int]
    ) -> None:
        self.exponents = exponents
        powers = [g**e for g, e in zip(basis(prime), exponents, strict=True)]
        self.ideal = FlatIdeal(ideal.ring, [*basis(ideal), *powers])
        self.gain = degree(self.ideal) - degree(FlatIdeal(ideal.ring, [*basis(whole), *powers]))


def _thickenings(
    ideal: FlatIdeal, whole: FlatIdeal, primes: Sequence[FlatIdeal], wanted: int
) -> list[FlatIdeal]:
    """For each prime an ideal J with that radical, such that there Q and J meet in I.

    That is so just when J sees all of Q/I at its prime, so just when the gains add up to the degree of Q/I.
    """
    best = [_Thickening(ideal, whole, prime, [2] * len(basis(prime))) for prime in primes]
    exponents, idle = [2] * len(primes), [0] * len(primes)
    while sum(thick.gain for thick in best) < wanted:
        k = min(range(len(primes)), key=lambda k: (best[k].gain > 0, idle[k], exponents[k]))
        exponents[k] += 1 + exponents[k] // 4
        thicker = _Thickening(ideal, whole, primes[k], [exponents[k]] * len(basis(primes[k])))
        idle[k] = 0 if thicker.gain > best[k].gain else idle[k] + 1
        best[k] = best[k] if idle[k] else thicker
    return [_trimmed(ideal, whole, prime, thick).ideal for prime, thick in zip(primes, best, strict=True)]


def _trimmed(ideal: FlatIdeal, whole: FlatIdeal, prime: FlatIdeal, thick: _Thickening) -> _Thickening:
    """Takes each generator of the prime itself in place of its power, where that loses nothing."""
    for k in range(len(thick.exponents)):
        thinner = _Thickening(ideal, whole, prime, [*thick.exponents[:k], 1, *thick.exponents[k + 1 :]])
        if thinner.gain == thick.gain:
            thick = thinner
    return thick
