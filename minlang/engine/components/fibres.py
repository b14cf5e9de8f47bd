"""Proofs at a point: what one fibre shows about a whole component. A failure proves nothing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, islice
from math import prod
from random import Random

from minlang import tuning
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular import primes
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import is_prime
from minlang.engine.polynomials.specialising import specialised
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly

_SPARE_PRIMES = 3
_REDUCED_TRIES = 6  # not for tuning: an ideal that they show to be prime is printed by its own generators


@lru_cache(maxsize=64)
def _values(p: int, nvars: int, tries: int) -> list[list[int]]:
    """Over QQ they are distinct primes, which are small, and seldom related by accident."""
    random = Random(0)
    if p:
        return [[random.randrange(p) for _ in range(nvars)] for _ in range(tries)]
    return [random.sample(list(islice(filter(is_prime, count(3)), nvars + _SPARE_PRIMES)), nvars)]


def _points(p: int, nvars: int, kept: Sequence[int], tries: int) -> Iterator[dict[int, int]]:
    """Values for all indeterminates but those that are kept."""
    points = _values(p, nvars, tries)
    return ({x: c for x, c in enumerate(values) if x not in kept} for values in points)


def is_prime_at_a_point(subring: Subring, equations: Sequence[Poly], degree: int) -> bool:
    """Whether a fibre, in the subring's indeterminates, is a field of that degree.

    The quotient must be free of that rank over the other indeterminates, so a factorisation would show in the
    fibre. A tower is so where no initial vanishes, and that needs no check: a vanishing initial lowers the
    degree of its level, or leaves its indeterminate free.
    """
    whole = subring.whole
    for point in _points(whole.characteristic, whole.nvars, subring.positions, tuning.FIBRE_POINTS):
        fibre = PlainIdeal(subring.ring, [subring.restricted(f.subs(point)) for f in equations])
        if fibre.is_zero_dimensional() and fibre.multiplicity() == degree and fibre.is_maximal():
            return True
    return False


def is_reduced_at_a_point(
    ideal: PlainIdeal, equations: Sequence[Poly], initials: Sequence[Poly], kept: Sequence[int]
) -> bool:
    """Whether the ideal cuts out, near some points of a minimal prime, just those points of their fibre.
    Where no initial vanishes the equations give the prime, whose height is the number that are kept.

    By Nakayama's lemma it is enough to look modulo squares. At a simple point a Jacobian minor of that size
    is then not zero, so it lies outside the prime, and the ideal holds a regular system of parameters.
    A complete intersection is flat over the other indeterminates, so there Nakayama's lemma does it all.
    """
    if not equations:
        return True
    ring, p = ideal.ring, ideal.ring.characteristic or next(primes.sequence())

    def image(polynomials: Sequence[Poly]) -> System:
        return System.from_polynomials(ring.characteristic, degrevlex(ring.nvars), polynomials).modulo(p)

    generators, prime, initial = (
        ideal.system.modulo(p),
        image(equations),
        prod(initials, start=ring.constant(1)),
    )
    if not all(prime.values):
        return False
    for point in _points(p, ring.nvars, kept, _REDUCED_TRIES):
        points = PlainIdeal.of_system(specialised(prime, point))
        if not points.is_zero_dimensional() or points.is_unit():
            continue
        if len(equations) > len(kept) and not points.is_radical():
            continue
        if not initials or (points + PlainIdeal.of_system(specialised(image([initial]), point))).is_unit():
            near = PlainIdeal.of_system(specialised(generators, point)).plus(
                [g * g for g in points.generators]
            )
            return near.leading_exponents(degrevlex(len(kept))) == points.leading_exponents(
                degrevlex(len(kept))
            )
    return False
