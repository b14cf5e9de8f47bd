"""Reading and assigning variables."""

from __future__ import annotations

from functools import cache

from minlang.analysis.facts import CALLABLE, FUNCTION, UNKNOWN, Fact, record_of
from minlang.analysis.rules import unknown_names
from minlang.analysis.rules.builtin_results import constant_fact
from minlang.analysis.symbols import Symbol
from minlang.analysis.walker import FreeName, Walker, infers
from minlang.library import REGISTRY
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.messages import wording
from minlang.syntax import tree


@infers(tree.Name)
def read(node: tree.Name, walker: Walker) -> Fact:
    symbol = walker.variable(node.name)
    fact = current_fact(symbol, walker)
    if symbol is None or fact is None:
        return fall_back(node, walker, is_called=False)
    symbol.is_read = True
    walker.note(node, symbol, fact)
    return fact


def current_fact(symbol: Symbol | None, walker: Walker) -> Fact | None:
    """A function may be called at any time, so it knows nothing of a top-level variable."""
    if symbol is None:
        return None
    if symbol.is_volatile or (symbol.role == "top-level" and walker.scope.function):
        return UNKNOWN
    if walker.knowledge.room_to_forget < 0 and symbol.role == "top-level":
        return symbol.fact and UNKNOWN
    return symbol.fact


def read_callee(node: tree.Name, walker: Walker) -> Fact:
    """A value that cannot be called does not hide a function from a call, as in `gens := gens(I)`."""
    symbol = walker.variable(node.name)
    fact = current_fact(symbol, walker)
    if symbol is None or fact is None or (symbol.role == "top-level" and walker.scope.function):
        return fall_back(node, walker, is_called=True)
    builtin = REGISTRY.lookup(node.name)
    if fact.kinds.isdisjoint(CALLABLE):
        hides_function = symbol.role != "top-level" and (
            walker.scope.function or walker.top_level(node.name).callables
        )
        if builtin or hides_function:
            return fall_back(node, walker, is_called=True)
    elif builtin and symbol.role != "parameter" and not any(each.is_known for each in symbol.callables):
        symbol.is_read = True
        walker.note(node, builtin, UNKNOWN)
        return UNKNOWN
    return read(node, walker)


def fall_back(node: tree.Name, walker: Walker, is_called: bool) -> Fact:
    """What a name means where no variable in sight gives it a value: a top-level function or a built-in."""
    name, knowledge = node.name, walker.knowledge
    symbol, builtin = walker.analysis.top_level.get(name), REGISTRY.lookup(name)
    if not walker.scope.function:
        fact = current_fact(symbol, walker)
        if symbol and fact and "FUNCTION" in fact.kinds:
            walker.note(node, symbol, fact)
            return fact
        if builtin:
            return _builtin(node, builtin, walker)
        unknown_names.report_at_top_level(node, walker, is_called)
        return UNKNOWN
    callables = symbol.callables if symbol else []
    if name not in knowledge.uncertain:
        if builtin and not callables:
            knowledge.assumed.setdefault(name, 0)
            return _builtin(node, builtin, walker)
        if symbol and len(callables) == 1 and callables[0].function:
            knowledge.assumed.setdefault(name, 1)
            walker.note(node, symbol, callables[0])
            return callables[0]
    knowledge.free_names[node] = FreeName(node, walker.file, walker.scope, walker.scope.find(name))
    return UNKNOWN


def _builtin(node: tree.Name, builtin: Builtin, walker: Walker) -> Fact:
    fact = _as_function(builtin) or constant_fact(builtin, walker)
    walker.note(node, builtin, fact)
    return fact


@cache
def _as_function(builtin: Builtin) -> Fact | None:
    return None if builtin.is_constant else Fact(FUNCTION.kinds, function=builtin)


def variable_to_change(name: str, walker: Walker) -> Symbol:
    """In a function, changing a name makes it a local."""
    if symbol := walker.scope.find(name):
        return symbol
    if not walker.scope.function:
        return walker.top_level(name)
    *_, body = walker.scope.chain()
    return body.declare(name, "local")


def is_protected(symbol: Symbol, walker: Walker) -> bool:
    """Whether it is surely an indeterminate that a `Use` named."""
    is_top_level = symbol.role == "top-level" and not walker.scope.function
    return is_top_level and symbol.name in walker.ring.generators and walker.ring is not walker.initial_ring


def assign(node: tree.Name, fact: Fact, walker: Walker) -> None:
    symbol = variable_to_change(node.name, walker)
    if is_protected(symbol, walker):
        walker.error(node, wording.assigns_indeterminate(node.name, walker.ring))
        read(node, walker)
    else:
        define(node, symbol, fact, walker)


def define(node: tree.Name, symbol: Symbol, fact: Fact, walker: Walker) -> None:
    fact = fact._replace(is_indeterminate=False) if fact.is_indeterminate else fact
    store(symbol, fact, walker)
    if not fact.kinds.isdisjoint(CALLABLE):
        symbol.callables.append(fact)
    walker.note(node, symbol, fact, defines=True)


def store(symbol: Symbol, fact: Fact, walker: Walker) -> None:
    symbol.history.append((walker.offset, fact))
    if symbol.role == "top-level" and walker.scope.function:
        symbol.is_volatile = True
    else:
        walker.flow.write(symbol, fact)


def change(target: tree.Expression, fact: Fact, walker: Walker) -> None:
    """A variable that was just read, or a part of it, has a new value."""
    name = tree.base_name(target)
    if name is None:
        return
    symbol = variable_to_change(name.name, walker)
    if is_protected(symbol, walker):
        walker.error(name, wording.assigns_indeterminate(name.name, walker.ring))
    else:
        store(symbol, _with_part(current_fact(symbol, walker) or UNKNOWN, target, fact), walker)


def _with_part(whole: Fact, target: tree.Expression, part: Fact) -> Fact:
    if isinstance(target, tree.Name):
        return part
    while isinstance(target, tree.Index | tree.Field) and not isinstance(target.base, tree.Name):
        target, part = target.base, UNKNOWN
    if isinstance(target, tree.Field) and whole.is_surely("RECORD"):
        return record_of({**(whole.fields or {}), target.field.name: part})
    return Fact(whole.kinds)


def data_variables(walker: Walker) -> list[Symbol]:
    """The top-level variables that the indeterminates of an unknown ring may take the place of."""
    return [each for each in variables_to_forget(walker) if _may_be_replaced(each)]


def variables_to_forget(walker: Walker) -> list[Symbol]:
    """The top-level variables that have a value, for a caller that forgets what is known of them.

    Doing that again and again is quadratic. Past a budget the list is empty, and `current_fact` trusts none.
    """
    symbols = walker.analysis.top_level.values()
    walker.knowledge.room_to_forget -= len(symbols)
    return [each for each in symbols if each.fact] if walker.knowledge.room_to_forget >= 0 else []


def _may_be_replaced(symbol: Symbol) -> bool:
    """Rings and functions with capital names are taken to stay, so that a later `Use R` is known."""
    return not (symbol.name[:1].isupper() and symbol.fact and symbol.fact.kinds <= {"FUNCTION", "RING"})
