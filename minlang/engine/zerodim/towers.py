"""A quick proof that a triangular basis over QQ defines a field."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, islice
from math import prod

from flint import fmpz, nmod_poly

from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.orders import Exponents

_MOST_DEGREE = 500
_PATIENCE = 12  # factorisations that leave a level in doubt


class _Level:
    """A polynomial in one indeterminate over the field of the levels below."""

    def __init__(self, x: int, terms: Sequence[tuple[Exponents, Scalar]]) -> None:
        self.x = x
        self._terms = [(e[x], [(i, k) for i, k in enumerate(e) if k and i != x], int(c)) for e, c in terms]
        self.degree = self._terms[0][0]
        self.below = {i for _, powers, _ in self._terms for i, _ in powers}
        self.doubts = (1 << self.degree) - 2  # the degrees that a proper factor could have, as bits
        self.trials = 0

    def simple_root(self, point: dict[int, int], p: int) -> int | None:
        """By Hensel's lemma a point of simple roots embeds the field below in the p-adic numbers. So the
        degree of a factor over that field is a sum of degrees of factors modulo p."""
        coefficients = [0] * (self.degree + 1)
        for k, powers, c in self._terms:
            coefficients[k] += prod((pow(point[i], e, p) for i, e in powers), start=c)
        f = nmod_poly([c % p for c in coefficients], p)
        if f.degree() < self.degree:
            return None
        if self.doubts:
            sums = 1
            for g, multiplicity in f.factor()[1]:
                for _ in range(multiplicity):
                    sums |= sums << g.degree()
            self.doubts &= sums
            self.trials += 1
        return next((int(root) for root, multiplicity in f.roots() if multiplicity == 1), None)


def is_evidently_field(basis: Basis) -> bool:
    """False says nothing."""
    levels = _levels(basis)
    if sum(level.degree > 1 for level in levels) < 2 or max(level.degree for level in levels) > _MOST_DEGREE:
        return False
    # On average, a field has one point at each prime.
    for p in islice(_small_primes(), 2 * _PATIENCE * prod(level.degree for level in levels[:-1])):
        point: dict[int, int] = {}
        for level in levels:
            if (root := level.simple_root(point, p)) is None:
                break
            point[level.x] = root
        trials = [level.trials for level in levels if level.doubts]
        if not trials or max(trials) >= _PATIENCE:
            return not trials
    return False


def _levels(basis: Basis) -> list[_Level]:
    """From the bottom up; none unless the basis is triangular."""
    system, leads = basis.system, basis.leading_exponents
    if len(leads) != basis.ring.nvars:  # else they are powers of the indeterminates
        return []
    waiting = [
        _Level(lead.index(max(lead)), [(system.monomials.unpack(m), c) for m, c in row.items()])
        for lead, row in zip(leads, system.rows(), strict=True)
    ]
    levels: list[_Level] = []
    while waiting:
        known = {level.x for level in levels}
        if not (ready := [level for level in waiting if level.below <= known]):
            return []
        levels += ready
        waiting = [level for level in waiting if not level.below <= known]
    return levels


def _small_primes() -> Iterator[int]:
    return (n for n in count(101, 2) if fmpz(n).is_prime())
