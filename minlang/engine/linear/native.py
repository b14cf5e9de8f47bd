"""The linear algebra interface, on the C kernel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from minlang.engine import kernel
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.linear.interface import Action, Operator, Steps
from minlang.engine.polynomials.residues import Residues, as_bytes, words
from minlang.engine.polynomials.systems import System

if TYPE_CHECKING:
    from minlang.engine.kernel._native import Matrix


class NativeOperator:
    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix

    def evaluate(self, coefficients: Residues, start: Residues) -> Residues:
        return words(kernel.native.evaluate(self.matrix, as_bytes(coefficients), as_bytes(start)))

    def recurrence(self, start: Residues, terms: int, patience: int, seed: int) -> Residues:
        return words(kernel.native.recurrence(self.matrix, as_bytes(start), terms, patience, seed))


def _flattened(action: Action) -> tuple[tuple[Matrix, ...], int]:
    return tuple(block.matrix for blocks in action for block in blocks), len(action[0]) if action else 1


class NativeSpan:
    def __init__(self, p: int, size: int) -> None:
        self._span = kernel.native.span(p, size)

    def absorb(self, action: Action, vector: Residues) -> None:
        kernel.native.absorb(self._span, *_flattened(action), as_bytes(vector))

    def insert(self, vector: Residues) -> Residues | None:
        (relation,) = kernel.native.extend(self._span, (), 1, as_bytes(vector), b"")
        return None if relation is None else words(relation)

    def walk(self, action: Action, steps: Steps) -> list[Residues | None]:
        relations = kernel.native.extend(self._span, *_flattened(action), b"", as_bytes(steps))
        return [None if relation is None else words(relation) for relation in relations]


class NativeBackend:
    def __init__(self, p: int) -> None:
        self._p = p

    def linear_forms(self, staircase: Staircase, basis: System) -> Callable[[Residues], Operator]:
        parts = (
            *staircase.border,
            staircase.positions,
            basis.shape.starts,
            basis.shape.columns,
            basis.values,
        )
        border = kernel.native.border(self._p, len(staircase), *map(as_bytes, parts))
        return lambda weights: NativeOperator(kernel.native.linear(border, as_bytes(weights)))

    def unfolded(self, factors: Sequence[NativeOperator], first: Residues, steps: Steps) -> Operator:
        matrices = tuple(factor.matrix for factor in factors)
        return NativeOperator(kernel.native.unfolded(self._p, matrices, as_bytes(first), as_bytes(steps)))

    def diagonal(self, entries: Residues) -> Operator:
        return NativeOperator(kernel.native.diagonal(self._p, as_bytes(entries)))

    def span(self, size: int) -> NativeSpan:
        return NativeSpan(self._p, size)
