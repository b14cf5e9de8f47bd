"""Many powers of one element, on the kernel: by baby steps and giant steps where its matrix is dense."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from minlang.engine import kernel
from minlang.engine.linear.interface import Operator
from minlang.engine.polynomials.residues import Residues, as_bytes, words


def entries(operator: Any) -> int:
    """What a product with its matrix costs, in entries of dense rows."""
    return kernel.native.entries(operator.matrix)


class Strides:
    """`giant` is the operator to the power `length`."""

    def __init__(self, p: int, operator: Operator, giant: Operator, length: int) -> None:
        matrices: Any = operator, giant
        self._p = p
        self._powers = matrices[0].matrix, matrices[1].matrix, length

    def evaluate(self, coefficients: Residues, start: Residues) -> Residues:
        return words(kernel.native.evaluate_in_strides(self._powers, as_bytes(coefficients), as_bytes(start)))

    def parametrisation(self, vectors: Sequence[Residues]) -> Residues:
        """For the vectors of 1, x, y, ...: a divisor m of the minimal polynomial of the element t, and nearly
        always all of it. If its degree is the dimension, x * m'(t), y * m'(t), ... follow, as polynomials
        in t. Each has its leading coefficient first."""
        # The projection varies with the prime: one fixed integer vector could miss a factor at all of them.
        flat = b"".join(map(as_bytes, vectors))
        return words(kernel.native.parametrise(self._powers, flat, self._p))
