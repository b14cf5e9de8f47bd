"""The criteria of Gebauer and Möller: which pairs of leading terms need an S-polynomial."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from minlang.engine.polynomials.monomials import Monomials


def new_lcms(monomials: Monomials, leads: Collection[int], new: int) -> list[int]:
    """The minimal lcms of a new leading term with the others, less those of coprime pairs.

    One pair for each is enough, with any of the others that divides it.
    """
    return [new + factor for factor in monomials.colon(leads, new) if factor not in leads]


def is_superseded(monomials: Monomials, lcm: int, pair: Iterable[int], new: int) -> bool:
    """Whether the pairs of a new leading term with both members replace this one (the chain criterion)."""
    return monomials.divides(new, lcm) and all(monomials.lcm(new, lead) != lcm for lead in pair)
