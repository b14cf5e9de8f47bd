"""Reading a system in msolve's format: indeterminates, the characteristic, and expanded polynomials."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpq, fmpz

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, Ring, RingElement, Symbol, estimates, prime_field
from minlang.engine import Exponents
from minlang.errors import AlgebraError, LimitError
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.spelling import did_you_mean
from minlang.runtime.values import numbers
from minlang.syntax import Diagnostic, ParseError, Source, Span, read_source
from minlang.syntax.numbers import decimal_parts

builtin = Topic("ideals").builtin

_TOKEN = (
    r"(?:\s+|#[^\r\n]*|\\(?=[\r\n]))*+"
    r"(?P<token>%s|(?P<name>[^\W\d]\w*(?:\[[0-9]{1,18}(?:,[0-9]{1,18})*\])?)|\*\*|.|)"
)
_DIGITS = r"[0-9]++(?:(?:\\|[ \t]*+)(?:\r\n?|\n)[ \t]*+[0-9]++)*+"
_IN_HEADER = re.compile(_TOKEN % "(?P<number>[0-9]+)")
_DECIMAL = rf"(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][-+]?[0-9]+)?"
_IN_POLYNOMIAL = re.compile(_TOKEN % rf"(?P<number>{_DIGITS}(?![.]|[eE][-+]?[0-9]))|(?P<decimal>{_DECIMAL})")
_BARE_WRAP = re.compile(r"[0-9][ \t]*+[\r\n]")
# No program wraps its output sooner than this.
_WRAPPED_WIDTH = 60
_ADVICE = {
    "**": "a power is written with ^",
    "(": "the polynomials must be expanded, without parentheses",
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
    words="load a system, msolve",
)
def read_ideal(session: Session, path: str) -> Ideal:
    """The ideal in a file of msolve's format: a line of indeterminates, a line with the characteristic, and
    expanded polynomials separated by commas. Decimals such as 1.5e-3 are exact, and a number may go on in
    the next line. The ideal lies in a new ring with DegRevLex. A relative path starts from the folder of the
    running script."""
    return parse_ideal(read_source(session.directory / path))


def parse_ideal(source: Source) -> Ideal:
    """Raises ParseError."""
    return _Reader(source).ideal()


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._pattern = _IN_HEADER
        self._next = self._last = self._token_at(0)
        self._positions: dict[str, int] = {}
        self._doubtful_wrap: Span | None = None

    def ideal(self) -> Ideal:
        symbols = self._symbols()
        span = Span(0, self._last.end())
        field = self._field()
        with self._blaming(span):
            ring = PolynomialRing(field, symbols)
        self._take_commas()
        generators = [self._polynomial(ring)]
        while self._take_commas() and self._next["token"]:
            generators.append(self._polynomial(ring))
        if self._next["token"]:
            raise self._unexpected("+, -, * or a comma")
        if self._doubtful_wrap and len(generators) < len(symbols):
            message = (
                "a comma seems to be missing; if the number goes on in the next line, end this one with \\"
            )
            raise self._error(message, self._doubtful_wrap)
        return Ideal(ring, generators)

    def _symbols(self) -> list[Symbol]:
        while not self._positions or (self._take_commas() and not self._next["number"]):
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
        self._pattern = _IN_POLYNOMIAL
        characteristic = int(self._integer(what))
        if not self._starts_line():
            raise self._error(f"expected {what}")
        with self._blaming():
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
                coefficient *= self._integer("a number")
            elif self._next["decimal"]:
                coefficient *= self._decimal(ring.characteristic)
            else:
                position = self._indeterminate()
                exponents[position] += self._exponent()
            while self._take("/"):
                coefficient /= self._denominator(ring.characteristic)
            if not self._take("*"):
                with self._blaming():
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
        return int(self._integer("a whole number as the exponent")) if self._take("^") else 1

    def _integer(self, what: str) -> fmpz:
        return fmpz(self._unwrapped("number", what))

    def _decimal(self, p: int) -> fmpq:
        digits, exponent = decimal_parts(self._unwrapped("decimal", "a number"))
        with self._blaming():
            value = fmpq(numbers.multiply(digits, numbers.power(10, exponent)))
        self._check_divisor(value.q, p)
        return value

    def _unwrapped(self, kind: str, what: str) -> str:
        text = self._expect(kind, what)
        if text.isdigit():
            return text
        if not self._doubtful_wrap and (wrap := _BARE_WRAP.search(self._source.text, *self._last.span(kind))):
            end = wrap.start() + 1
            if self._source.position(end)[1] < _WRAPPED_WIDTH:
                self._doubtful_wrap = Span(end, end)
        return re.sub(r"[\s\\]", "", text)

    def _denominator(self, p: int) -> fmpz:
        denominator = self._integer("a whole number as the denominator")
        self._check_divisor(denominator, p)
        return denominator

    def _check_divisor(self, divisor: fmpz, p: int) -> None:
        if not (divisor % p if p else divisor):
            raise self._error("division by zero" + (f" modulo {fmpz(p)}" if p else ""))

    def _starts_line(self) -> bool:
        gap = self._source.text[self._next.start() : self._next.start("token")]
        return "\n" in gap or "\r" in gap or not self._next["token"]

    def _take(self, token: str) -> bool:
        found = self._next["token"] == token
        if found:
            self._last, self._next = self._next, self._token_at(self._next.end())
        return found

    def _take_commas(self) -> bool:
        """An entry between two commas may be empty."""
        found = False
        while self._take(","):
            found = True
        return found

    def _token_at(self, offset: int) -> re.Match[str]:
        match = self._pattern.match(self._source.text, offset)
        assert match is not None
        return match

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
    def _blaming(self, span: Span | None = None) -> Iterator[None]:
        """Reports an error of the algebra at this span, or else at the last token."""
        try:
            yield
        except (AlgebraError, LimitError) as error:
            raise self._error(str(error), span) from None
