"""Calls of built-ins, of the user's functions and of homomorphisms."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from minlang.algebra.rings import Homomorphism
from minlang.limits import CALL_DEPTH
from minlang.runtime.compiler.integers import Operand, operand_of
from minlang.runtime.compiler.scope import Scope, compiles
from minlang.runtime.compiler.shortcuts import SHORTCUTS
from minlang.runtime.compiler.unknown_names import explain
from minlang.runtime.compiler.variables import fallback, reference, root
from minlang.runtime.dispatch import BuiltinFunction
from minlang.runtime.errors import EvaluationError, ScriptError
from minlang.runtime.functions import RETURN_NOTHING, Closure, Code, Frame, shape, too_deep
from minlang.runtime.homomorphisms import image
from minlang.runtime.values import Function, Reference, Value, described, type_name
from minlang.syntax import tree


class CallSite:
    """One call in a script. `in_general` serves every function; the other closures are its quick cases."""

    def __init__(self, node: tree.Call, scope: Scope, use: Literal["value", "statement", "return"]) -> None:
        self.node = node
        self.scope = scope
        self.use = use
        self.callee = scope.compile(node.function)
        self.targets = [a.target if isinstance(a, tree.Reference) else a for a in node.arguments]
        self.marked = {i for i, a in enumerate(node.arguments) if isinstance(a, tree.Reference)}
        self.operands = [operand_of(target, scope) for target in self.targets]
        self._references: dict[int, Callable[[Frame], Reference]] = {}

    def code(self) -> Code:
        name = self.node.function
        if not isinstance(name, tree.Name):
            return self.in_general
        scope = self.scope
        cells, slot, is_reference = scope.variable(name.name) or scope.top_level(name.name)
        builtin = scope.environment.builtin(name.name)
        if cells and builtin is not None and not builtin.builtin.is_constant:
            return self.to_builtin(builtin, cells, slot)
        return self.in_general if is_reference else self.to_closure(cells, slot)

    def in_general(self, frame: Frame) -> Value:
        function = self.function(frame)
        try:
            if isinstance(function, Closure):
                inner = function.frame(frame[0] + 1, self.arguments(function, frame))
            elif isinstance(function, BuiltinFunction):
                return self.deliver(function.apply(self.arguments(function, frame)), function)
            elif len(self.operands) == 1:
                return self.deliver(image(function, self.operands[0].code(frame)), function)
            else:
                raise EvaluationError("a homomorphism takes one argument; put several in a list")
            if frame[0] >= CALL_DEPTH:
                raise too_deep()
        except Exception as error:
            raise self.scope.locate(error, self.node) from None
        try:
            result = function.body(inner)
        except ScriptError as error:
            raise self.passing(error, function) from None
        return self.deliver(result, function)

    def function(self, frame: Frame) -> Value:
        node = self.node.function
        value = self.callee(frame)
        if isinstance(value, Function | Homomorphism):
            return value
        # `gens := gens(I)` in a loop: a value that cannot be called does not hide a function from a call.
        hidden = fallback(node.name, self.scope) if isinstance(node, tree.Name) else None
        if isinstance(hidden, Function):
            return hidden
        is_scalar = type_name(value) in ("INT", "RAT", "RINGELEM")
        advice = "; a product needs `*`" if is_scalar else "; an index goes in [ ]" * isinstance(value, list)
        subject = node.name if isinstance(node, tree.Name) else "this"
        raise self.scope.error(f"{subject} is {described(value)}, not a function{advice}", node)

    def arguments(self, function: Closure | BuiltinFunction, frame: Frame) -> list[Value]:
        """As in CoCoA, the word `ref` may be left out of a call."""
        by_reference = function.ref_positions
        if not self.marked <= by_reference:
            unwanted = self.node.arguments[min(self.marked - by_reference)]
            raise self.scope.error(
                f"{function.name} does not change this argument; leave out `ref`", unwanted
            )
        return [
            self.reference(i, function, frame) if i in by_reference else operand.code(frame)
            for i, operand in enumerate(self.operands)
        ]

    def reference(self, position: int, function: Function, frame: Frame) -> Reference:
        target = self.targets[position]
        if position not in self._references:
            if not isinstance(root(target), tree.Name):
                raise self.scope.error(
                    f"{function.name} changes this argument, so it must be a variable", target
                )
            # Its indices are compiled already, so the frame does not grow.
            self._references[position] = reference(target, self.scope)
        place = self._references[position](frame)
        if isinstance(function, BuiltinFunction) and isinstance(target, tree.Name) and place.get() is None:
            raise self.scope.error(explain(target.name, self.scope), target)
        return place

    def deliver(self, result: Value, function: Function) -> Value:
        """What the call's code gives, by the use that is made of the call."""
        is_void = result is None or result is RETURN_NOTHING
        if self.use == "statement":
            return None if is_void else self.scope.show(result, self.node)
        if is_void and self.use == "value":
            raise self.scope.error(f"{function.name} returns no value, and one is needed here", self.node)
        return RETURN_NOTHING if is_void else result

    def passing(self, error: ScriptError, function: Closure) -> ScriptError:
        error.callers.append((f"in {function.name}, called at", self.scope.place(self.node)))
        return error.with_traceback(None)

    def to_closure(self, cells: list[Value] | None, slot: int) -> Code:
        operands = [
            Operand(reference(target, self.scope)) if position in self.marked else self.operands[position]
            for position, target in enumerate(self.targets)
        ]
        # A plain tuple unpacks more quickly than a named one.
        arguments = [(code, holder, i) for code, holder, i in operands]
        expected, is_statement = shape(len(operands), self.marked), self.use == "statement"

        def call(frame: Frame) -> Value:
            function, depth = (cells or frame)[slot], frame[0] + 1
            if type(function) is not Closure or function.shape is not expected or depth > CALL_DEPTH:
                return self.in_general(frame)
            inner = [depth]
            for code, holder, i in arguments:
                value = (holder or frame)[i] if i else None
                inner.append(code(frame) if value is None else value)
            if function.rest:
                inner += function.rest
            body = function.body
            try:
                result = body(inner)
            except ScriptError as error:
                raise self.passing(error, function) from None
            is_usual = result is None if is_statement else result is not None and result is not RETURN_NOTHING
            return result if is_usual else self.deliver(result, function)

        return call

    def to_builtin(self, builtin: BuiltinFunction, cells: list[Value], slot: int) -> Code:
        """The top-level variable at `slot` hides the built-in once it has a value."""
        if builtin.name in SHORTCUTS and (shortcut := SHORTCUTS[builtin.name](self, builtin, cells, slot)):
            return shortcut
        if builtin.ref_positions or self.marked or len(self.operands) not in (1, 2):
            return self.in_general
        first, first_cells, i = self.operands[0]
        second = self.operands[1].code if len(self.operands) == 2 else None
        known, is_statement = builtin.by_classes, self.use == "statement"

        def call(frame: Frame) -> Value:
            a = (first_cells or frame)[i] if i else None
            if cells[slot] is not None:
                return self.in_general(frame)
            if a is None:
                a = first(frame)
            try:
                if second is None:
                    result = (known.get((type(a),)) or builtin)(a)
                else:
                    b = second(frame)
                    result = (known.get((type(a), type(b))) or builtin)(a, b)
            except Exception as error:
                raise self.scope.locate(error, self.node) from None
            return self.deliver(result, builtin) if result is None or is_statement else result

        return call


@compiles(tree.Call)
def _call(node: tree.Call, scope: Scope) -> Code:
    return CallSite(node, scope, "value").code()
