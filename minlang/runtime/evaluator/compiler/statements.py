"""Statements that print, and those that steer the run."""

from __future__ import annotations

from minlang.runtime.builtins.dispatch import BuiltinFunction
from minlang.runtime.evaluator.compiler.rings import is_ring_declaration
from minlang.runtime.evaluator.compiler.scope import Host, Rules, Scope
from minlang.runtime.evaluator.compiler.variables import lookup
from minlang.runtime.evaluator.functions import Closure, Code, Frame
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError, Quit, ScriptError
from minlang.runtime.values.printing import literal, show
from minlang.runtime.values.types import Value, described, type_name
from minlang.syntax import tree


def shown(node: tree.Evaluate, scope: Scope) -> Code:
    """A bare expression that is no call."""
    value = _bare(node.value, scope)
    return lambda frame: scope.show(value(frame), node)


def _bare(node: tree.Expression, scope: Scope) -> Code:
    """`n = 3;` where n has no value was surely meant to assign."""
    value = scope.compile(node)
    if not (isinstance(node, tree.Comparison) and node.operator == "=" and isinstance(node.left, tree.Name)):
        return value
    name, look_up = node.left.name, lookup(node.left, scope)
    sign = "::=" if is_ring_declaration(node.right, scope) else ":="

    def compare(frame: Frame) -> Value:
        if look_up(frame) is None and scope.environment.get(name) is None:
            raise scope.error(wording.compares_unset(name, sign), node)
        return value(frame)

    return compare


def _output_stream(value: Value) -> Value:
    if type_name(value) != "OSTREAM":
        raise EvaluationError(wording.not_a_stream(described(value)))
    return value


def _print(node: tree.Print, scope: Scope) -> Code:
    values = [scope.compile(value) for value in node.values]
    last = len(values) - 1
    end, session = "\n" * node.newline, scope.environment.session
    stream = node.stream and scope.applying(_output_stream, node.stream, scope.compile(node.stream))

    def write(frame: Frame) -> None:
        output = stream(frame) if stream else session
        # Each value is written before the next is computed, which may take long or print too.
        try:
            for i, value in enumerate(values):
                output.write(show(value(frame)) + (end if i == last else ""))
            if not values:
                output.write(end)
        except Exception as error:
            raise scope.locate(error, node) from None

    return write


def _host(scope: Scope) -> Host:
    assert scope.host is not None
    return scope.host


def _source(node: tree.SourceFile, scope: Scope) -> Code:
    def source(path: Value) -> None:
        if not isinstance(path, str):
            raise EvaluationError(f"`source` needs a file's name in quotes, not {described(path)}")
        try:
            _host(scope).run_file(scope.environment.session.directory / path)
        except ScriptError as error:
            error.callers.append(("in the file sourced at", scope.place(node)))
            raise

    return scope.applying(source, node, scope.compile(node.path))


def _description(value: Value) -> str:
    if isinstance(value, BuiltinFunction):
        from minlang.runtime.builtins import manual

        return manual.entry(value.builtin)
    return value.definition if isinstance(value, Closure) else f"{type_name(value)}: {literal(value)}"


def _describe(node: tree.Describe, scope: Scope) -> Code:
    def describe(value: Value) -> None:
        scope.environment.session.write(_description(value) + "\n")

    return scope.applying(describe, node, scope.compile(node.value))


def _help(node: tree.Help, scope: Scope) -> Code:
    def explain() -> None:
        scope.environment.session.write(_host(scope).help(node.topic) + "\n")

    return scope.applying(explain, node)


def _quit(node: tree.Quit, scope: Scope) -> Code:
    def leave(frame: Frame) -> None:
        raise Quit

    return leave


RULES: Rules = {
    tree.Print: _print,
    tree.SourceFile: _source,
    tree.Describe: _describe,
    tree.Help: _help,
    tree.Quit: _quit,
}
