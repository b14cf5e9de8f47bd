"""Reduced Gröbner bases modulo a prime, on the kernel where it can."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from minlang.engine import kernel
from minlang.engine.groebner.generic_f4 import generic_f4
from minlang.engine.groebner.guide import ANY_DEGREE, UNGUIDED, Guide, series_for_kernel
from minlang.engine.modular import workers
from minlang.engine.polynomials.residues import Residues, from_kernel, to_kernel, words
from minlang.engine.polynomials.systems import Shape, System

if TYPE_CHECKING:
    from minlang.engine.kernel._native import Trace

_ANY_WORK = 2**62


def f4(generators: System, guide: Guide = UNGUIDED) -> System:
    """The reduced basis, by increasing leading term. The ordering must compare degrees first."""
    return _run(generators, guide, record=False)[0]


class RecordedRun:
    """A full run of F4 on integer polynomials at one prime, to be repeated more cheaply at others.

    Only that run is charged to the guide's budget.
    """

    def __init__(self, generators: System, p: int, guide: Guide = UNGUIDED) -> None:
        self._guide = guide._replace(budget=None)
        self._generators = generators
        self.basis, self._trace = _run(generators.modulo(p), guide, record=True)
        self.starts = self.basis.shape.starts
        self.values = self.basis.values

    def image(self, p: int) -> Residues | None:
        """The values of the basis at another prime, or None if it has another shape."""
        generators = self._generators.modulo(p)
        if self._trace is None:
            basis = f4(generators, self._guide)
            return basis.values if basis.shape == self.basis.shape else None
        values = kernel.native.replay(self._trace, p, to_kernel(p, generators.values))
        return None if values is None else from_kernel(p, values)


def _run(generators: System, guide: Guide, record: bool) -> tuple[System, Trace | None]:
    if kernel.eliminates_modulo(generators.characteristic) and generators.order.nvars:
        with suppress(OverflowError):  # a degree beyond the kernel's range
            return _run_kernel(generators, guide, record)
    return generic_f4(generators, guide), None


def _run_kernel(generators: System, guide: Guide, record: bool) -> tuple[System, Trace | None]:
    p, order, shape = generators.characteristic, generators.order, generators.shape
    numerator = series_for_kernel(guide.numerator)
    up_to = ANY_DEGREE if guide.up_to is None else min(guide.up_to, ANY_DEGREE)
    left = int(_ANY_WORK if guide.budget is None else min(guide.budget.left, _ANY_WORK))
    values, options = to_kernel(p, generators.values), (numerator, up_to, left, workers.threads())
    found = kernel.native.groebner(
        p, order.nvars, order.packed_weights, *shape.as_bytes, values, options, record
    )
    guide.spend(left + 1 if found is None else found[4])
    assert found is not None
    exponents, starts, columns, values, _, trace = found
    del found  # so that the columns and the values are never both held twice
    shape = Shape.packed(shape.monomials, words(exponents), words(starts), words(columns))
    del columns
    return System(p, shape, from_kernel(p, values)), trace
