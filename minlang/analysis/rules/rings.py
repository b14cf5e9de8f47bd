"""Ring declarations and `Use`."""

from __future__ import annotations

from dataclasses import replace

from minlang.algebra.rings import QQ, PolynomialRing, Symbol, parse_symbols, symbol_range
from minlang.analysis import known_rings
from minlang.analysis.facts import CALLABLE, INTMAP, RING, RINGELEM, UNKNOWN, Fact, described
from minlang.analysis.known_rings import UNKNOWN_RING, Generator, KnownRing
from minlang.analysis.rules import variables
from minlang.analysis.rules.control import misplaced
from minlang.analysis.walker import Walker, infers, walks
from minlang.library import REGISTRY
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import Place
from minlang.syntax import Span, tree
from minlang.syntax.rings import ParameterList, parameter_list

_INITIAL_RING = known_rings.from_ring(PolynomialRing(QQ, parse_symbols("x,y,z")))


def use_initial_ring(walker: Walker) -> None:
    walker.initial_ring = _INITIAL_RING
    walker.analysis.rings.append((0, _INITIAL_RING))
    _use_ring(_INITIAL_RING, walker)


def _ring(node: tree.Expression, walker: Walker) -> KnownRing | None:
    field = parameter_list(node)
    if field and _is_no_function(field.callee, walker):
        return _fractions(field, node, walker)
    if field and not _is_function(field.callee, walker):
        start = field.parameters[0].start if isinstance(field.callee, tree.Name) else field.callee.start
        walker.findings.allow_failure(walker.file.source, Span(start, node.end))
    fact = walker.infer_data(node)
    if "RING" not in fact.kinds:
        walker.error(node, wording.not_a_ring(described(fact.kinds)))
    return fact.ring if fact.is_surely("RING") else None


def _value_of(name: tree.Name, walker: Walker) -> Fact | None:
    return variables.current_fact(walker.variable(name.name), walker)


def _is_function(node: tree.Expression, walker: Walker) -> bool:
    """Whether it is surely a function. If not, the names in `K(a,b)` may be new."""
    if not isinstance(node, tree.Name):
        return False
    fact = _value_of(node, walker)
    return fact is None or fact.kinds <= CALLABLE


def _is_no_function(node: tree.Expression, walker: Walker) -> bool:
    """Only a run could tell that `F(n)(t)` is a call of a call, which nobody writes for a ring."""
    if not isinstance(node, tree.Name):
        return not isinstance(node, tree.Index | tree.Field)
    fact, builtin = _value_of(node, walker), REGISTRY.lookup(node.name)
    if builtin and not (builtin.is_constant and fact):
        return builtin.is_constant
    return fact is not None and fact.kinds.isdisjoint(CALLABLE)


def _fractions(field: ParameterList, node: tree.Expression, walker: Walker) -> KnownRing:
    ring = _declared(tree.PolynomialRing(*node.span, field.coefficients, field.parameters, None), walker)
    with walker.reporting(node):
        ring = known_rings.fractions(ring, walker.quoted(node))
    _note_indeterminates(field.parameters, ring, walker, defines=True)
    return ring


@infers(tree.PolynomialRing)
def _polynomial_ring(node: tree.PolynomialRing, walker: Walker) -> Fact:
    ring = _declared(node, walker)
    _note_indeterminates(node.indeterminates, ring, walker, defines=True)
    eliminated = node.ordering.eliminated if node.ordering else []
    for each in eliminated:
        _symbols(each, walker)
    _note_indeterminates(eliminated, ring, walker, defines=False)
    return Fact(RING.kinds, ring)


def _declared(node: tree.PolynomialRing, walker: Walker) -> KnownRing:
    base = _ring(node.coefficients, walker)
    groups = [_symbols(each, walker) for each in node.indeterminates]
    generators = {
        each.name.name: Generator(len(each.indices), Place(walker.file.source, each.name.span))
        for each in node.indeterminates
    }
    ring = known_rings.polynomials(base, generators, walker.quoted(node))
    if walker.is_damaged(node):
        return replace(ring, is_complete=False)
    with walker.reporting(node):
        return _checked(ring, base, groups, node)
    return ring


def _symbols(node: tree.Indeterminate, walker: Walker) -> list[Symbol] | None:
    """The symbols that a declaration names; None if its indices are not constants."""
    bounds = []
    for index in node.indices:
        ends = [index.first, index.last] if isinstance(index, tree.Range) else [index]
        values = [walker.infer_data(end).constant for end in ends]
        if isinstance(values[0], int) and isinstance(values[-1], int):
            bounds.append((values[0], values[-1]))
    if len(bounds) == len(node.indices):
        with walker.reporting(node):
            return symbol_range(node.name.name, bounds)
    return None


def _checked(
    ring: KnownRing, base: KnownRing | None, groups: list[list[Symbol] | None], node: tree.PolynomialRing
) -> KnownRing:
    """Has the engine declare the ring, or as much of it as is known, which raises its errors."""
    if sum(len(group or ()) for group in groups) > known_rings.MOST_INDETERMINATES:
        return ring
    symbols = [symbol for group in groups for symbol in group or ()]
    ordering = node.ordering.name if node.ordering else "DegRevLex"
    if base and base.exact and None not in groups and ordering != "Elim":
        written = node.coefficients
        base_name = written.name if isinstance(written, tree.Name) and base.generators else None
        return known_rings.made_exact(ring, base.exact, symbols, ordering, base_name)
    if symbols:
        PolynomialRing(QQ, symbols)
    return ring


def _note_indeterminates(
    nodes: list[tree.Indeterminate], ring: KnownRing, walker: Walker, defines: bool
) -> None:
    for each in nodes:
        name = each.name.name
        fact = _indeterminate(ring.generators.get(name, Generator(len(each.indices))), ring)
        walker.note(each.name, walker.top_level(name), fact, defines)


def _indeterminate(generator: Generator, ring: KnownRing) -> Fact:
    is_free = not generator.indices and ring.exact is not None and not ring.exact.has_relations
    kinds = (INTMAP if generator.indices else RINGELEM).kinds
    return Fact(kinds, ring, is_indeterminate=True, is_nonconstant=is_free)


@walks(tree.RingAssignment)
def _ring_assignment(node: tree.RingAssignment, walker: Walker) -> None:
    ring = _ring(node.ring, walker)
    variables.assign(node.name, Fact(RING.kinds, ring), walker)


@walks(tree.Use)
def _use(node: tree.Use, walker: Walker) -> None:
    ring = _ring(node.ring, walker)
    if walker.scope.function:
        misplaced(node, wording.MISPLACED_USE, walker)
        walker.knowledge.doubtful_names.update(ring.generators if ring else ())
    else:
        _use_ring(ring or UNKNOWN_RING, walker)
    if node.name and ring and node.name.name in ring.generators:
        walker.error(node, wording.names_ring_and_indeterminate(node.name.name))
    elif node.name:
        variables.assign(node.name, Fact(RING.kinds, ring), walker)


def _use_ring(ring: KnownRing, walker: Walker) -> None:
    for symbol in map(walker.top_level, walker.ring.generators):
        if symbol.fact and symbol.fact.is_indeterminate:
            walker.flow.write(symbol, None if ring.is_complete else UNKNOWN)
            walker.knowledge.former_rings[symbol.name] = walker.ring
    if not ring.is_complete:
        for symbol in variables.data_variables(walker):
            walker.flow.write(symbol, UNKNOWN)
    walker.flow.write(walker.ring_in_use, Fact(RING.kinds, ring))
    for name, generator in ring.generators.items():
        symbol = walker.top_level(name)
        symbol.is_declared_indeterminate = True
        walker.flow.write(symbol, _indeterminate(generator, ring))
