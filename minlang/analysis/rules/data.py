"""Literals, lists and records, and reading their parts."""

from __future__ import annotations

from minlang.algebra.rings import Symbol
from minlang.analysis.facts import (
    BOOL,
    INTMAP,
    LIST,
    RAT,
    RINGELEM,
    STRING,
    UNKNOWN,
    Fact,
    described,
    join_all,
    kinds_text,
    list_of,
    record_of,
)
from minlang.analysis.rules import undeclared_rings, variables
from minlang.analysis.rules.arithmetic import condition, integer
from minlang.analysis.rules.repetition import repeated
from minlang.analysis.walker import Walker, infers
from minlang.runtime.messages import wording
from minlang.runtime.messages.spelling import closest
from minlang.runtime.values.indexing import INDEXED
from minlang.syntax import Fix, Span, tree


@infers(tree.Integer)
def _integer(node: tree.Integer, walker: Walker) -> Fact:
    return integer(node.value)


@infers(tree.String)
def _string(node: tree.String, walker: Walker) -> Fact:
    return Fact(STRING.kinds, None, node.value)


@infers(tree.Decimal)
def _decimal(node: tree.Decimal, walker: Walker) -> Fact:
    text = walker.quoted(node)
    mantissa, letter, power = text.partition("e")
    if letter in walker.ring.generators and power[:1] in ("+", "-"):
        message = f"{text} is {mantissa}*10^({power}); a product with the indeterminate e is {mantissa}*e"
        after = node.start + len(mantissa)
        walker.hint(node.span, message, Fix("Insert `*`", Span(after, after), "*"))
    return RAT


@infers(tree.Boolean)
@infers(tree.Missing)
def _other_leaf(node: tree.Expression, walker: Walker) -> Fact:
    return BOOL if isinstance(node, tree.Boolean) else UNKNOWN


@infers(tree.Group)
def _group(node: tree.Group, walker: Walker) -> Fact:
    return walker.infer(node.inner)


@infers(tree.List)
def _list(node: tree.List, walker: Walker) -> Fact:
    items = [walker.infer(item) for item in node.items]
    return list_of(join_all(items), is_filled=True) if items else LIST


@infers(tree.Record)
def _record(node: tree.Record, walker: Walker) -> Fact:
    fields: dict[str, Fact] = {}
    for entry in node.entries:
        fields[entry.name.name] = walker.infer(entry.value)
        note_field(entry.name, fields[entry.name.name], walker)
    return record_of(fields)


def note_field(name: tree.Name, fact: Fact, walker: Walker) -> None:
    if walker.in_main_file and name.name:
        walker.analysis.fields.append((name, fact))


def item_of(source: tree.Expression, walker: Walker) -> Fact:
    """An item of the list that a loop runs through."""
    fact = walker.infer_data(source)
    walker.demand(fact, LIST.kinds)
    if "LIST" not in fact.kinds:
        walker.error(source, wording.not_a_list(described(fact.kinds)))
    return fact.item or UNKNOWN


@infers(tree.Comprehension)
def _comprehension(node: tree.Comprehension, walker: Walker) -> Fact:
    item = item_of(node.source, walker)
    with walker.inside(walker.nested_scope(node.span)) as scope, repeated(node, walker):
        variables.define(node.variable, scope.declare(node.variable.name, "loop"), item, walker)
        if node.condition:
            condition(node.condition, walker)
        element = walker.infer(node.element) if node.element else item
    return list_of(element)


@infers(tree.Index)
def _index(node: tree.Index, walker: Walker) -> Fact:
    if undeclared_rings.reads_as_ring_with_parameters(node, walker):
        return undeclared_rings.report(node, walker)
    fact = walker.infer_data(node.base)
    if fact.is_surely("RING") and undeclared_rings.reads_as_ring(node, walker):
        return undeclared_rings.report(node, walker)
    keys = [walker.infer_data(index) for index in node.indices]
    if fact.kinds == INTMAP.kinds:
        return _indexed_indeterminate(fact, keys, node, walker)
    for key in keys:
        if fact.kinds.isdisjoint(INDEXED):
            walker.error(node, wording.cannot_be_indexed(kinds_text(fact.kinds)))
            return UNKNOWN
        fact = _part(fact, key)
    return fact


def _part(whole: Fact, key: Fact) -> Fact:
    if whole.is_surely("MAT"):
        return list_of(Fact(RINGELEM.kinds, whole.ring))
    if whole.is_surely("MODULEELEM"):
        return RINGELEM
    if whole.is_surely("STRING"):
        return STRING
    if whole.fields and isinstance(key.constant, str):
        return whole.fields.get(key.constant, UNKNOWN)
    return whole.item or UNKNOWN


def _indexed_indeterminate(family: Fact, keys: list[Fact], node: tree.Index, walker: Walker) -> Fact:
    ring, name = family.ring, node.base.name if isinstance(node.base, tree.Name) else ""
    if not (family.is_indeterminate and ring and name in ring.generators):
        return UNKNOWN
    if len(keys) != ring.generators[name].indices:
        return UNKNOWN
    indices = tuple(key.constant for key in keys if isinstance(key.constant, int))
    if ring.exact and len(indices) == len(keys) and Symbol(name, indices) not in ring.exact.ambient_symbols:
        walker.error(node, f"{Symbol(name, indices)} is not an indeterminate of {ring}")
    return Fact(RINGELEM.kinds, ring)


@infers(tree.Field)
def _field(node: tree.Field, walker: Walker) -> Fact:
    record, name = record_before(node, walker), node.field.name
    fields, knowledge = record.fields or {}, walker.knowledge
    if "RECORD" not in record.kinds:
        walker.error(node.field, wording.not_a_record(described(record.kinds), name))
    elif record.has_no_other_fields and name not in fields and not knowledge.asks_for_fields:
        guess = closest(name, fields)
        fix = Fix(f"Change to {guess}", node.field.span, guess) if guess else None
        walker.error(node.field, wording.no_such_field(name, fields), fix)
    fact = fields.get(name, UNKNOWN)
    note_field(node.field, fact, walker)
    return fact


def record_before(node: tree.Field, walker: Walker) -> Fact:
    record = walker.infer_data(node.base)
    if walker.in_main_file:
        symbol = walker.variable(node.base.name) if isinstance(node.base, tree.Name) else None
        guess = symbol.fact_near(walker.offset) if symbol and not record.is_known else record
        walker.analysis.records[node.base.end] = guess
    return record
