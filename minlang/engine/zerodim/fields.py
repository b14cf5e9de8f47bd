"""Quick proofs that an algebra over QQ is a field, from the degrees of factors modulo small primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, islice
from math import prod

from flint import fmpz, nmod_poly

from minlang import tuning
from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.types import Univariate
from minlang.engine.zerodim.quotient import MINIMAL_POLYNOMIAL, Element, Quotient


class _Doubts:
    """The degrees that a proper factor could have: each is a sum of degrees of factors at every prime."""

    def __init__(self, degree: int) -> None:
        self._degrees = (1 << degree) - 2  # as bits
        self.trials = 0

    def __bool__(self) -> bool:
        return bool(self._degrees)

    def narrow(self, image: Univariate) -> None:
        sums = 1
        for g, multiplicity in image.factor()[1]:
            for _ in range(multiplicity):
                sums |= sums << g.degree()
        self._degrees &= sums
        self.trials += 1


def generates_field(algebra: Quotient, element: Element) -> bool:
    """Whether its minimal polynomial is evidently irreducible, and of full degree. False says nothing."""
    size = algebra.dimension
    if (
        algebra.characteristic
        or not 4 < size <= tuning.FIELD_PROOF_DEGREE
        or MINIMAL_POLYNOMIAL in element.facts
    ):
        return False
    if algebra.basis.system.integers.bits < tuning.FIELD_PROOF_BITS or not algebra.is_generated_by(element):
        return False
    doubts = _Doubts(size)
    for image in filter(
        None, map(algebra.reductions.at, islice(_small_primes(), 2 * tuning.FIELD_PROOF_TRIALS))
    ):
        operator = element.image.operator(image)
        if operator is not None and (minimal := image.minimal_polynomial(operator)).degree() == size:
            doubts.narrow(minimal)
        if not doubts or doubts.trials == tuning.FIELD_PROOF_TRIALS:
            break
    return not doubts


class _Level:
    """A polynomial in one indeterminate over the field of the levels below."""

    def __init__(self, x: int, terms: Sequence[tuple[Exponents, Integer]]) -> None:
        self.x = x
        self._terms = [(e[x], [(i, k) for i, k in enumerate(e) if k and i != x], int(c)) for e, c in terms]
        self.degree = self._terms[0][0]
        self.below = {i for _, powers, _ in self._terms for i, _ in powers}
        self.doubts = _Doubts(self.degree)

    def simple_root(self, point: dict[int, int], p: int) -> int | None:
        """By Hensel's lemma a point of simple roots embeds the field below in the p-adic numbers. So
        factors over that field reduce modulo p."""
        coefficients = [0] * (self.degree + 1)
        for k, powers, c in self._terms:
            coefficients[k] += prod((pow(point[i], e, p) for i, e in powers), start=c)
        f = nmod_poly([c % p for c in coefficients], p)
        if f.degree() < self.degree:
            return None
        if self.doubts:
            self.doubts.narrow(f)
        return next((int(root) for root, multiplicity in f.roots() if multiplicity == 1), None)


def is_tower_of_fields(algebra: Quotient) -> bool:
    """Whether the basis is triangular, and evidently irreducible at each level. False says nothing."""
    if algebra.characteristic or algebra.dimension < tuning.TOWER_PROOF_DIMENSION:
        return False
    levels = _levels(algebra.basis)
    if (
        sum(level.degree > 1 for level in levels) < 2
        or max(level.degree for level in levels) > tuning.FIELD_PROOF_DEGREE
    ):
        return False
    # On average, a field has one point at each prime.
    for p in islice(
        _small_primes(), 2 * tuning.FIELD_PROOF_TRIALS * prod(level.degree for level in levels[:-1])
    ):
        point: dict[int, int] = {}
        for level in levels:
            if (root := level.simple_root(point, p)) is None:
                break
            point[level.x] = root
        trials = [level.doubts.trials for level in levels if level.doubts]
        if not trials or max(trials) >= tuning.FIELD_PROOF_TRIALS:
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
