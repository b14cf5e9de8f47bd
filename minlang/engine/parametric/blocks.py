"""The order in which a system can be solved piece by piece."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from minlang import tuning


def blocks(supports: Sequence[frozenset[int]]) -> Iterator[list[int]]:
    """Groups of equations, given the unknowns of each. A group has as many as it brings new unknowns, if it
    can."""
    left = dict(enumerate(supports))
    while left:
        found = [_block(left, first) for first in left] if len(left) <= tuning.BLOCK_EQUATIONS else []
        known = min(filter(None, found), key=len, default=frozenset().union(*left.values()))
        yield [k for k, support in left.items() if support <= known]
        left = {k: support - known for k, support in left.items() if not support <= known}


def _block(supports: dict[int, frozenset[int]], first: int) -> frozenset[int] | None:
    """Adds the equation with the fewest further unknowns, until there are as many equations as unknowns."""
    unknowns = supports[first]
    while True:
        further = [support - unknowns for support in supports.values() if not support <= unknowns]
        if len(supports) - len(further) >= len(unknowns):
            return unknowns
        if not further:
            return None
        unknowns |= min(further, key=len)
