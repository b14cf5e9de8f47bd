"""What the algorithms need of linear algebra modulo a prime. Vectors are rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from minlang.engine.groebner.staircase import Staircase
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.systems import System

Steps = Sequence[int]  # flattened pairs (parent, indeterminate): the vector `parent` times that indeterminate
Action = Sequence[Sequence[Any]]  # for each indeterminate, its Operator on each summand of a direct sum


class Operator(Protocol):
    """A square matrix M."""

    def evaluate(self, coefficients: Residues, start: Residues) -> Residues:
        """start * g(M), for the polynomial g with these coefficients, the constant first."""

    def recurrence(self, start: Residues, terms: int, patience: int, seed: int) -> Residues:
        """The shortest monic recurrence of a random projection of start * M^k, k < terms.

        It may stop early, once `patience` spare terms have agreed.
        """


class Span(Protocol):
    """Keeps independent vectors. For a dependent v it gives the c with v + sum of c[k] * kept[k] = 0."""

    def absorb(self, action: Action, vector: Residues) -> None:
        """Before any insertion: works modulo the submodule that the vector generates."""

    def insert(self, vector: Residues) -> Residues | None: ...

    def walk(self, action: Action, steps: Steps) -> list[Residues | None]:
        """Inserts products of kept vectors. It stops at a step whose parent has not been kept."""


class Backend(Protocol):
    def linear_forms(self, staircase: Staircase, basis: System) -> Callable[[Residues], Operator]:
        """From weights (w, w0, w1, ...) to multiplication by w + w0*x0 + w1*x1 + ... modulo the basis."""

    def unfolded(self, factors: Sequence[Any], first: Residues, steps: Steps) -> Operator:
        """The matrix whose rows, after the first, are earlier rows times the Operators `factors`."""

    def diagonal(self, entries: Residues) -> Operator: ...

    def span(self, size: int) -> Span: ...
