"""Minimal graded free resolutions: Schreyer's, less the summands that its constant entries cancel."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from minlang.algebra.graded import degrees
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices.dense import Row
from minlang.algebra.modules.betti import BettiTable
from minlang.algebra.modules.module import FreeModule, LateVector, Module, Vector
from minlang.algebra.modules.packed import PackedRows
from minlang.algebra.rings import polynomials
from minlang.caching import cached_property
from minlang.control.reporting import reporter
from minlang.engine import COMPONENT, Level, Sparse, arrangement

_PURPOSE = "a resolution"


def of_module(module: Module) -> list[Module]:
    """The module and its syzygy modules in turn, each by minimal generators. Zero is left out."""
    module.require_homogeneous(_PURPOSE)
    rows = [v.components for v in module.generators] if module.has_homogeneous_generators() else None
    return _resolved(module.free, rows, lambda: [v.components for v in module.cheapest_basis()])


def of_ideal(ideal: Ideal) -> list[Module]:
    """As `of_module`, for the ideal as a submodule of its ring."""
    ring = degrees.require_homogeneous(ideal, _PURPOSE)
    is_worth_trying = not ideal.has_basis() and degrees.are_homogeneous(ideal.generators)
    rows: list[Row] | None = [(g,) for g in ideal.generators] if is_worth_trying else None
    return _resolved(FreeModule.of_rank(ring, 1), rows, lambda: [(g,) for g in degrees.cheapest_basis(ideal)])


def betti_of_quotient(ideal: Ideal) -> BettiTable:
    """For the quotient by the ideal."""
    modules = of_ideal(ideal.lifted())
    zero = degrees.zero_degree(ideal.ring)
    if modules and modules[0].degrees == [zero]:
        return BettiTable([])
    return BettiTable([Counter([zero]), *(Counter(module.degrees) for module in modules)])


def _resolved(free: FreeModule, given: list[Row] | None, basis: Callable[[], list[Row]]) -> list[Module]:
    """Generators that are a Gröbner basis already need no other."""
    maps = (given is not None and _schreyer(free, given, False)) or _schreyer(free, basis(), True)
    return [_Image(each) for each in maps if each.kept]


def _schreyer(free: FreeModule, rows: Sequence[Row], is_known_basis: bool) -> list[_Map]:
    """Empty for zero, and for rows that are no basis."""
    reporter.stage("free resolution")
    given = PackedRows(free, list(filter(any, rows)))
    packing, maps = given.packing, list[_Map]()
    monic = [packing.monic(given.vectors[k]) for k in arrangement(packing, given.vectors)]
    level: Level | None = Level(packing, monic, given.units)
    while level and level.leads:
        reporter.detail(f"step {len(maps) + 1}, rank {len(level.leads)}")
        maps.append(_Map(level, given, free, maps[-1] if maps else None))
        level = level.syzygies(is_known_basis=is_known_basis or len(maps) > 1)
    return maps if level else []


class _Map:
    """A map of Schreyer's resolution, and what is left of it in the minimal one.

    A constant entry cancels its vector against its component, which is a vector of the map before. Which
    ones cancel depends on the constant entries alone, so the Betti numbers need no more.
    """

    def __init__(self, level: Level, given: PackedRows, free: FreeModule, before: _Map | None) -> None:
        self._level, self._packing, self._before = level, level.packing, before
        self._units = level.below
        self._given, self._free = given, free
        shifts = before.degrees if before else free.shifts
        products = [lead - level.below[lead & COMPONENT] for lead in level.leads]
        ring, exponents = free.encoding.cover, level.packing.exponents
        weighed = {t: polynomials.weighted_degree(ring, exponents(t)) for t in set(products)}
        self.degrees: list[Degree] = [
            degrees.degree_sum(shifts[lead & COMPONENT], weighed[t])
            for lead, t in zip(level.leads, products, strict=True)
        ]
        self._pivots: dict[int, int] = {}  # vector -> component
        self.kept = sorted(range(len(level.leads)), key=self.degrees.__getitem__)
        """The vectors that nothing cancels, by increasing degree."""
        if before:
            self._cancel(before)

    def _cancel(self, before: _Map) -> None:
        """Gaussian elimination on the constant entries."""
        constants = {self._units[k] for k in before.kept}
        echelon: dict[int, Sparse] = {}
        shared = set(before.degrees).intersection(self.degrees)
        for k in [k for k in self.kept if self.degrees[k] in shared]:
            vector = self._level.vectors[k]
            entries = constants.intersection(vector)
            if entries and (rest := self._cleared({t: vector[t] for t in entries}, echelon)):
                self._pivots[k] = component = min(t & COMPONENT for t in rest)
                echelon[component] = self._normalised(rest, component)
        self.kept = [k for k in self.kept if k not in self._pivots]
        before.kept = [k for k in before.kept if k not in echelon]

    def _normalised(self, vector: Sparse, component: int) -> Sparse:
        return self._packing.scaled(vector, self._packing.inverse(vector[self._units[component]]))

    def _cleared(self, vector: Sparse, echelon: dict[int, Sparse]) -> Sparse:
        """Less the multiples of the echelon form's rows that empty their components. It is used up."""
        p, waiting = self._packing.modulus, defaultdict[int, list[int]](list)
        for term in [t for t in vector if t & COMPONENT in echelon]:
            waiting[term & COMPONENT].append(term)
        for component, row in echelon.items() if waiting else ():
            for term in waiting.get(component, ()):
                factor, c = term - self._units[component], -vector[term] % p if p else -vector[term]
                for t, value in row.items() if c else ():
                    if (t := t + factor) in vector:
                        vector[t] += c * value
                    else:
                        vector[t] = c * value
                        waiting[t & COMPONENT].append(t)
        return self._packing.cleaned(vector)

    @cached_property
    def free(self) -> FreeModule:
        before = self._before
        return FreeModule(self._free.ring, [before.degrees[k] for k in before.kept]) if before else self._free

    def generators(self) -> tuple[Vector, ...]:
        before, vectors = self._before, self._level.vectors
        gone = before._pivots if before else {}

        def remainder(k: int) -> Sparse:
            return self._cleared({t: c for t, c in vectors[k].items() if t & COMPONENT not in gone}, echelon)

        echelon: dict[int, Sparse] = {}
        for k, component in self._pivots.items():
            echelon[component] = self._normalised(remainder(k), component)
        columns = {k: column for column, k in enumerate(before.kept if before else range(self._free.rank))}
        minimal = {k: remainder(k) for k in self.kept} if gone or echelon else vectors

        def row(k: int) -> Row:
            return self._given.row(minimal[k], self._units, columns)

        return tuple(LateVector(self.free, partial(row, k)) for k in self.kept)


class _Image(Module):
    """Its generators are worked out when they are first asked for."""

    def __init__(self, source: _Map) -> None:
        self._source = source
        self.free = source.free
        self.degrees = [source.degrees[k] for k in source.kept]

    @cached_property
    def generators(self) -> tuple[Vector, ...]:  # type: ignore[override]
        return self._source.generators()
