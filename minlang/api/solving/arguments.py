"""What `solve` was given, as relations in named unknowns and parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from flint import fmpq

from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.solving import expressions
from minlang.algebra.solving.expressions import Expression, Power, Product, Relation, Sum, Variable
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion, text_equations
from minlang.api.exchange.conversion import name_of
from minlang.api.ideals import Ideal
from minlang.api.polynomials import Polynomial
from minlang.api.solving.assumptions import assumed
from minlang.engine import Poly, rational_terms

_ZERO = fmpq(0)


def items(given: Any) -> Iterator[Any]:
    """The items of nested collections, in one sequence. A set has no order, so it is sorted."""
    if isinstance(given, set | frozenset):
        given = sorted(given, key=lambda item: conversion.alphabetical(str(item)))
    if isinstance(given, dict):
        raise ConversionError("give equations and unknowns in a list, not in a dict")
    if hasattr(given, "as_explicit"):  # a matrix of symbols, or a product that SymPy has not carried out
        given = given.as_explicit()
    if isinstance(given, Ideal):
        yield from given.gens
    elif not conversion.is_collection(given):
        yield given
    else:
        for item in given:
            yield from items(item)


class Arguments:
    """A symbol is known by its name, so text, SymPy's expressions and our polynomials can be mixed."""

    def __init__(self, equations: object, unknowns: object) -> None:
        self.equations = list(items(equations))
        self.symbols: dict[str, Any] = {}  # the user's own for each name
        if unknowns is None and isinstance(equations, Ideal):
            unknowns = equations.ring.gens
        asked = None if unknowns is None else [name for x in items(unknowns) for name in self._unknowns(x)]
        for equation in self.equations:
            self._meet(equation)
        self.relations = [relation for each in self.equations for relation in self._relations(each)]
        sides = (side for relation in self.relations for side in (relation.left, relation.right))
        used = {part.name for side in sides for part in expressions.parts(side) if isinstance(part, Variable)}
        names = sorted(used, key=self._place)
        self.unknowns = list(dict.fromkeys(filter(self._is_unknown, names) if asked is None else asked))
        self.parameters = [name for name in names if name not in self.unknowns]
        self.keys = [self.symbols.get(name, name) for name in self.unknowns]
        self.assumptions = list(map(assumed, self.keys))

    @property
    def may_conflict_by_rounding(self) -> bool:
        """Whether it has floats, and more equations than unknowns. Text has not been rounded."""
        count = sum(relation.comparison == "=" for relation in self.relations)
        return count > len(self.unknowns) and any(map(conversion.has_float, self.equations))

    def _is_unknown(self, name: str) -> bool:
        symbol = self.symbols.get(name)
        return not (isinstance(symbol, Polynomial) and polynomials.is_parameter(symbol._inner))

    def _place(self, name: str) -> tuple[object, ...]:
        """The indeterminates of a ring keep their order."""
        symbol = self.symbols.get(name)
        if isinstance(symbol, Polynomial):
            return 0, list(map(str, symbol._inner.ring.ambient_symbols)).index(name)
        return 1, conversion.alphabetical(name)

    def _unknowns(self, given: Any) -> list[str]:
        if isinstance(given, str):
            if text_equations.NAME.sub("", given).strip(", \t\n"):
                raise ConversionError(f'{given!r} is not a list of names, such as "x, y"')
            return [self._keep(name.replace(" ", "")) for name in text_equations.NAME.findall(given)]
        is_indeterminate = (
            isinstance(given, Polynomial) and given._inner in given._inner.ring.generators().values()
        )
        if not (is_indeterminate or (conversion.is_sympy(given) and given.is_symbol)):
            raise ConversionError(f"{given} cannot be an unknown: give a symbol, an indeterminate or a name")
        return [self._keep(given)]

    def _keep(self, symbol: Any) -> str:
        """Notes a symbol and gives its name. It takes the place of a bare name that was noted before."""
        name = name_of(symbol)
        if isinstance(known := self.symbols.get(name, name), str):
            self.symbols[name] = symbol
        if conversion.is_sympy(known) and conversion.is_sympy(symbol) and known != symbol:
            raise ConversionError(f"two different symbols are named {symbol}: their assumptions may differ")
        return name

    def _meet(self, equation: Any) -> None:
        if isinstance(equation, Polynomial):
            for generator in equation._inner.ring.generators().values():
                self._keep(equation._made(generator))
        elif conversion.is_sympy(equation):
            from minlang.api.exchange.sympy_values import symbols_in

            for symbol in symbols_in(equation):
                self._keep(symbol)

    def _relations(self, equation: Any) -> Iterable[Relation]:
        if isinstance(equation, str):
            return text_equations.relations(equation, self.symbols)
        if conversion.is_sympy(equation):
            from minlang.api.exchange import sympy_equations

            return sympy_equations.relations(equation)
        if isinstance(equation, Polynomial):
            return [Relation(_expression(equation._inner), "=", _ZERO)]
        return [Relation(conversion.exact_number(equation), "=", _ZERO)]


def _expression(f: RingElement) -> Expression:
    ring = f.ring
    if ring.characteristic or ring.has_relations:
        raise ConversionError(
            f"solve finds complex solutions, and {f.quoted()} belongs to {ring}: use Ideal(...).solve()"
        )
    names = [Variable(str(symbol)) for symbol in ring.ambient_symbols]
    above, below = _sum(ring.ambient.numerator(f.poly), names), ring.ambient.denominator(f.poly)
    return above if below.is_one() else Product((above, Power(_sum(below, names), fmpq(-1))))


def _sum(f: Poly, names: Sequence[Variable]) -> Expression:
    terms = (
        Product((c, *(Power(x, fmpq(e)) for x, e in zip(names, exponents, strict=True) if e)))
        for exponents, c in rational_terms(f)
    )
    return Sum(tuple(terms))
