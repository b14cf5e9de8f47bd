"""The call that was probably meant, where a built-in cannot take its arguments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from minlang.runtime.builtins.registry import Builtin, Registry
from minlang.runtime.builtins.search import known_as
from minlang.runtime.builtins.signatures import Shape
from minlang.runtime.values.types import SCALARS
from minlang.syntax import tree

_LONGEST_QUOTED = 200
_EQUATIONS = "`=` only tests equality, so write an equation f = g as f - g"
_ELEMENT, _IDEAL = (frozenset({"RINGELEM"}),), (frozenset({"IDEAL"}),)
_LIST_OF_ELEMENTS = (frozenset({"LIST"}), *_ELEMENT)


class Correction(NamedTuple):
    advice: str
    """The end of a message."""
    call: str | None = None


def correction(
    builtin: Builtin, shapes: Sequence[Shape], node: tree.Call, text: str, registry: Registry
) -> Correction:
    """`text` is the source in which the call stands."""
    given = [text[slice(*each.span)] for each in node.arguments]
    written = [_without_equations(each, text) for each in node.arguments]
    has_equations = any("BOOL" in shape[-1] and len(shape[-1]) < 4 for shape in shapes)
    if has_equations:
        shapes = [(*shape[:-1], *_ELEMENT) if "BOOL" in shape[-1] else shape for shape in shapes]
    call = next(_calls(builtin, text[slice(*node.function.span)], shapes, written, registry), None)
    if call is None:
        return Correction("")
    if has_equations and written == given:
        return Correction(f"; {_EQUATIONS}")
    shown = " ".join(call.split())
    shown = shown if len(shown) <= _LONGEST_QUOTED else shown[:_LONGEST_QUOTED] + " ..."
    return Correction(f"; {_EQUATIONS}: `{shown}`" if has_equations else f"; write `{shown}`", call)


def _calls(
    builtin: Builtin, name: str, shapes: Sequence[Shape], arguments: list[str], registry: Registry
) -> Iterator[str]:
    listed = ", ".join(arguments)
    if _fits(builtin, shapes):
        yield f"{name}({listed})"
    yield from (f"{each.name}({listed})" for each in known_as(builtin.name, registry) if _fits(each, shapes))
    for i in reversed(range(len(shapes))):
        if _generates(shapes[i]) and _fits(builtin, [*shapes[:i], _IDEAL, *shapes[i + 1 :]]):
            yield f"{name}({', '.join([*arguments[:i], f'ideal({arguments[i]})', *arguments[i + 1 :]])})"
    if shapes and all(shape == _ELEMENT for shape in shapes):
        if _fits(builtin, [_LIST_OF_ELEMENTS]):
            yield f"{name}([{listed}])"
        if _fits(builtin, [_IDEAL]):
            yield f"{name}(ideal({listed}))"


def _fits(builtin: Builtin, shapes: Sequence[Shape]) -> bool:
    return any(signature.may_take(shapes) for signature in builtin.signatures)


def _generates(shape: Shape) -> bool:
    return len(shape) <= 2 and "RINGELEM" in shape[-1] and shape[-1] <= SCALARS


def _without_equations(node: tree.Expression, text: str) -> str:
    """The argument with f - g for each f = g in it, and otherwise as it was typed."""
    pieces, offset = [], node.start
    for item in node.items if isinstance(node, tree.List) else [node]:
        if isinstance(item, tree.Comparison) and item.operator == "=":
            left, right = text[slice(*item.left.span)], text[slice(*item.right.span)]
            if isinstance(item.right, tree.Sum) or right[:1] in "+-−":
                right = f"({right})"
            pieces += [text[offset : item.start], left if right == "0" else f"{left} - {right}"]
            offset = item.end
    return "".join([*pieces, text[offset : node.end]])
