"""Writing a member of an ideal in terms of the generators, from one Gröbner basis."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

from minlang.algebra.rings.ring import Ring
from minlang.engine import Poly, elimination_order, ideal_in


def multipliers(ring: Ring, f: Poly, generators: Sequence[Poly]) -> list[Poly] | None:
    """The q_i with f = sum of q_i*g_i in the ring, or None if there are none.

    Modulo the t*g_i - e_i, eliminating t rewrites t*f as the sum of q_i*e_i. Products of tags are zero.
    """
    count = len(generators)
    tagged = ring.ambient.with_nvars(1 + count + ring.ambient.nvars)
    tags = tagged.indeterminates()[: 1 + count]

    def times_t(g: Poly) -> Poly:
        return tagged.from_terms({(1, *[0] * count, *t): c for t, c in ring.ambient.terms(g)})

    relations = [times_t(g) - e for g, e in zip(generators, tags[1:], strict=True)]
    relations += [*map(times_t, ring.relations), *(a * b for a, b in combinations_with_replacement(tags, 2))]
    rewritten = ideal_in(tagged, relations).normal_form(times_t(f), elimination_order(tagged.nvars, [0]))
    terms = tagged.terms(rewritten)
    if any(t[0] for t, _ in terms):
        return None
    return [ring.ambient.from_terms({t[1 + count :]: c for t, c in terms if t[1 + i]}) for i in range(count)]
