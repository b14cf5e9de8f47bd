"""Writing a member of an ideal in terms of the generators, from one Gröbner basis."""

from collections.abc import Sequence

from minlang.algebra.rings.ring import Ring
from minlang.engine import Exponents, Poly, Tags, elimination_order, ideal_in


def multipliers(ring: Ring, f: Poly, generators: Sequence[Poly]) -> list[Poly] | None:
    """The q_i with f = sum of q_i*g_i in the ring, or None if there are none.

    Modulo the vectors (g_i, -e_i), eliminating the first component rewrites (f, 0) as (0, q).
    """
    ambient, tags = ring.ambient, Tags([(1,), *[(0,)] * len(generators)])
    wider, (first, *units) = ambient.with_nvars(tags.width + ambient.nvars), tags.tags

    def tagged(g: Poly, tag: Exponents = first) -> Poly:
        return wider.from_terms({tag + t: c for t, c in ambient.terms(g)})

    vectors = [tagged(g) - tagged(ambient.constant(1), e) for g, e in zip(generators, units, strict=True)]
    vectors += [
        *map(tagged, ring.relations),
        *(wider.from_terms({t: 1}) for t in tags.vanishing(ambient.nvars)),
    ]
    terms = wider.terms(ideal_in(wider, vectors).normal_form(tagged(f), elimination_order(wider.nvars, [0])))
    if any(t[0] for t, _ in terms):
        return None
    return [ambient.from_terms({t[tags.width :]: c for t, c in terms if t[: tags.width] == e}) for e in units]
