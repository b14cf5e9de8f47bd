"""Finds the declaration of a polynomial ring in what the grammar read as an expression."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from minlang import limits
from minlang.syntax import tree
from minlang.syntax.tree import Expression

Report = Callable[[tree.Node, str], None]

ORDERINGS = ("Lex", "DegLex", "DegRevLex")


def as_ring(expression: Expression, ordering: Expression | None, report: Report) -> Expression:
    ring = _declaration(expression, report, 0)
    if ordering is None:
        return ring
    if isinstance(ring, tree.PolynomialRing):
        ring.ordering, ring.end = _ordering(ordering, report), ordering.end
    else:
        report(ordering, "an ordering goes after a list of indeterminates, as in `QQ[x,y], Lex`")
    return ring


class ParameterList(NamedTuple):
    """`K(a,b)` or `ZZ/(p)(t)` where a ring is wanted. If the callee's value is a function, it is a call."""

    callee: Expression
    coefficients: Expression
    parameters: list[tree.Indeterminate]


def parameter_list(ring: Expression) -> ParameterList | None:
    while isinstance(ring, tree.Group):
        ring = ring.inner
    match ring:
        case tree.Call(function=callee, arguments=items):
            coefficients = callee
        case tree.Product(
            operands=[*first, tree.Call(function=callee, arguments=items)], operators=[*_, "/"]
        ):
            coefficients = tree.Product(ring.start, callee.end, [*first, callee], ring.operators)
        case _:
            return None
    groups = [_indeterminates(item, lambda *_: None) for item in items]
    if not groups or not all(groups):
        return None
    return ParameterList(callee, coefficients, [each for group in groups for each in group])


def parameter_lists(ring: Expression) -> Iterator[ParameterList]:
    """Those of a declaration and of its coefficients, from the right."""
    while isinstance(ring, tree.PolynomialRing):
        ring = ring.coefficients
    while found := parameter_list(ring):
        yield found
        ring = found.coefficients


def _declaration(expression: Expression, report: Report, depth: int) -> Expression:
    match expression:
        case tree.Index(base=coefficients, indices=items):
            pass
        case tree.Product(operands=[*first, tree.Index(base=last, indices=items)], operators=[*_, "/"]):
            coefficients = tree.Product(expression.start, last.end, [*first, last], expression.operators)
        case _:
            return expression
    if _is_list_entry(coefficients, items) or depth > limits.NESTING // 10:
        return expression
    indeterminates = [each for item in items for each in _indeterminates(item, report)]
    coefficients = _declaration(coefficients, report, depth + 1)
    return tree.PolynomialRing(expression.start, expression.end, coefficients, indeterminates, None)


def _is_list_entry(base: Expression, items: list[Expression]) -> bool:
    """`Use Rings[2]` and `Use P/Ideals[n+1]` declare nothing."""
    if isinstance(base, tree.Name) and base.name in ("QQ", "ZZ"):
        return False
    return all(isinstance(item, tree.Integer | tree.String | tree.Sum | tree.Call) for item in items)


def _indeterminates(item: Expression, report: Report) -> list[tree.Indeterminate]:
    start, end = item.span
    match item:
        case tree.Name():
            return [tree.Indeterminate(start, end, item, [])]
        case tree.Index(base=tree.Name() as name):
            return [tree.Indeterminate(start, end, name, item.indices)]
        case tree.Range(first=tree.Name(name=first), last=tree.Name(name=last)) if _in_order(first, last):
            names = [tree.Name(start, end, chr(code)) for code in range(ord(first), ord(last) + 1)]
            return [tree.Indeterminate(start, end, name, []) for name in names]
        case tree.Range(
            first=tree.Index(base=tree.Name() as name, indices=[low]),
            last=tree.Index(base=tree.Name(name=other), indices=[high]),
        ) if name.name == other:
            return [tree.Indeterminate(start, end, name, [tree.Range(low.start, high.end, low, high)])]
    report(item, "expected an indeterminate, such as `x`, `x[1..5]` or `a..d`")
    return []


def _in_order(first: str, last: str) -> bool:
    return len(first) == len(last) == 1 and ("a" <= first <= last <= "z" or "A" <= first <= last <= "Z")


def _ordering(ordering: Expression, report: Report) -> tree.Ordering | None:
    spellings = {name.lower(): name for name in ORDERINGS}
    match ordering:
        case tree.Name(name=name) if name.lower() in spellings:
            return tree.Ordering(ordering.start, ordering.end, spellings[name.lower()], [])
        case tree.Call(function=tree.Name(name=name), arguments=[_, *_]) if name.lower() == "elim":
            eliminated = [each for item in ordering.arguments for each in _indeterminates(item, report)]
            return tree.Ordering(ordering.start, ordering.end, "Elim", eliminated)
    report(
        ordering,
        "expected an ordering: `Lex`, `DegLex`, `DegRevLex` or `Elim(x)`; for any other, use `NewPolyRing`",
    )
    return None
