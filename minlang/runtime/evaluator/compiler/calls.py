"""Calls of built-ins, of the user's functions and of homomorphisms."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from minlang.algebra.rings import Homomorphism
from minlang.errors import MinlangError
from minlang.runtime.builtins.dispatch import BuiltinFunction
from minlang.runtime.evaluator.compiler.constructs import Construct, Inlined
from minlang.runtime.evaluator.compiler.operations import Operation
from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.compiler.unknown_names import explain
from minlang.runtime.evaluator.compiler.variables import fallback, lookup, reference
from minlang.runtime.evaluator.functions import RETURN_NOTHING, Closure, Frame, shape
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.homomorphisms import image
from minlang.runtime.values.types import Function, Reference, Value, described, type_name
from minlang.syntax import tree


class CallSite:
    """One call in a script. `in_general` serves every function, and `text` adds the quick cases."""

    def __init__(self, node: tree.Call, scope: Scope, use: Literal["value", "statement", "return"]) -> None:
        self.node = node
        self.scope = scope
        self.use = use
        self.targets = [a.target if isinstance(a, tree.Reference) else a for a in node.arguments]
        self.marked = {i for i, a in enumerate(node.arguments) if isinstance(a, tree.Reference)}
        self._callee = scope.compile(node.function)
        self._values = [scope.compile(target) for target in self.targets]
        self._references: dict[int, Callable[[Frame], Reference]] = {}
        name = node.function.name if isinstance(node.function, tree.Name) else ""
        self._variable = scope.variable(name) or scope.top_level(name)
        builtin = scope.environment.builtin(name) if self._variable.cells else None
        self.builtin = None if builtin is None or builtin.builtin.is_constant else builtin
        """The built-in that is called, unless a top-level variable comes to hide it."""
        self._place = scope.place(node)

    def in_general(self, frame: Frame) -> Value:
        function = self._function(frame)
        try:
            if isinstance(function, Closure):
                inner = function.frame(frame[0] + 1, self._arguments(function, frame))
                result = function.body(inner, function, self._place)
            elif isinstance(function, Homomorphism):
                result = self._image(function, frame)
            elif function.name == "IsDefined" and len(self.targets) == 1:
                result = self._is_defined(frame)
            else:
                result = function.apply(self._arguments(function, frame))
        except Exception as error:
            raise self.scope.locate(error, self.node) from None
        return self._deliver(result, function)

    def _function(self, frame: Frame) -> Value:
        node, value = self.node.function, self._callee(frame)
        if isinstance(value, Function | Homomorphism):
            return value
        # `gens := gens(I)` in a loop: a value that cannot be called does not hide a function from a call.
        hidden = fallback(node.name, self.scope) if isinstance(node, tree.Name) else None
        if isinstance(hidden, Function):
            return hidden
        subject = node.name if isinstance(node, tree.Name) else "this"
        raise self.scope.error(wording.not_a_function(subject, described(value), {type_name(value)}), node)

    def _arguments(self, function: Closure | BuiltinFunction, frame: Frame) -> list[Value]:
        """As in CoCoA, the word `ref` may be left out of a call."""
        by_reference = function.ref_positions
        if not self.marked <= by_reference:
            unwanted = self.node.arguments[min(self.marked - by_reference)]
            raise self.scope.error(wording.needless_ref(function.name), unwanted)
        return [
            self.reference(i, function, frame) if i in by_reference else value(frame)
            for i, value in enumerate(self._values)
        ]

    def reference(self, position: int, function: Function, frame: Frame) -> Reference:
        target = self.targets[position]
        if position not in self._references:
            if not tree.base_name(target):
                raise self.scope.error(wording.needs_variable(function.name), target)
            # Its indices are compiled already, so the frame does not grow.
            self._references[position] = reference(target, self.scope)
        place = self._references[position](frame)
        if isinstance(function, BuiltinFunction) and isinstance(target, tree.Name) and place.get() is None:
            raise self.scope.error(explain(target.name, self.scope), target)
        return place

    def _image(self, phi: Homomorphism, frame: Frame) -> Value:
        if len(self._values) != 1:
            raise EvaluationError("a homomorphism takes one argument; put several in a list")
        return image(phi, self._values[0](frame))

    def _is_defined(self, frame: Frame) -> bool:
        """A call of IsDefined, whose argument, unlike any other, need not have a value."""
        target = self.targets[0]
        if isinstance(target, tree.Name):
            return lookup(target, self.scope)(frame) is not None
        try:
            self._values[0](frame)
        except MinlangError:
            if isinstance(target, tree.Field | tree.Index):
                return False
            raise
        return True

    def _deliver(self, result: Value, function: Function) -> Value:
        """What the call gives, by the use that is made of it."""
        is_void = result is None or result is RETURN_NOTHING
        if self.use == "statement":
            return None if is_void else self.scope.show(result, self.node)
        if is_void and self.use == "value":
            raise self.scope.error(wording.returns_nothing(function.name), self.node)
        return RETURN_NOTHING if is_void else result

    def is_not_hidden(self, routine: Routine) -> str:
        return f"{routine.cell(self._variable)} is None"

    def text(self, routine: Routine) -> str:
        general, builtin = routine.calling(self.in_general), self.builtin
        if builtin is None:
            return self._closure_text(routine, general)
        if self.marked or builtin.ref_positions or builtin.name == "IsDefined":
            return general

        def call(*values: Value) -> Value:
            result = (builtin.by_classes.get(tuple(map(type, values))) or builtin)(*values)
            return self._deliver(result, builtin) if result is None or self.use == "statement" else result

        operation = Operation(call, self.targets, self.node, "" if self.use == "statement" else builtin.name)
        return f"({operation.text(self.scope, routine)} if {self.is_not_hidden(routine)} else {general})"

    def _closure_text(self, routine: Routine, general: str) -> str:
        earlier = len(routine.temporaries)
        arguments = ["frame[0] + 1", *[self._argument_text(i, routine) for i in range(len(self.targets))]]
        place = routine.constant(self._place)
        if self.marked:
            # In `F(ref L, L[1])` a temporary holds L, which F would then have to copy.
            place = " or ".join([*(f"({name} := None)" for name in routine.temporaries[earlier:]), place])
        function, body, result = routine.temporary(), routine.local(), routine.temporary()
        expected, cell = routine.constant(shape(len(self.targets), self.marked)), routine.cell(self._variable)
        fits = f"type({function} := {cell}) is Closure and {function}.shape is {expected}"
        call = f"({result} := ({body} := {function}.body)([{', '.join(arguments)}], {function}, {place}))"
        is_usual = "is None" if self.use == "statement" else f"is not None and {result} is not RETURN_NOTHING"
        delivered = f"{routine.constant(self._deliver)}({result}, {function})"
        return f"(({result} if {call} {is_usual} else {delivered}) if {fits} else {general})"

    def _argument_text(self, position: int, routine: Routine) -> str:
        target = self.targets[position]
        if position not in self.marked:
            return self.scope.text(target, routine)
        variable = self.scope.variable(target.name) if isinstance(target, tree.Name) else None
        if variable is None or variable.cells is not None:
            return routine.calling(reference(target, self.scope))
        return routine.cell(variable) if variable.is_reference else f"SlotReference((frame, {variable.slot}))"


def _call(node: tree.Call, scope: Scope) -> Construct:
    site = CallSite(node, scope, "value")
    return Inlined(site.in_general, site.text)


RULES: Rules = {tree.Call: _call}
