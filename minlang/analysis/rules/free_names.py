"""The names that a function takes from outside, settled once the whole script is known."""

from __future__ import annotations

from minlang.analysis.facts import UNKNOWN, described
from minlang.analysis.rules import unknown_names
from minlang.analysis.rules.arguments import check_user_call
from minlang.analysis.symbols import Symbol, UserFunction
from minlang.analysis.walker import FreeName, Walker
from minlang.library import REGISTRY
from minlang.runtime.messages import wording
from minlang.syntax import Diagnostic, Fix, Span
from minlang.syntax.source import LINE_END


def redefined(walker: Walker) -> frozenset[str]:
    """The names that got another meaning after a function was checked against the first."""
    names, assumed = walker.analysis.top_level, walker.knowledge.assumed
    return frozenset(
        name for name, count in assumed.items() if name in names and len(names[name].callables) > count
    )


def resolve(walker: Walker) -> None:
    for free in walker.knowledge.free_names.values():
        walker.file = free.file
        _resolve(free, walker)
    walker.file = walker.analysis.file


def _resolve(free: FreeName, walker: Walker) -> None:
    node = free.node
    symbol, builtin = walker.top_level(node.name), REGISTRY.lookup(node.name)
    functions = [fact for fact in symbol.callables if "FUNCTION" in fact.kinds]
    if builtin and not any(fact.is_known for fact in symbol.callables):
        walker.note(node, builtin, UNKNOWN)
    elif free.variable is symbol or builtin or any(fact.is_known or not free.is_data for fact in functions):
        fact = functions[0] if len(symbol.callables) == len(functions) == 1 and not builtin else UNKNOWN
        walker.note(node, symbol, fact)
        if free.call and isinstance(fact.function, UserFunction):
            check_user_call(fact.function, *free.call, walker)
    elif free.variable is None and (local := free.scope.find(node.name)):
        # A later `ref` made it a local, perhaps in an earlier round of a loop.
        walker.note(node, local, UNKNOWN)
    else:
        meant = free.variable or _in_outer_code(free) or symbol
        meant.is_read = True
        if meant is not symbol or _exists(symbol):
            walker.note(node, meant, UNKNOWN)
        if finding := _explain(free, symbol, walker):
            walker.findings.add(free.file.source, finding)


def _exists(symbol: Symbol) -> bool:
    return bool(symbol.history) or symbol.is_declared_indeterminate


def _in_outer_code(free: FreeName) -> Symbol | None:
    symbol = free.scope.outer.find(free.node.name) if free.scope.outer else None
    return symbol if symbol and symbol.role != "top-level" else None


def _explain(free: FreeName, symbol: Symbol, walker: Walker) -> Diagnostic | None:
    name, span, local = free.node.name, free.node.span, free.variable
    if name in walker.knowledge.doubtful_names or (
        unknown_names.may_be_defined(name, walker) and not free.is_data
    ):
        return None
    if not local and _in_outer_code(free):
        return Diagnostic(span, wording.needs_import(name), _import("ImportByValue", free))
    if local and local.history and free.call and not local.callables:
        kinds = local.fact_near(span.start).kinds
        return Diagnostic(span, wording.not_a_function(name, described(kinds), kinds))
    if _exists(symbol):
        return Diagnostic(span, wording.needs_top_level(name, not symbol.history), _import("TopLevel", free))
    if local:
        return Diagnostic(span, wording.no_value_yet(name))
    return unknown_names.unknown(free.node, free.scope, walker) if name else None


def _import(keyword: str, free: FreeName) -> Fix:
    """Adds the import before the function's first statement: on a line of its own if that has one."""
    assert free.scope.function is not None
    source, start = free.file.source, free.scope.function.node.body[0].start
    indent = source.text[start - source.position(start)[1] + 1 : start]
    line_end = LINE_END.search(source.text)
    gap = line_end[0] + indent if line_end and not indent.strip() else " "
    statement = f"{keyword} {free.node.name};"
    return Fix(f"Add {statement[:-1]}", Span(start, start), statement + gap)
