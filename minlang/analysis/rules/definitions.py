"""`define` and `func`: a function's parameters, imports and locals."""

from __future__ import annotations

from collections.abc import Iterator

from minlang.analysis.facts import ANY_KIND, FUNCTION, LIST, UNKNOWN, VOID, Fact, join_all
from minlang.analysis.flow import Flow
from minlang.analysis.rules import variables
from minlang.analysis.symbols import Scope, Symbol, UserFunction
from minlang.analysis.walker import Walker, infers, walks
from minlang.runtime.messages import wording
from minlang.syntax import Span, tree

_SIMPLE = (tree.Assignment, tree.Evaluate, tree.Print, tree.Return)


@infers(tree.Function)
def _func(node: tree.Function, walker: Walker) -> Fact:
    function = UserFunction("func", node, walker.file.source, walker.statement.start, walker.is_damaged(node))
    _walk_function(function, walker)
    return Fact(FUNCTION.kinds, function=function)


@walks(tree.Define)
def _define(node: tree.Define, walker: Walker) -> None:
    function = UserFunction(
        node.name.name, node.function, walker.file.source, node.start, walker.is_damaged(node)
    )
    variables.assign(node.name, Fact(FUNCTION.kinds, function=function), walker)
    _walk_function(function, walker)


def _walk_function(function: UserFunction, walker: Walker) -> None:
    node = function.node
    # An unfinished function reaches to the end of the text, and a finished one not past its last word.
    span = Span(node.start, node.end if function.is_damaged else node.end - 1)
    scope = Scope(walker.file.source, span, None, function, walker.scope)
    statements = list(_own_statements(node.body))
    around = walker.flow, walker.in_loop
    _declare_parameters(scope, node)
    for statement in statements:
        if isinstance(statement, tree.Import):
            _import(statement, scope, walker)
    walker.flow, walker.in_loop = Flow(), False
    with walker.inside(scope):
        for parameter in node.parameters:
            symbol = scope.names[parameter.name.name]
            variables.define(parameter.name, symbol, Fact(ANY_KIND, parameter=symbol), walker)
        for name in filter(None, map(_assigned_name, statements)):
            variables.variable_to_change(name, walker)
        walker.walk(node.body)
    walker.flow, walker.in_loop = around
    values = [fact for fact in function.returned if fact != VOID]
    if not function.is_damaged:
        function.result = join_all(values) if values else UNKNOWN if _never_returns(node) else VOID


def _never_returns(node: tree.Function) -> bool:
    match node.body:
        case [*_, tree.Quit() | tree.Evaluate(value=tree.Call(function=tree.Name(name="error" | "Error")))]:
            return True
    return False


def _declare_parameters(scope: Scope, node: tree.Function) -> None:
    if node.variadic:
        scope.declare("ARGV", "parameter").fact = LIST
    for parameter in node.parameters:
        scope.declare(parameter.name.name, "parameter")


def _own_statements(body: list[tree.Statement]) -> Iterator[tree.Statement]:
    """Those of a function, at any depth, without those of the functions inside it."""
    pending: list[tree.Node] = list(reversed(body))
    while pending:
        node = pending.pop()
        if isinstance(node, tree.Statement):
            yield node
        if not isinstance(node, _SIMPLE):
            pending += [
                each for each in reversed(tree.children(node)) if not isinstance(each, tree.Expression)
            ]


def _assigned_name(statement: tree.Statement) -> str | None:
    if isinstance(statement, tree.Assignment) and (name := tree.base_name(statement.target)):
        return name.name
    return statement.name.name if isinstance(statement, tree.Define | tree.RingAssignment) else None


def _import(statement: tree.Import, scope: Scope, walker: Walker) -> None:
    """The walker still stands outside the function, which is where imports are read."""
    for name in statement.names:
        is_top_level = statement.kind == "toplevel"
        if name.name in scope.names and not (is_top_level and scope.names[name.name].role == "top-level"):
            walker.refuse(name, wording.imported_twice(name.name))
        elif is_top_level:
            scope.names[name.name] = walker.top_level(name.name)
            walker.note(name, scope.names[name.name], UNKNOWN)
        else:
            _capture(name, scope, statement.kind == "importbyref", walker)


def _capture(name: tree.Name, scope: Scope, by_reference: bool, walker: Walker) -> None:
    symbol = scope.declare(name.name, "imported")
    symbol.original = walker.variable(name.name)
    if by_reference and not walker.scope.function:
        symbol.original = variables.variable_to_change(name.name, walker)
    if by_reference and symbol.original:
        symbol.is_volatile = symbol.original.is_volatile = True
    symbol.fact = variables.read(name, walker)._replace(parameter=None)
    if symbol.original is None:
        symbol.original = walker.analysis.top_level.get(name.name)


def report_unused_locals(walker: Walker) -> None:
    """Comes last, since a name in an inner function may have been meant to read one."""
    for each in walker.analysis.occurrences:
        node, symbol = each.node, each.meaning
        if (
            each.is_definition
            and isinstance(symbol, Symbol)
            and _is_unused(symbol)
            and each.source is walker.file.source
        ):
            symbol.is_read = True
            walker.analysis.unused.add(node.span)
            walker.hint(node.span, f"{node.name} is never used")


def _is_unused(symbol: Symbol) -> bool:
    function = symbol.scope.function if symbol.scope else None
    is_sound_local = symbol.role == "local" and function is not None and not function.is_damaged
    return is_sound_local and not symbol.is_read and not symbol.name.startswith("_")
