"""Rows of polynomials in the form that Schreyer's divisions take, and back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from minlang.algebra.matrices.dense import Row
from minlang.algebra.modules.module import FreeModule
from minlang.algebra.rings import RingElement
from minlang.engine import COMPONENT, Coefficient, Exponents, Packing, Sparse


class PackedRows:
    """Coefficients are numbers over a prime field, and else the field's own elements."""

    def __init__(self, free: FreeModule, rows: Sequence[Row]) -> None:
        self._ring = ring = free.encoding.cover
        self._is_plain = not ring.base.ambient_symbols
        entries = [[(k, *term) for k, f in enumerate(row) if f for term in self._terms(f)] for row in rows]
        tops = map(max, zip(*(t for terms in entries for _, t, _ in terms), strict=True))
        degree = int(sum(tops)) + max(free.encoding.heights, default=0)  # of any lcm of their terms
        self.packing = packing = Packing(ring.characteristic * self._is_plain, ring.nvars, degree)
        self.units = [packing.unit(k, height) for k, height in enumerate(free.encoding.heights)]
        self.vectors = [{self.units[k] + packing.product(t): c for k, t, c in terms} for terms in entries]

    def _terms(self, f: RingElement) -> Iterable[tuple[Exponents, Coefficient]]:
        if not self._is_plain:
            return self._ring.terms(f.poly)
        p = self._ring.characteristic
        return [(t, int(c) if p or c == int(c) else c) for t, c in self._ring.ambient.terms(f.poly)]

    def row(self, vector: Sparse, units: Sequence[int], columns: Mapping[int, int]) -> Row:
        """For a vector of a free module with these unit vectors. `columns` places its components."""
        ring, parts = self._ring, defaultdict[int, dict[Exponents, Coefficient]](dict)
        for term, c in vector.items():
            parts[term & COMPONENT][self.packing.exponents(term - units[term & COMPONENT])] = c
        row = [ring.zero] * len(columns)
        for k, terms in parts.items():
            if self._is_plain:
                row[columns[k]] = RingElement(ring, ring.ambient.from_terms(terms))
            else:
                row[columns[k]] = ring.from_terms((t, ring.base(c)) for t, c in terms.items())
        return tuple(row)
