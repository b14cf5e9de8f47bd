"""Equations from text, as mathematicians, Python and minlang write them. Nothing in it is ever run."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NoReturn

from flint import fmpq

from minlang.algebra.solving.expressions import (
    Comparison,
    Expression,
    Power,
    Product,
    Relation,
    Sum,
    Variable,
    is_constant,
    negated,
    power,
    value,
)
from minlang.api.errors import ConversionError
from minlang.api.exchange.decimals import printed_value

NAME = re.compile(r"\\?[^\W\d](?:_\{[^{}]*\}|\w)*'*(?:\[[-\d, ]+\])?")

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|<>|\S")
_COMPARISONS: dict[str, Comparison] = {"=": "=", "==": "=", "!=": "!=", "<>": "!=", "≠": "!="}
_COMPARISONS |= {"<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">="}
_ROOTS = {"sqrt": fmpq(1, 2), "cbrt": fmpq(1, 3)}
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN_SIGNS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−×·", "0123456789--**")
_END = ""
_CONTEXT = 30


def relations(text: str, taken: Collection[str]) -> list[Relation]:
    """The relations in a text, separated by commas, semicolons or line breaks.

    `I` is the imaginary unit, unless that name is `taken`.
    """
    text = _SUPERSCRIPT.sub(r"^(\g<0>)", text).translate(_PLAIN_SIGNS)
    return _Reader(text, taken).relations()


class _Reader:
    def __init__(self, text: str, taken: Collection[str]) -> None:
        self._text, self._taken = text, taken
        self._tokens = [(m[0], m.start()) for m in _TOKEN.finditer(text)] + [(_END, len(text))]
        self._at = self._depth = 0

    @property
    def _next(self) -> str:
        return self._tokens[self._at][0]

    def _take(self, *tokens: str) -> str | None:
        if (token := self._next) not in tokens:
            return None
        self._at += 1
        return token

    def _begins_a_line(self) -> bool:
        (token, start), (_, end) = self._tokens[self._at - 1 : self._at + 1]
        return not self._depth and "\n" in self._text[start + len(token) : end]

    def _fail(self, problem: str) -> NoReturn:
        at = self._tokens[self._at][1]
        before = self._text[max(at - _CONTEXT, 0) : at].rpartition("\n")[2]
        after = self._text[at : at + _CONTEXT].partition("\n")[0]
        raise ConversionError(f"{problem}\n  {before}{after}\n  {' ' * len(before)}^")

    def relations(self) -> list[Relation]:
        found: list[Relation] = []
        while self._next != _END:
            found += self._chain()
            if not (self._take(",", ";") or self._next == _END or self._begins_a_line()):
                self._unexpected()
        return found

    def _unexpected(self) -> NoReturn:
        if self._next == "(" or NAME.fullmatch(self._next):
            self._fail("a product needs its *, as in 2*x")
        self._fail("the text ends too early" if self._next == _END else f"unexpected {self._next}")

    def _chain(self) -> list[Relation]:
        """A chain of comparisons, such as 0 < x < 1. A bare expression f means f = 0."""
        left, found = self._sum(), []
        while token := self._take(*_COMPARISONS):
            found.append(Relation(left, _COMPARISONS[token], left := self._sum()))
        return found or [Relation(left, "=", fmpq(0))]

    def _sum(self) -> Expression:
        terms = [self._product()]
        while (sign := self._next) in ("+", "-"):
            if self._begins_a_line():
                self._fail(f"end the line before with a comma, or with this {sign} if its equation goes on")
            self._at += 1
            terms.append(self._product() if sign == "+" else negated(self._product()))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def _product(self) -> Expression:
        factors = [self._signed()]
        while operator := self._take("*", "/"):
            factors.append(self._signed() if operator == "*" else Power(self._signed(), fmpq(-1)))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0]

    def _signed(self) -> Expression:
        if sign := self._take("+", "-"):
            return self._signed() if sign == "+" else negated(self._signed())
        base = self._atom()
        if not self._take("^", "**"):
            return base
        start, exponent = self._at, self._signed()
        if not is_constant(exponent) or (rational := value(exponent).rational()) is None:
            self._at = start
            self._fail("an exponent must be a rational number")
        return power(base, rational)

    def _atom(self) -> Expression:
        token = self._next
        if token == "(":
            return self._group()
        if _NUMBER.fullmatch(token):
            self._at += 1
            return printed_value(token)
        if not NAME.fullmatch(token):
            self._unexpected()
        self._at += 1
        if self._next == "(" and token not in self._taken and not self._begins_a_line():
            if token in _ROOTS:
                return power(self._group(), _ROOTS[token])
            self._at -= 1
            self._fail(f"cannot solve with {token}(...): the only functions are sqrt and cbrt")
        if token == "pi" and token not in self._taken:
            self._at -= 1
            self._fail("pi is not an algebraic number: give its decimals, or another name as a parameter")
        if token == "I" and token not in self._taken:
            return power(fmpq(-1), _ROOTS["sqrt"])
        return Variable(token.replace(" ", ""))

    def _group(self) -> Expression:
        self._at, self._depth = self._at + 1, self._depth + 1
        inner = self._sum()
        if not self._take(")"):
            self._unexpected()
        self._depth -= 1
        return inner
