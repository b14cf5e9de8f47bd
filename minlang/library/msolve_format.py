"""Reading a system in msolve's format: indeterminates, the characteristic, and expanded polynomials."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpq, fmpz

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, Ring, RingElement, Symbol, estimates, prime_field
from minlang.engine.polynomials.orders import Exponents
from minlang.errors import AlgebraError, LimitError
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.spelling import did_you_mean
from minlang.syntax import Diagnostic, ParseError, Source, Span, read_source

builtin = Topic("ideals").builtin

_TOKEN = (
    r"(?:\s+|#[^\r\n]*)*+"
    r"(?P<token>(?P<number>[0-9]+)|(?P<name>[^\W\d]\w*(?:\[[0-9]{1,18}(?:,[0-9]{1,18})*\])?)|\*\*|.|)"
)
_ADVICE = {
    "**": "a power is written with ^",
    "(": "the polynomials must be expanded, without parentheses",
    ".": "write a decimal as a fraction, such as 1/4",
    "=": "move everything to one side, and leave out = 0",
}
_QUOTED_LENGTH = 30


@builtin(
    "ReadIdeal(path: STRING) -> IDEAL",
    example="""
        try
          I := ReadIdeal("absent.ms");  Use RingOf(I);  println Solve(I);
        uponerror E do
          println GetErrMesg(E);
        endtry;
    """,
    output="cannot read absent.ms: No such file or directory",
)
def read_ideal(session: Session, path: str) -> Ideal:
    """The ideal in a file of msolve's format: a line of indeterminates, a line with the characteristic, and
    expanded polynomials separated by commas. It lies in a new ring with DegRevLex. A relative path starts
    from the folder of the running script."""
    return parse_ideal(read_source(session.directory / path))


def parse_ideal(source: Source) -> Ideal:
    """Raises ParseError."""
    return _Reader(source).ideal()


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._matches = re.finditer(_TOKEN, source.text)
        self._next = self._last = next(self._matches)
        self._positions: dict[str, int] = {}

    def ideal(self) -> Ideal:
        symbols = self._symbols()
        span = Span(0, self._last.end())
        field = self._field()
        with self._blaming(span):
            ring = PolynomialRing(field, symbols)
        generators = [self._polynomial(ring)]
        while self._take(",") and self._next["token"]:
            generators.append(self._polynomial(ring))
        if self._next["token"]:
            raise self._unexpected("+, -, * or a comma")
        return Ideal(ring, generators)

    def _symbols(self) -> list[Symbol]:
        while not self._positions or (self._take(",") and not self._next["number"]):
            name = self._expect("name", "the name of an indeterminate")
            if name in self._positions:
                raise self._error(f"the indeterminate {name} is repeated")
            self._positions[name] = len(self._positions)
        parts = (re.findall(r"\w+", name) for name in self._positions)
        return [Symbol(head, tuple(map(int, indices))) for head, *indices in parts]

    def _field(self) -> Ring:
        what = "the characteristic, 0 or a prime, alone on the line after the indeterminates"
        if not self._starts_line():
            raise self._unexpected(f"a comma, or {what}")
        characteristic = int(fmpz(self._expect("number", what)))
        if not self._starts_line():
            raise self._error(f"expected {what}")
        with self._blaming(Span(*self._last.span("token"))):
            return prime_field(characteristic) if characteristic else QQ

    def _polynomial(self, ring: PolynomialRing) -> RingElement:
        terms = defaultdict[Exponents, fmpq](fmpq)
        while not terms or self._next["token"] in ("+", "-"):
            sign = 1
            while self._take("+") or self._take("-"):
                sign *= -1 if self._last["token"] == "-" else 1
            exponents, coefficient = self._term(ring)
            terms[exponents] += sign * coefficient
        return ring.from_terms((exponents, ring.base(c)) for exponents, c in terms.items())

    def _term(self, ring: PolynomialRing) -> tuple[Exponents, fmpq]:
        exponents, coefficient = [0] * ring.nvars, fmpq(1)
        while True:
            if self._next["number"]:
                coefficient *= fmpz(self._expect("number", "a number"))
            else:
                position = self._indeterminate()
                exponents[position] += self._exponent()
            while self._take("/"):
                coefficient /= self._denominator(ring.characteristic)
            if not self._take("*"):
                with self._blaming(Span(*self._last.span("token"))):
                    estimates.check_degree(sum(exponents))
                return tuple(exponents), coefficient

    def _indeterminate(self) -> int:
        name = self._expect("name", "a number or an indeterminate")
        if name not in self._positions:
            guess = did_you_mean(name, self._positions)
            raise self._error(
                f"{name[:_QUOTED_LENGTH]} is not among the indeterminates of the first line{guess}"
            )
        return self._positions[name]

    def _exponent(self) -> int:
        return int(fmpz(self._expect("number", "a whole number as the exponent"))) if self._take("^") else 1

    def _denominator(self, p: int) -> fmpz:
        denominator = fmpz(self._expect("number", "a whole number as the denominator"))
        if not (denominator % p if p else denominator):
            raise self._error("division by zero" + (f" modulo {fmpz(p)}" if p else ""))
        return denominator

    def _starts_line(self) -> bool:
        gap = self._source.text[self._next.start() : self._next.start("token")]
        return "\n" in gap or "\r" in gap or not self._next["token"]

    def _take(self, token: str) -> bool:
        found = self._next["token"] == token
        if found:
            self._last, self._next = self._next, next(self._matches)
        return found

    def _expect(self, kind: str, what: str) -> str:
        token = self._next[kind]
        if not token:
            raise self._unexpected(what)
        self._take(token)
        return token

    def _unexpected(self, what: str) -> ParseError:
        token = self._next["token"]
        if not token:
            return self._error(f"expected {what}, but the file ends", Span(*[self._next.start()] * 2))
        advice = f"; {_ADVICE[token]}" if token in _ADVICE else ""
        message = f"expected {what}, not {token[:_QUOTED_LENGTH]!r}{advice}"
        return self._error(message, Span(*self._next.span("token")))

    def _error(self, message: str, span: Span | None = None) -> ParseError:
        return ParseError(self._source, Diagnostic(span or Span(*self._last.span("token")), message))

    @contextmanager
    def _blaming(self, span: Span) -> Iterator[None]:
        try:
            yield
        except (AlgebraError, LimitError) as error:
            raise self._error(str(error), span) from None
