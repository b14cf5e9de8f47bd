"""Saying why a name has no value, and how to mend that."""

from __future__ import annotations

from minlang.analysis.symbols import Scope
from minlang.analysis.walker import Walker
from minlang.library import REGISTRY
from minlang.runtime.builtins import search
from minlang.runtime.messages import wording
from minlang.runtime.messages.spelling import closest, plain_guess
from minlang.syntax import Diagnostic, Fix, tree

# A guess compares the name with every other, so a file full of unknown names gets only some.
_MOST_GUESSES = 20


def may_be_defined(name: str, walker: Walker) -> bool:
    """Whether code that could not be read may define the name."""
    return not name or walker.knowledge.has_unread_code or name in walker.knowledge.doubtful_names


def report_at_top_level(node: tree.Name, walker: Walker, is_called: bool) -> None:
    name, ring = node.name, walker.ring
    if may_be_defined(name, walker) or not (ring.is_complete or is_called):
        return
    if former := walker.knowledge.former_rings.get(name):
        walker.error(node, wording.former_indeterminate(name, ring, former))
    elif holder := _ring_that_has(name, walker):
        walker.error(node, wording.unused_ring(name, ring, holder))
    else:
        walker.findings.add(walker.file.source, unknown(node, walker.scope, walker))


def _ring_that_has(name: str, walker: Walker) -> str | None:
    """Searching for each of many unknown names would be quadratic, so in the end none is searched for."""
    symbols = walker.analysis.top_level.values()
    walker.knowledge.room_to_search -= len(symbols)
    for symbol in symbols if walker.knowledge.room_to_search >= 0 else ():
        fact = symbol.fact
        if fact and fact.is_surely("RING") and fact.ring and name in fact.ring.generators:
            return symbol.name
    return None


def unknown(node: tree.Name, scope: Scope, walker: Walker) -> Diagnostic:
    name = node.name
    if message := wording.SPECIAL_NAMES.get(name) or wording.foreign_name(name):
        return Diagnostic(node.span, message)
    ring = None if scope.function or not walker.ring.is_complete else walker.ring
    near = plain_guess(name, lambda letter: ring is not None and letter in ring.generators) or closest(
        name, [n for each in scope.chain() for n in each.names]
    )
    guesses = [near] if near else _guesses(name, walker)
    fix = Fix(f"Change to {guesses[0]}", node.span, guesses[0]) if guesses else None
    return Diagnostic(node.span, wording.unknown_name(name, guesses, ring), fix)


def _guesses(name: str, walker: Walker) -> list[str]:
    guesses = walker.knowledge.guesses
    if name not in guesses and len(guesses) < _MOST_GUESSES:
        variables = [symbol.name for symbol in walker.analysis.top_level.values() if symbol.fact]
        guesses[name] = search.guesses(name, variables, REGISTRY)
    return guesses.get(name, [])
