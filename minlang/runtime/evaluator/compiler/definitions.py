"""`define` and `func`: laying out a function's frame, and importing names into it."""

from __future__ import annotations

from collections.abc import Iterator

from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.compiler.variables import assignment, reference
from minlang.runtime.evaluator.functions import Body, Closure, Code, Frame, Variable
from minlang.runtime.messages import wording
from minlang.syntax import tree


def _own_nodes(function: tree.Function) -> Iterator[tree.Node]:
    """The nodes of a function's body, without those of the functions inside it."""
    pending: list[tree.Node] = list(reversed(function.body))
    while pending:
        node = pending.pop()
        yield node
        if not isinstance(node, tree.Function):
            pending += reversed(tree.children(node))


def _changed_name(node: tree.Node) -> tree.Name | None:
    if isinstance(node, tree.Assignment | tree.Reference):
        return tree.base_name(node.target)
    return node.name if isinstance(node, tree.Define | tree.RingAssignment) else None


def _import(kind: str, name: tree.Name, inner: Scope, outer: Scope) -> list[Code]:
    """Declares an imported name. If it gets a slot, gives the code that fills it as the function is made."""
    if kind == "toplevel" and inner.names.get(name.name) == inner.top_level(name.name):
        return []
    if name.name in inner.names:
        raise inner.error(wording.imported_twice(name.name), name)
    if kind == "toplevel":
        inner.names[name.name] = inner.top_level(name.name)
        return []
    by_reference = kind == "importbyref"
    inner.names[name.name] = Variable(None, inner.layout.new_slot(), by_reference)
    return [reference(name, outer) if by_reference else outer.compile(name)]


def _body(node: tree.Function, scope: Scope) -> Body:
    routine = Routine("frame, function, call")
    routine.line("if frame[0] > CALL_DEPTH: raise function.too_deep(call)")
    with routine.under("try"):
        scope.write(node.body, routine)
    routine.line("except ScriptError as error: raise function.passed_through(error, call) from None")
    has_locals = scope.layout.size > 1 + node.variadic + len(node.parameters)
    return routine.finish("frame += function.rest" if has_locals else "pass")


def _function(name: str, node: tree.Function, outer: Scope) -> Code:
    inner = outer.inside_function()
    layout, names = inner.layout, inner.names
    if node.variadic:
        names["ARGV"] = Variable(None, layout.new_slot())
    for parameter in node.parameters:
        names[parameter.name.name] = Variable(None, layout.new_slot(), parameter.mode == "ref")
    nodes = list(_own_nodes(node))
    imports = [(n.kind, imported) for n in nodes if isinstance(n, tree.Import) for imported in n.names]
    captured = [code for kind, imported in imports for code in _import(kind, imported, inner, outer)]
    filled = layout.size
    for changed in map(_changed_name, nodes):
        if changed and changed.name not in names:
            names[changed.name] = Variable(None, layout.new_slot())
    body = _body(node, inner)
    unset = [None] * (layout.size - filled)
    place, session = outer.place(node), outer.environment.session

    def make(frame: Frame) -> Closure:
        return Closure(name, node, place, body, [code(frame) for code in captured] + unset, session)

    return make


def _func(node: tree.Function, scope: Scope) -> Code:
    return _function("func", node, scope)


def _define(node: tree.Define, scope: Scope) -> Code:
    return assignment(node.name, _function(node.name.name, node.function, scope), scope)


RULES: Rules = {tree.Function: _func, tree.Define: _define}
