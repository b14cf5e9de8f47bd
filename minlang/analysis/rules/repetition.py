"""Code that runs again: at its start, whatever it changes anywhere is unknown."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from minlang.analysis.facts import RING, UNKNOWN
from minlang.analysis.rules.variables import data_variables, is_protected, variable_to_change
from minlang.analysis.symbols import Symbol, UserFunction
from minlang.analysis.walker import Walker
from minlang.library import REGISTRY
from minlang.syntax import tree

# In a set of changed names, this stands for the ring in use and every top-level variable.
_EVERYTHING = ""
_LEAVES = {tree.Name, tree.Integer, tree.String}
_CHANGING = {
    tree.Call,
    tree.Assignment,
    tree.Reference,
    tree.Define,
    tree.RingAssignment,
    tree.Use,
    tree.SourceFile,
}
_REPEATED = {tree.For, tree.Foreach, tree.While, tree.Repeat, tree.Comprehension}


@contextmanager
def repeated(node: tree.Node, walker: Walker) -> Iterator[None]:
    with walker.flow.perhaps():
        for symbol in _changed_symbols(node, walker):
            walker.flow.forget(symbol, RING if symbol is walker.ring_in_use else UNKNOWN)
        yield


def _changed_symbols(node: tree.Node, walker: Walker) -> list[Symbol]:
    names = _changed_names(node, walker)
    if walker.scope.function:
        symbols = [walker.scope.find(name) for name in names]
        return [symbol for symbol in symbols if symbol and symbol.role != "top-level"]
    if not isinstance(node, tree.Comprehension):
        walker.top_level("It").is_volatile = True
    symbols_here = [variable_to_change(name, walker) for name in names - {_EVERYTHING}]
    if _EVERYTHING not in names:
        return [symbol for symbol in symbols_here if not is_protected(symbol, walker)]
    return [*symbols_here, *data_variables(walker), walker.ring_in_use]


def _changed_names(loop: tree.Node, walker: Walker) -> frozenset[str]:
    """Loops inside it are remembered, so that each node is read once however deep it lies."""
    known = walker.knowledge.changed_names
    if loop not in known:
        names: set[str] = set()
        pending = tree.children(loop)
        while pending:
            node = pending.pop()
            if type(node) in _REPEATED:
                names |= _changed_names(node, walker)
            elif type(node) not in _LEAVES:
                if type(node) in _CHANGING:
                    names.update(_changed_by(node, walker))
                pending += tree.children(node)
        known[loop] = frozenset(names)
    return known[loop]


def _changed_by(node: tree.Node, walker: Walker) -> list[str]:
    if isinstance(node, tree.Call):
        positions = _implied_references(node, walker)
        targets = [each for i, each in enumerate(node.arguments) if i in positions]
    elif isinstance(node, tree.Assignment | tree.Reference):
        targets = [node.target]
    elif isinstance(node, tree.Define | tree.RingAssignment):
        targets = [node.name]
    elif isinstance(node, tree.Use) and node.name:
        return [_EVERYTHING, node.name.name]
    else:
        return [_EVERYTHING]
    return [name.name for name in map(tree.base_name, targets) if name]


def _implied_references(call: tree.Call, walker: Walker) -> range | frozenset[int]:
    """The positions of the arguments that a call may change, also without the word `ref`."""
    if isinstance(call.function, tree.Name):
        name = call.function.name
        symbol = walker.scope.find(name) or walker.analysis.top_level.get(name)
        callables = symbol.callables if symbol else []
        if len(callables) == 1 and isinstance(callables[0].function, UserFunction):
            return callables[0].function.ref_positions
        if not callables and (builtin := REGISTRY.lookup(name)):
            return builtin.ref_positions
    return range(len(call.arguments))
