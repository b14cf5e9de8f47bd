"""Makes the tree: one method for each rule or alias of the grammar, taking the rule's parts."""

from functools import partial
from typing import Any, TypeVar

from minlang.syntax import tree
from minlang.syntax.diagnostics import Diagnostic, Fix
from minlang.syntax.numbers import decimal_parts, integer_from_digits
from minlang.syntax.rings import as_ring, parameter_lists
from minlang.syntax.source import Span
from minlang.syntax.tokens import Token
from minlang.syntax.tree import Expression, Name, Statement

Item = TypeVar("Item")
Body = list[Statement]
Parameters = list[tree.Parameter] | Token

_COMMANDS = {"break": tree.Break, "continue": tree.Continue, "skip": tree.Skip}
_ARITHMETIC = (tree.Integer, tree.Decimal, tree.Sum, tree.Product, tree.Power, tree.Unary)


def _chain(
    kind: type[tree.Sum | tree.Product], left: Expression, operator: Token, right: Expression
) -> Expression:
    """A sum or product stays flat however long it grows."""
    if not isinstance(left, kind):
        return kind(left.start, right.end, [left, right], [operator.kind])
    left.operands.append(right)
    left.operators.append(operator.kind)
    left.end = right.end
    return left


class _Lists:
    def empty(self) -> list[Any]:
        return []

    def absent(self) -> None:
        return None

    def single(self, item: Item) -> list[Item]:
        return [item]

    def appended(self, items: list[Item], item: Item) -> list[Item]:
        items.append(item)
        return items

    def separated(self, items: list[Item], _: Token, item: Item) -> list[Item]:
        items.append(item)
        return items

    def unchanged(self, items: list[Item], *_: Token) -> list[Item]:
        return items

    def second(self, _: Token, item: Item) -> Item:
        return item

    program = expressions = unchanged


class _Expressions(_Lists):
    def __init__(self) -> None:
        # Mistakes that the grammar lets through, because a rule against them could not say what is wrong.
        self.diagnostics: list[Diagnostic] = []

    def _report(self, node: tree.Node, message: str) -> None:
        self.diagnostics.append(Diagnostic(node.span, message))

    def name(self, token: Token) -> Name:
        return Name(token.start, token.end, token.value)

    def integer(self, token: Token) -> Expression:
        if not token.value:  # recovery's stand-in for an operand
            return tree.Missing(token.start, token.end)
        return tree.Integer(token.start, token.end, integer_from_digits(token.value))

    def decimal(self, token: Token) -> Expression:
        return tree.Decimal(token.start, token.end, *decimal_parts(token.value))

    def string(self, token: Token) -> Expression:
        return tree.String(token.start, token.end, token.value)

    def terms(self, token: Token) -> Expression:
        return tree.Terms(token.start, token.end)

    def boolean(self, token: Token) -> Expression:
        return tree.Boolean(token.start, token.end, token.kind == "true")

    def group(self, opener: Token, inner: Expression, closer: Token) -> Expression:
        return tree.Group(opener.start, closer.end, inner)

    # Brackets make a Group, so a left operand of the same class is the chain being read, and grows in place.

    add = staticmethod(partial(_chain, tree.Sum))
    multiply = staticmethod(partial(_chain, tree.Product))

    def logical(self, left: Expression, operator: Token, right: Expression) -> Expression:
        if type(left) is not tree.Logical or left.operator != operator.kind:
            return tree.Logical(left.start, right.end, operator.kind, [left, right])
        left.operands.append(right)
        left.end = right.end
        return left

    def cartesian_product(self, left: Expression, _: Token, right: Expression) -> Expression:
        if type(left) is not tree.CartesianProduct:
            return tree.CartesianProduct(left.start, right.end, [left, right])
        left.operands.append(right)
        left.end = right.end
        return left

    def power(self, base: Expression, _: Token, exponent: Expression) -> Expression:
        return tree.Power(base.start, exponent.end, base, exponent)

    def unary(self, operator: Token, operand: Expression) -> Expression:
        return tree.Unary(operator.start, operand.end, operator.kind, operand)

    def comparison(self, left: Expression, operator: Token, right: Expression) -> Expression:
        return tree.Comparison(left.start, right.end, operator.kind, left, right)

    def value_range(self, first: Expression, _: Token, last: Expression) -> Expression:
        return tree.Range(first.start, last.end, first, last)

    def list_of(self, opener: Token, items: list[Expression], closer: Token) -> Expression:
        return tree.List(opener.start, closer.end, items)

    def selection(self, *parts: Any) -> Expression:
        opener, variable, _, source, _, condition, closer = parts
        return tree.Comprehension(opener.start, closer.end, None, variable, source, condition)

    def comprehension(self, *parts: Any) -> Expression:
        opener, element, _, variable, _, source, *filtered, closer = parts
        condition = filtered[1] if filtered else None
        return tree.Comprehension(opener.start, closer.end, element, variable, source, condition)

    def entry(self, name: Name, _: Token, value: Expression) -> tree.RecordField:
        return tree.RecordField(name.start, value.end, name, value)

    def record(self, word: Token, _: Token, entries: list[tree.RecordField], closer: Token) -> Expression:
        self._check_distinct([entry.name for entry in entries], "field")
        return tree.Record(word.start, closer.end, entries)

    def call(
        self, function: Expression, opener: Token, arguments: list[Expression], end: Token
    ) -> Expression:
        if isinstance(function.inner if type(function) is tree.Group else function, _ARITHMETIC):
            fix = Fix("Insert `*`", Span(function.end, opener.start), "*")
            message = "a product needs `*` before this bracket, as in `2*(x+1)`"
            self.diagnostics.append(Diagnostic(opener.span, message, fix))
        return tree.Call(function.start, end.end, function, arguments)

    def reference(self, word: Token, target: Expression) -> Expression:
        if not tree.base_name(target):
            self._report(target, "`ref` needs a variable, or an entry or field of one")
        return tree.Reference(word.start, target.end, target)

    def index(self, base: Expression, _: Token, indices: list[Expression], closer: Token) -> Expression:
        return tree.Index(base.start, closer.end, base, indices)

    def field(self, base: Expression, _: Token, name: Name) -> Expression:
        return tree.Field(base.start, name.end, base, name)

    def parameter(self, *parts: Any) -> tree.Parameter:
        *words, name = parts
        if not words:
            return tree.Parameter(name.start, name.end, name, "value")
        return tree.Parameter(words[0].start, name.end, name, "opt" if words[0].kind == "opt" else "ref")

    def function(self, *parts: Any) -> tree.Function:
        word, _, parameters, _, body, closer = parts
        if isinstance(parameters, Token):
            return tree.Function(word.start, closer.end, [], True, body)
        self._check_distinct([parameter.name for parameter in parameters], "argument")
        for before, after in zip(parameters, parameters[1:], strict=False):
            if before.mode == "opt" and after.mode != "opt":
                self._report(after, f"`{after.name.name}` follows an optional argument; put those last")
        return tree.Function(word.start, closer.end, parameters, False, body)

    def _check_distinct(self, names: list[Name], noun: str) -> None:
        seen = set()
        for name in names:
            if name.name in seen:
                self._report(name, f"the {noun} `{name.name}` is named twice")
            seen.add(name.name)


class Builder(_Expressions):
    def terminated(self, body: Body, statement: Statement, semicolon: Token) -> Body:
        statement.end = semicolon.end
        return self.appended(body, statement)

    def help(self, token: Token) -> Statement:
        return tree.Help(token.start, token.end, token.value)

    def evaluate(self, value: Expression) -> Statement:
        return tree.Evaluate(value.start, value.end, value)

    def assignment(self, target: Expression, _: Token, value: Expression) -> Statement:
        if tree.base_name(target):
            return tree.Assignment(target.start, value.end, target, value)
        message = "only a variable, or an entry or field of one, can stand before `:=`"
        if isinstance(target, tree.Call):
            message += "; a function is written `define F(x) return x^2; enddefine;`, and an entry `L[i]`"
        self._report(target, message)
        return tree.Evaluate(target.start, value.end, value)

    def ring(
        self, expression: Expression, _: Token | None = None, order: Expression | None = None
    ) -> Expression:
        ring = as_ring(expression, order, self._report)
        # The brackets of `ZZ/(7)(t)` lack no `*`.
        for field in parameter_lists(ring):
            gap = range(field.callee.end, field.parameters[0].start)
            self.diagnostics[:] = [each for each in self.diagnostics if each.span.start not in gap]
        return ring

    def ring_assignment(self, name: Name, _: Token, ring: Expression) -> Statement:
        return tree.RingAssignment(name.start, ring.end, name, ring)

    def use(self, word: Token, ring: Expression) -> Statement:
        return tree.Use(word.start, ring.end, None, ring)

    def use_named(self, word: Token, name: Name, _: Token, ring: Expression) -> Statement:
        return tree.Use(word.start, ring.end, name, ring)

    def print_values(
        self, word: Token, values: list[Expression], _: Token | None = None, stream: Expression | None = None
    ) -> Statement:
        end = (stream or (values[-1] if values else word)).end
        return tree.Print(word.start, end, values, word.kind == "println", stream)

    def elif_branch(self, *parts: Any) -> list[tree.Branch]:
        branches, word, condition, then, body = parts
        return self.appended(branches, _branch(word, condition, then, body))

    def if_block(self, *parts: Any) -> Statement:
        word, condition, then, body, elifs, otherwise, closer = parts
        return tree.If(word.start, closer.end, [_branch(word, condition, then, body), *elifs], otherwise)

    def for_loop(self, *parts: Any) -> Statement:
        word, variable, _, first, _, last, step, _, body, closer = parts
        return tree.For(word.start, closer.end, variable, first, last, step, body)

    def foreach_loop(self, *parts: Any) -> Statement:
        word, variable, _, source, _, body, closer = parts
        return tree.Foreach(word.start, closer.end, variable, source, body)

    def while_loop(
        self, word: Token, condition: Expression, _: Token, body: Body, closer: Token
    ) -> Statement:
        return tree.While(word.start, closer.end, condition, body)

    def repeat_loop(
        self, word: Token, body: Body, closer: Token, until: Expression | None = None
    ) -> Statement:
        return tree.Repeat(word.start, (until or closer).end, body, until)

    def block(self, word: Token, body: Body, closer: Token) -> Statement:
        return tree.Block(word.start, closer.end, body)

    def try_block(self, *parts: Any) -> Statement:
        word, body, _, variable, _, handler, closer = parts
        return tree.Try(word.start, closer.end, body, variable, handler)

    def define(self, word: Token, name: Name, *parts: Any) -> Statement:
        function = self.function(parts[0], *parts)  # it starts at its bracket, after the name
        return tree.Define(word.start, function.end, name, function)

    def return_value(self, word: Token, value: Expression | None = None) -> Statement:
        return tree.Return(word.start, (value or word).end, value)

    def command(self, word: Token) -> Statement:
        return _COMMANDS.get(word.kind, tree.Quit)(word.start, word.end)

    def imports(self, word: Token, names: list[Name]) -> Statement:
        return tree.Import(word.start, names[-1].end, word.kind, names)

    def source_file(self, word: Token, path: Expression) -> Statement:
        return tree.SourceFile(word.start, path.end, path)

    def describe(self, word: Token, value: Expression) -> Statement:
        return tree.Describe(word.start, value.end, value)


def _branch(word: Token, condition: Expression, then: Token, body: Body) -> tree.Branch:
    return tree.Branch(word.start, body[-1].end if body else then.end, condition, body)
