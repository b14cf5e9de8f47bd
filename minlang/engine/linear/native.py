"""The linear algebra interface, on the C kernel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from minlang.engine import kernel
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.linear.interface import Action, Operator, Steps
from minlang.engine.modular import workers
from minlang.engine.polynomials.residues import Residues, as_bytes, from_kernel, to_kernel
from minlang.engine.polynomials.systems import System

if TYPE_CHECKING:
    from minlang.engine.kernel._native import Matrix


class NativeOperator:
    def __init__(self, p: int, matrix: Matrix) -> None:
        self._p = p
        self.matrix = matrix

    def evaluate(self, coefficients: Residues, start: Residues) -> Residues:
        p, threads = self._p, workers.threads()
        return from_kernel(
            p, kernel.native.evaluate(self.matrix, to_kernel(p, coefficients), to_kernel(p, start), threads)
        )

    def recurrence(self, start: Residues, terms: int, patience: int, seed: int) -> Residues:
        p, threads = self._p, workers.threads()
        return from_kernel(
            p, kernel.native.recurrence(self.matrix, to_kernel(p, start), terms, patience, seed, threads)
        )


def _flattened(action: Action) -> tuple[tuple[Matrix, ...], int]:
    return tuple(block.matrix for blocks in action for block in blocks), len(action[0]) if action else 1


class NativeSpan:
    def __init__(self, p: int, size: int) -> None:
        self._p = p
        self._span = kernel.native.span(p, size)

    def absorb(self, action: Action, vector: Residues) -> None:
        kernel.native.absorb(self._span, *_flattened(action), to_kernel(self._p, vector))

    def insert(self, vector: Residues) -> Residues | None:
        (relation,) = kernel.native.extend(self._span, (), 1, to_kernel(self._p, vector), b"")
        return None if relation is None else from_kernel(self._p, relation)

    def walk(self, action: Action, steps: Steps) -> list[Residues | None]:
        relations = kernel.native.extend(self._span, *_flattened(action), b"", as_bytes(steps))
        return [None if relation is None else from_kernel(self._p, relation) for relation in relations]


class NativeBackend:
    def __init__(self, p: int) -> None:
        self._p = p

    def linear_forms(self, staircase: Staircase, basis: System) -> Callable[[Residues], Operator]:
        successors, steps = map(as_bytes, staircase.border)
        positions, starts, columns = map(
            as_bytes, (staircase.positions, basis.shape.starts, basis.shape.columns)
        )
        values = to_kernel(self._p, basis.values)
        border = kernel.native.border(
            self._p, len(staircase), successors, steps, positions, starts, columns, values
        )
        return lambda weights: NativeOperator(
            self._p, kernel.native.linear(border, to_kernel(self._p, weights))
        )

    def unfolded(self, factors: Sequence[NativeOperator], first: Residues, steps: Steps) -> Operator:
        matrices = tuple(factor.matrix for factor in factors)
        return NativeOperator(
            self._p, kernel.native.unfolded(self._p, matrices, to_kernel(self._p, first), as_bytes(steps))
        )

    def diagonal(self, entries: Residues) -> Operator:
        return NativeOperator(self._p, kernel.native.diagonal(self._p, to_kernel(self._p, entries)))

    def span(self, size: int) -> NativeSpan:
        return NativeSpan(self._p, size)
