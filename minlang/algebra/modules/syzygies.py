"""The relations among polynomials or vectors."""

from __future__ import annotations

from collections.abc import Iterable

from minlang.algebra.graded import degrees
from minlang.algebra.matrices.dense import Row
from minlang.algebra.modules.module import FreeModule, Module, Vector
from minlang.algebra.modules.packing import COMPONENT, Packing, Sparse
from minlang.algebra.modules.schreyer import Level, monic
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, symbol_range
from minlang.algebra.rings.element import Operand


def of_elements(ring: Ring, elements: Iterable[Operand]) -> Module:
    return of_generators(Module.of_elements(ring, elements))


def of_generators(module: Module) -> Module:
    """The shifts are the generators' degrees, so the syzygies of homogeneous vectors are homogeneous."""
    free = FreeModule(module.ring, module.degrees)
    rows = _by_division(module)
    return Module(free, (Vector(free, row) for row in (_by_elimination(module) if rows is None else rows)))


def _by_division(module: Module) -> list[Row] | None:
    """Schreyer's syzygies, if the generators happen to be a Gröbner basis."""
    encoding = module.free.encoding
    if module.ring is not encoding.cover or not all(module.generators):
        return None
    rows = [v.components for v in module.generators]
    packing = Packing(encoding.cover, encoding.heights, rows)
    given = list(map(packing.packed, rows))
    level = Level(packing, [monic(packing, vector) for vector in given])
    found = level.syzygies(is_known_basis=False)
    if found is None:
        return None
    scales = [packing.inverse(given[k][lead]) for k, lead in zip(level.origins, level.leads, strict=True)]

    def restored(syzygy: Sparse) -> Sparse:
        """For the generators as they were given, and with a monic first entry."""
        _, first = min((level.origins[t & COMPONENT], t) for t in syzygy)
        factor = packing.inverse(syzygy[first] * scales[first & COMPONENT])
        return packing.cleaned({t: c * scales[t & COMPONENT] * factor for t, c in syzygy.items()})

    found.sort(key=min, reverse=True)
    return packing.rows(map(restored, found), level.units, dict(enumerate(level.origins)))


def _by_elimination(module: Module) -> list[Row]:
    """The vectors (v_i, u*e_i) combine to (0, u*s) just for the syzygies s.

    They are homogenised by h. With u last, DegRevLex then eliminates the first block. Every syzygy
    homogenises, so setting h = u = 1 gives them all. A quotient's relations join in each component.
    """
    ring, rank, count = module.ring, module.free.rank, len(module.generators)
    cover, heights = module.free.encoding.cover, module.free.encoding.heights
    wider = PolynomialRing(cover.base, [*cover.symbols, *symbol_range("##", [(1, 2)])])
    u, zero = wider.generator(wider.nvars - 1), (wider.zero,)

    def homogenised(row: Row) -> tuple[Row, int]:
        entries = list(zip(heights, (cover.terms(f.poly) for f in row), strict=True))
        top = max((height + sum(t) for height, terms in entries for t, _ in terms), default=0)
        forms = (
            wider.from_terms(((*t, top - height - sum(t), 0), c) for t, c in terms)
            for height, terms in entries
        )
        return tuple(forms), top

    def dehomogenised(f: RingElement) -> RingElement:
        return ring(cover.from_terms((t[:-2], c) for t, c in wider.terms(f.poly))) if f else ring.zero

    forms = [homogenised(v.components) for v in module.generators]
    rows = [row + zero * i + (u,) + zero * (count - i - 1) for i, (row, _) in enumerate(forms)]
    for g in filter(None, degrees.relations(ring).generators):
        multiples = (tuple(g if j == i else cover.zero for j in range(rank)) for i in range(rank))
        rows += [homogenised(row)[0] + zero * count for row in multiples]
    free = FreeModule(wider, [(height + 1,) for height in heights] + [(top,) for _, top in forms])
    basis = Module(free, (Vector(free, row) for row in rows)).cheapest_basis(first_component=rank)
    found = (tuple(map(dehomogenised, v.components[rank:])) for v in basis)
    return list(dict.fromkeys(filter(any, found)))
