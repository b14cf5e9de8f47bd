"""Reduced Gröbner bases modulo a prime, on the kernel where it can."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from minlang.engine import kernel
from minlang.engine.groebner.generic_f4 import generic_f4
from minlang.engine.groebner.guide import Guide, series_for_kernel
from minlang.engine.modular import workers
from minlang.engine.polynomials.residues import Residues, from_kernel, to_kernel, words
from minlang.engine.polynomials.systems import Shape, System

if TYPE_CHECKING:
    from minlang.engine.kernel._native import Trace


def f4(generators: System, guide: Guide = None) -> System:
    """The reduced basis, by increasing leading term. The ordering must compare degrees first."""
    return _run(generators, guide, record=False)[0]


class RecordedRun:
    """A full run of F4 on integer polynomials at one prime, to be repeated more cheaply at others."""

    def __init__(self, generators: System, p: int, guide: Guide = None) -> None:
        self._guide = guide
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
    given = *shape.as_bytes, to_kernel(p, generators.values), series_for_kernel(guide)
    exponents, starts, columns, values, trace = kernel.native.groebner(
        p, order.nvars, order.packed_weights, *given, workers.threads(), record
    )
    shape = Shape.packed(shape.monomials, words(exponents), words(starts), words(columns))
    del columns  # so that the columns and the values are never both held twice
    return System(p, shape, from_kernel(p, values)), trace
