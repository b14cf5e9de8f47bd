"""A prime by its generic point, and the way from there to its Gröbner basis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial

from minlang.engine.components.cells import Cell
from minlang.engine.components.irreducibles import Pivot
from minlang.engine.components.subrings import modulo
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.groebner.basis import Basis
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.flat import Poly, flat_ring
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.systems import System


class Chain:
    """The solved polynomials of a cell, over a prime in the other indeterminates, given by its basis."""

    def __init__(self, cell: Cell, core: FlatIdeal, height: int) -> None:
        self.ring, self._cell, self._core = core.ring, cell, core
        self.least_height = len(cell.solved) + height

    def meets_cell(self) -> bool:
        return not any(self._in_core(f.poly) for f in self._cell.nonzero)

    @cached_property
    def _coordinates(self) -> list[Pivot]:
        """Each solved indeterminate as a fraction in the unsolved ones, in lowest terms."""
        found: list[Pivot] = []
        for pivot in reversed(self._cell.solved):
            f = pivot.poly
            for later in found:
                f = later.remainder(f)
            if len(self._core.generators) == 1:
                f = min(f, f % self._core.generators[0], key=len)
            if f is not pivot.poly:
                pivot = Pivot(f, pivot.x, 1)
                if not (common := pivot.initial.gcd(pivot.tail)).is_constant():
                    pivot = Pivot(f / common, pivot.x, 1)
            found.append(pivot)
        return sorted(found, key=lambda pivot: (len(pivot.initial), len(pivot.tail)))

    def contains(self, f: Poly) -> bool:
        for pivot in self._coordinates:
            f = pivot.remainder(f)
        return self._in_core(f)

    def _in_core(self, f: Poly) -> bool:
        basis = self._core.generators
        if len(basis) == 1:
            return not f % basis[0]
        return not f or (bool(basis) and self._core.contains(f))

    def prime(self, members: Sequence[Poly]) -> FlatIdeal:
        """The saturation by the denominators. Known members of the prime leave it less to remove."""
        generators = [*self._core.generators, *(pivot.poly for pivot in self._coordinates)]
        factors = dict.fromkeys(f for pivot in self._coordinates for f in self._cell.table.initial(pivot))
        initials = [f.poly for f in factors]
        if initials:
            generators += members
        if self.ring.characteristic or not initials:
            return saturated(FlatIdeal(self.ring, generators), initials)
        for plan, values in lifts("a prime's basis", partial(_learn, generators, initials)):
            candidate = Basis(System(0, plan.shape, values))
            if self.is_basis(candidate):
                return FlatIdeal._of_basis(candidate)
        raise AssertionError("the primes ran out")

    def is_basis(self, candidate: Basis) -> bool:
        """For a candidate with the leading terms of the saturation modulo a prime that keeps every term.

        Pseudo-division shows that the integral elements of P reduce into that saturation. So up to each
        degree P is no larger than it, and a candidate inside P leaves no room for more.
        """
        return all(map(self.contains, candidate.polynomials))


Pieces = Sequence[Cell | Chain]


def saturated(ideal: FlatIdeal, factors: Sequence[Poly]) -> FlatIdeal:
    for f in factors:
        ideal = ideal.saturation(f)
    return ideal


class _Saturation:
    def __init__(self, generators: Sequence[Poly], initials: Sequence[Poly], first: System) -> None:
        self._generators, self._initials = generators, initials
        self.shape, self.starts, self.values = first.shape, first.shape.starts, first.values

    def image(self, p: int) -> Residues | None:
        other = _learn(self._generators, self._initials, p)
        return other.values if other is not None and other.shape == self.shape else None


def _learn(generators: Sequence[Poly], initials: Sequence[Poly], p: int) -> _Saturation | None:
    ring = flat_ring(p, generators[0].context().nvars())
    images, factors = modulo(ring, generators), modulo(ring, initials)
    if images is None or factors is None:
        return None
    return _Saturation(generators, initials, saturated(FlatIdeal(ring, images), factors)._basis().system)
