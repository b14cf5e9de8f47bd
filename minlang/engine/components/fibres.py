"""Proofs at a point: what one fibre shows about a whole component. A failure proves nothing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod
from random import Random

from minlang.engine.components.irreducibles import Pivot
from minlang.engine.components.sizes import basis
from minlang.engine.components.subrings import Subring
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.modular import primes
from minlang.engine.polynomials.flat import FlatRing, Poly, flat_ring
from minlang.engine.polynomials.integers import cleared

_FINITE_TRIES = 6  # a polynomial of degree d stays irreducible at about one point in d
_SMALL = 40


class _Fibre:
    """Gives values to all indeterminates but those that are kept."""

    def __init__(self, ring: FlatRing, kept: Sequence[int], random: Random) -> None:
        self._subring = Subring(ring, kept)
        values = (0, ring.characteristic) if ring.characteristic else (2, _SMALL)
        self._point = {x: random.randrange(*values) for x in range(ring.nvars) if x not in kept}

    def image(self, f: Poly) -> Poly:
        return self._subring.restricted(f.subs(self._point))

    def ideal(self, generators: Sequence[Poly]) -> FlatIdeal:
        return FlatIdeal(self._subring.ring, list(filter(None, map(self.image, generators))))


def _fibres(ring: FlatRing, kept: Sequence[int], count: int) -> Iterator[_Fibre]:
    random = Random(0)
    return (_Fibre(ring, kept, random) for _ in range(count))


def _is_field(ideal: FlatIdeal, degree: int) -> bool:
    return ideal.is_zero_dimensional() and ideal.multiplicity() == degree and ideal.is_maximal()


def is_prime_at_a_point(ring: FlatRing, tower: Sequence[Pivot]) -> bool:
    """Whether a fibre of the tower is a field of full degree, in which no initial is zero.

    Over the local ring of the point the tower is then free, and a factorisation would show in the fibre.
    """
    degree = prod(pivot.degree for pivot in tower)
    for fibre in _fibres(ring, [pivot.x for pivot in tower], _FINITE_TRIES if ring.characteristic else 1):
        ideal = fibre.ideal([pivot.poly for pivot in tower])
        if _is_field(ideal, degree) and not any(ideal.contains(fibre.image(p.initial)) for p in tower):
            return True
    return False


def is_reduced_at_a_point(
    ideal: FlatIdeal, equations: Sequence[Poly], initials: Sequence[Poly], kept: Sequence[int]
) -> bool:
    """Whether the ideal cuts out, near some points of a minimal prime, just those points of their fibre.
    Where no initial vanishes the equations give the prime, whose height is the number that are kept.

    There a Jacobian minor of that size is not zero. So it lies outside the prime, and the ideal holds a
    regular system of parameters. By Nakayama's lemma it is enough to look modulo squares.
    """
    if not equations:
        return True
    ring, generators, initial = ideal.ring, ideal.generators, prod(initials, start=ideal.ring.constant(1))
    if not ring.characteristic:
        ring = flat_ring(next(primes.sequence()), ring.nvars)
        if (images := _modulo(ring, [initial, *generators, *equations])) is None:
            return False
        initial, generators, equations = images[0], images[1 : -len(equations)], images[-len(equations) :]
    for fibre in _fibres(ring, kept, _FINITE_TRIES):
        points = fibre.ideal(equations)
        if not points.is_zero_dimensional() or points.is_unit() or not points.is_radical():
            continue
        if not initials or points.plus([fibre.image(initial)]).is_unit():
            return fibre.ideal(generators).plus([g * g for g in basis(points)]) == points
    return False


def _modulo(ring: FlatRing, polynomials: Sequence[Poly]) -> list[Poly] | None:
    """Rational polynomials, each up to a unit, in a ring over ZZ/(p). None if p takes a term from one."""
    images = []
    for f in polynomials:
        images.append(ring.from_terms(dict(zip(f.monoms(), cleared(f.coeffs())[0], strict=True))))
        if len(images[-1]) < len(f):
            return None
    return images
