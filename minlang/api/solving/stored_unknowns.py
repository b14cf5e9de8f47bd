"""SymPy's symbols, and the entries of its arrays and matrices, in the format of docs/saving.md."""

from __future__ import annotations

from typing import Any

import sympy
from flint import fmpz
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.tensor.indexed import IndexException

from minlang.api.errors import ConversionError
from minlang.api.exchange.sympy_values import NAMED
from minlang.runtime.storage.kinds import listed, require

# The classes of each one's first argument, and of the others. SymPy would evaluate a text among them.
_ARGUMENTS: dict[type, tuple[Any, Any]] = {
    sympy.Indexed: (sympy.IndexedBase, sympy.Expr),
    sympy.IndexedBase: (sympy.Symbol, sympy.Tuple),
    sympy.Idx: (sympy.Expr, sympy.Tuple),
    MatrixElement: (sympy.MatrixSymbol, sympy.Expr),
    sympy.MatrixSymbol: (sympy.Symbol, sympy.Expr),
    **dict.fromkeys((sympy.Tuple, sympy.Add, sympy.Mul), (sympy.Expr, sympy.Expr)),
}
_CLASSES = {cls.__name__: cls for cls in _ARGUMENTS}


def stored_unknown(value: Any) -> Any:
    if value.is_Integer:
        return int(value)
    has_assumptions = isinstance(value, sympy.Symbol | sympy.IndexedBase)
    assumptions = sorted(value.assumptions0.items()) if has_assumptions else []
    if isinstance(value, sympy.Dummy):
        return ["Dummy", [value.name, value.dummy_index], assumptions]
    if isinstance(value, sympy.Symbol):
        return [value.name, assumptions]
    arguments = list(value.args)
    if isinstance(value, sympy.MatrixSymbol):
        arguments[0] = sympy.Symbol(value.name)
    if not _fit(type(value), arguments):
        raise ConversionError(f"an unknown with {value} in it cannot be saved; pickle may take it")
    return [type(value).__name__, list(map(stored_unknown, arguments)), assumptions]


def _fit(cls: type, arguments: list[Any]) -> bool:
    if cls not in _ARGUMENTS or not arguments:
        return False
    first, others = _ARGUMENTS[cls]
    return isinstance(arguments[0], first) and all(isinstance(each, others) for each in arguments[1:])


def loaded_unknown(stored: Any) -> Any:
    try:
        unknown = _loaded(stored)
    except (ValueError, TypeError, IndexError, IndexException, RecursionError):
        unknown = None
    require(isinstance(unknown, NAMED))
    return unknown


def _loaded(stored: Any) -> Any:
    match stored:
        case int() | fmpz():
            return sympy.Integer(int(stored))
        case [str(name), list(pairs)]:
            return sympy.Symbol(name, **_assumptions(pairs))
        case ["Dummy", [str(name), int() | fmpz() as index], list(pairs)]:
            return sympy.Dummy(name, int(index), **_assumptions(pairs))
        case [str(name), list(parts), list(pairs)] if name in _CLASSES:
            cls, arguments = _CLASSES[name], list(map(_loaded, parts))
            require(_fit(cls, arguments) and (cls is sympy.IndexedBase or not pairs))
            if cls is sympy.MatrixSymbol:
                arguments[0] = arguments[0].name
            return cls(*arguments, **_assumptions(pairs))
    raise ValueError(stored)


def _assumptions(pairs: list[Any]) -> dict[str, Any]:
    return dict(listed(pair, (str, bool), 2) for pair in pairs)
