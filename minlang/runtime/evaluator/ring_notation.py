"""Recognising a ring that was written where only `::=` and `Use` take one."""

from __future__ import annotations

from minlang.syntax import tree

BUILTIN_COEFFICIENTS = frozenset({"QQ", "ZZ", "GF", "NewZZmod"})


def coefficients_name(node: tree.Expression) -> str | None:
    """The K of an ordinary expression that reads as `K[x,y]`, `K(q)[x,y]` or `K/(p)[x,y]`."""
    match node:
        case (
            tree.Index(base=tree.Name(name=name) | tree.Call(function=tree.Name(name=name)))
            | tree.Product(operands=[tree.Name(name=name), tree.Index(base=tree.Group() | tree.Integer())])
        ):
            return name
    return None
