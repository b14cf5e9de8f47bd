"""Reading elements of a ring from a string, as RingElem does."""

from __future__ import annotations

from minlang import limits, syntax
from minlang.algebra.rings import Ring, RingElement
from minlang.control.recursion import room_for
from minlang.runtime.builtins.registry import Registry
from minlang.runtime.builtins.session import Session
from minlang.runtime.evaluator.compiler.operations import LONG_CHAIN
from minlang.runtime.evaluator.compiler.rules import RULES
from minlang.runtime.evaluator.compiler.scope import Scope
from minlang.runtime.evaluator.environment import Environment
from minlang.runtime.messages.errors import EvaluationError, InternalError, ScriptError
from minlang.runtime.messages.spelling import did_you_mean
from minlang.runtime.values.printing import brief
from minlang.runtime.values.types import SCALARS, type_name
from minlang.syntax import ParseError, Source, tree

_FRAMES_A_LEVEL = 6 * LONG_CHAIN
_ARITHMETIC = (
    tree.Integer,
    tree.Decimal,
    tree.Index,
    tree.Group,
    tree.Sum,
    tree.Terms,
    tree.Product,
    tree.Power,
    tree.Unary,
)


def read_elements(ring: Ring, text: str) -> list[RingElement]:
    """The elements that a text spells, separated by commas. Only arithmetic in the ring's names is run."""
    source = Source(text)
    environment = Environment(Registry(), Session(ring, print))
    try:
        expressions = syntax.parse_expressions(source, keep_terms=True) if text.strip() else []
        with room_for(_FRAMES_A_LEVEL * limits.NESTING):
            return [_element(ring, each, Scope(RULES, environment, source)) for each in expressions]
    except InternalError as error:
        raise error.origin or error from None
    except (ParseError, ScriptError) as error:
        raise EvaluationError(f"cannot read {brief(text)}: {error}") from None


def read_element(ring: Ring, text: str) -> RingElement:
    elements = read_elements(ring, text)
    if len(elements) != 1:
        raise EvaluationError(f"cannot read {brief(text)}: expected one element, and found {len(elements)}")
    return elements[0]


def _element(ring: Ring, expression: tree.Expression, scope: Scope) -> RingElement:
    names = {symbol.head for symbol in ring.ambient_symbols}
    for node in tree.walk(expression):
        if isinstance(node, tree.Name):
            if node.name not in names:
                guess = did_you_mean(node.name, names)
                raise scope.error(f"{node.name} is not an indeterminate of {ring}{guess}", node)
        elif not isinstance(node, _ARITHMETIC):
            raise scope.error("only numbers, indeterminates, + - * / ^ and parentheses can stand in it", node)
    value = scope.evaluate(expression)
    if type_name(value) not in SCALARS:
        raise scope.error("an indeterminate lacks its index", expression)
    return ring(value)
