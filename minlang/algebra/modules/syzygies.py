"""The relations among polynomials or vectors."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

from minlang.algebra.graded import degrees
from minlang.algebra.matrices.dense import Row
from minlang.algebra.modules.encoding import Encoding
from minlang.algebra.modules.module import FreeModule, LateVector, Module
from minlang.algebra.modules.packed import PackedRows
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, symbol_range
from minlang.algebra.rings.element import Operand
from minlang.engine import COMPONENT, Level, Poly, arrangement

_LateRow = Callable[[], Row]


def of_elements(ring: Ring, elements: Iterable[Operand]) -> Module:
    return of_generators(Module.of_elements(ring, elements))


def of_generators(module: Module) -> Module:
    """The shifts are the generators' degrees, so the syzygies of homogeneous vectors are homogeneous."""
    free = FreeModule(module.ring, module.degrees)
    rows = _by_division(module)
    return Module(
        free, (LateVector(free, row) for row in (_by_elimination(module) if rows is None else rows))
    )


def _by_division(module: Module) -> list[_LateRow] | None:
    """Schreyer's syzygies, if the generators happen to be a Gröbner basis."""
    if module.ring is not module.free.encoding.cover or not all(module.generators):
        return None
    given = PackedRows(module.free, [v.components for v in module.generators])
    packing, origins = given.packing, arrangement(given.packing, given.vectors)
    level = Level(packing, [packing.monic(given.vectors[k]) for k in origins], given.units)
    found = level.syzygies(is_known_basis=False)
    if found is None:
        return None
    scales = [packing.inverse(given.vectors[k][lead]) for k, lead in zip(origins, level.leads, strict=True)]
    columns = dict(enumerate(origins))

    def row(k: int) -> Row:
        """For the generators as they were given, and with a monic first entry."""
        syzygy = found.vectors[k]
        _, first = min((origins[t & COMPONENT], t) for t in syzygy)
        factor = packing.inverse(syzygy[first] * scales[first & COMPONENT])
        restored = packing.cleaned({t: c * scales[t & COMPONENT] * factor for t, c in syzygy.items()})
        return given.row(restored, level.units, columns)

    return [
        partial(row, k) for k in sorted(range(len(found.leads)), key=found.leads.__getitem__, reverse=True)
    ]


def _by_elimination(module: Module) -> list[_LateRow]:
    """The vectors (v_i, u*e_i) combine to (0, u*s) just for the syzygies s.

    They are homogenised by h. With u last, DegRevLex then eliminates the first block. Every syzygy
    homogenises, so setting h = u = 1 gives them all. A quotient's relations join in each component.
    """
    ring, rank, count = module.ring, module.free.rank, len(module.generators)
    cover, heights = module.free.encoding.cover, module.free.encoding.heights
    n, wider = cover.nvars, PolynomialRing(cover.base, [*cover.symbols, *symbol_range("##", [(1, 2)])])
    u, zero = wider.generator(n + 1), (wider.zero,)

    def homogenised(row: Row) -> tuple[Row, int]:
        entries = [
            [(height + sum(t[:n]), t, c) for t, c in cover.ambient.terms(f.poly)]
            for height, f in zip(heights, row, strict=True)
        ]
        top = max((degree for terms in entries for degree, _, _ in terms), default=0)
        forms = ({(*t[:n], top - degree, 0, *t[n:]): c for degree, t, c in terms} for terms in entries)
        return tuple(RingElement(wider, wider.ambient.from_terms(form)) for form in forms), top

    def dehomogenised(g: Poly) -> Row:
        row = [ring.zero] * count
        for i, terms in encoding.parts(g).items():
            row[i - rank] = ring.element(
                cover.ambient.from_terms({t[:n] + t[n + 2 :]: c for t, c in terms.items()})
            )
        return tuple(row)

    forms = [homogenised(v.components) for v in module.generators]
    rows = [row + zero * i + (u,) + zero * (count - i - 1) for i, (row, _) in enumerate(forms)]
    for g in filter(None, degrees.relations(ring).generators):
        multiples = (tuple(g if j == i else cover.zero for j in range(rank)) for i in range(rank))
        rows += [homogenised(row)[0] + zero * count for row in multiples]
    encoding = Encoding(wider, [(height + 1,) for height in heights] + [(top,) for _, top in forms])
    ideal, order = encoding.ideal(map(encoding.polynomial, rows)).ambient, encoding.cheapest_order
    pairs = zip(ideal.leading_exponents(order), ideal.groebner_basis(order), strict=True)
    basis = [g for t, g in pairs if encoding.is_vector(t) and encoding.place(t)[0] >= rank]
    if ring is cover:
        return [partial(dehomogenised, g) for g in basis]
    return [partial(tuple, row) for row in dict.fromkeys(map(dehomogenised, basis)) if any(row)]
