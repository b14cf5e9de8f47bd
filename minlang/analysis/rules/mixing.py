"""Values of several rings in one operation."""

from __future__ import annotations

from collections.abc import Sequence

from minlang.algebra import rings
from minlang.analysis.facts import ALGEBRAIC, NUMBERS, Fact
from minlang.analysis.known_rings import KnownRing
from minlang.analysis.walker import Walker
from minlang.syntax import tree


def common_ring(facts: Sequence[Fact], node: tree.Node, walker: Walker) -> KnownRing | None:
    """The ring in which these values meet, if that is known. Reports them if they surely cannot."""
    if len(facts) == 1:
        return facts[0].ring
    members = [fact for fact in facts if not fact.kinds <= NUMBERS]
    first = members[0].ring if members else None
    if all(fact.ring is first for fact in members):
        return first
    certain = [fact.ring for fact in members if fact.ring and fact.ring.exact and fact.kinds <= ALGEBRAIC]
    exact = [ring.exact for ring in certain if ring.exact]
    if exact:
        with walker.reporting(node):
            common = rings.common_ring(exact[0], exact)
            return certain[exact.index(common)] if len(certain) == len(members) else None
    return None
