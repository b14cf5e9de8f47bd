"""The ideal of relations of a vector in a finite module: the FGLM walk, and its lifting to QQ.

Changes of ordering, intersections, colons, kernels, ideals of points, radicals and components are all this.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from heapq import heappop, heappush
from itertools import chain

from minlang.engine.groebner.basis import Basis
from minlang.engine.linear import backend_for
from minlang.engine.linear.interface import Action, Span
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import TermOrder
from minlang.engine.polynomials.residues import Residues, residues, words
from minlang.engine.polynomials.systems import Shape, System


@dataclass(frozen=True)
class CyclicModule:
    """What `start` generates over k[x0, x1, ...] modulo p, less the submodule that `absorbed` generates."""

    action: Action
    start: Residues
    absorbed: Sequence[Residues] = ()

    def span(self, p: int) -> Span:
        span = backend_for(p).span(len(self.start))
        for vector in self.absorbed:
            span.absorb(self.action, vector)
        return span


Source = Callable[[int], CyclicModule | None]  # None at an unusable prime


class Walk:
    """The reduced basis of the annihilator at one prime, with the steps that found it."""

    def __init__(self, source: Source, module: CyclicModule, order: TermOrder, p: int) -> None:
        self._source = source
        self._steps = words([])
        self._monomials = monomials_for(order)
        self._standard: list[int] = []
        self._leads: list[int] = []
        self.p = p
        relations = self._explore(module)
        self._pattern = [relation is None for relation in relations]
        self.values = _monic_rows(p, relations)
        self.starts, columns = words([0]), words([])
        for k, relation in enumerate(r for r in relations if r is not None):
            columns.append(len(self._standard) + k)
            columns.extend(reversed(range(len(relation))))
            self.starts.append(len(columns))
        self.shape = Shape(self._monomials, self._standard + self._leads, self.starts, columns)
        self.basis = System(p, self.shape, self.values)
        self.colength = len(self._standard)

    def _explore(self, module: CyclicModule) -> list[Residues | None]:
        """In batches: no product of a batch's least monomial comes before its greatest."""
        span, units = module.span(self.p), self._monomials.units
        found = [span.insert(module.start)]
        relations = list(found)
        batch, queue, least = [0], list[int](), min(units, default=0)
        # The indeterminates of each monomial as bits, those whose quotient is standard, and a step to it.
        supports, parents, origins = {0: 0}, dict[int, int](), dict[int, tuple[int, int]]()
        while batch:
            for monomial, relation in zip(batch, found, strict=True):
                if relation is not None:
                    self._leads.append(monomial)
                    continue
                for x, unit in enumerate(units):
                    product = monomial + unit
                    parents[product] = parents.get(product, 0) | 1 << x
                    if parents[product] == supports[monomial] | 1 << x:
                        # The last parent comes by the least indeterminate, whose matrix is the sparsest.
                        supports[product], origins[product] = parents[product], (len(self._standard), x)
                        heappush(queue, product)
                self._standard.append(monomial)
            batch = [heappop(queue)] if queue else []
            while queue and queue[0] < batch[0] + least:
                batch.append(heappop(queue))
            steps = words(chain.from_iterable(map(origins.__getitem__, batch)))
            found = span.walk(module.action, steps) if batch else []
            self._steps += steps
            relations += found
        return relations

    def image(self, p: int) -> Residues | None:
        module = self._source(p)
        if module is None:
            return None
        span = module.span(p)
        relations = [span.insert(module.start), *span.walk(module.action, self._steps)]
        return _monic_rows(p, relations) if [r is None for r in relations] == self._pattern else None


def _monic_rows(p: int, relations: Sequence[Residues | None]) -> Residues:
    values = residues(p, [])
    for relation in relations:
        if relation is not None:
            values.append(1)
            values.extend(relation[::-1])
    return values


def walk(source: Source, order: TermOrder, p: int) -> Walk | None:
    module = source(p)
    return None if module is None else Walk(source, module, order, p)


def annihilator(
    stage: str, characteristic: int, source: Source, order: TermOrder, proof: Callable[[Basis, Walk], bool]
) -> Basis:
    """The reduced basis. Over QQ, `proof` judges each candidate, beside the walk that gave its shape."""
    if characteristic:
        found = walk(source, order, characteristic)
        assert found is not None
        return Basis(found.basis)
    for plan, values in lifts(stage, partial(walk, source, order)):
        candidate = Basis(System(0, plan.shape, values))
        if proof(candidate, plan):
            return candidate
    raise AssertionError("the primes ran out")
