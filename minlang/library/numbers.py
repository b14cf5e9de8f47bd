"""Built-ins for the arithmetic of integers and rationals."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from functools import reduce
from typing import Any

from flint import fmpq, fmpz

from minlang import limits
from minlang.algebra.rings import RingElement
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import numbers, operators
from minlang.runtime.values.bounds import check_bits
from minlang.runtime.values.numbers import patiently
from minlang.runtime.values.types import Rational, Reference, Value, simplest

builtin = Topic("numbers").builtin


@builtin("abs(n: INT) -> INT", "abs(q: RAT) -> RAT", example="abs(-3/4);", output="3/4")
def absolute(number: Rational) -> Rational:
    """The absolute value."""
    return numbers.magnitude(number)


@builtin("sign(q: RAT) -> INT", example="sign(-5);", output="-1")
def sign(number: Rational) -> int:
    """1 for a positive number, -1 for a negative one, and 0 for zero."""
    return (number > 0) - (number < 0)


@builtin("div(n: INT, d: INT) -> INT", example="div(17, 5);  div(-17, 5);", output="3\n-3")
def div(n: int, d: int) -> int:
    """The quotient of n by d, rounded towards zero, so that n = d*div(n, d) + mod(n, d)."""
    return numbers.truncated_divmod(n, d)[0]


@builtin("mod(n: INT, d: INT) -> INT", example="mod(17, 5);  mod(-17, 5);", output="2\n-2")
def mod(n: int, d: int) -> int:
    """The remainder of n on division by d. It has the sign of n."""
    return numbers.truncated_divmod(n, d)[1]


@builtin(
    "num(q: RAT) -> INT",
    example="num(-6/4);",
    output="-3",
    words="Singular: numerator; Macaulay2: numerator; SymPy: numer",
)
def numerator(number: Rational) -> int:
    """The numerator of a fraction in lowest terms."""
    return int(number.numerator)


@builtin(
    "den(q: RAT) -> INT",
    example="den(-6/4);",
    output="2",
    words="Singular: denominator; Macaulay2: denominator; SymPy: denom",
)
def denominator(number: Rational) -> int:
    """The denominator of a fraction in lowest terms. It is positive."""
    return int(number.denominator)


@builtin("floor(q: RAT) -> INT", example="floor(-7/2);", output="-4")
def floor(number: Rational) -> int:
    """The greatest integer that is at most q."""
    return numbers.floor(number)


@builtin("ceil(q: RAT) -> INT", example="ceil(7/2);", output="4")
def ceil(number: Rational) -> int:
    """The least integer that is at least q."""
    return -numbers.floor(-number)


@builtin("round(q: RAT) -> INT", example="round(5/2);  round(-7/3);", output="3\n-2")
def nearest(number: Rational) -> int:
    """The nearest integer. A half is rounded away from zero."""
    return numbers.nearest(number)


@builtin("power(base: ANY, n: INT) -> ANY", example="power(3, 4);", output="81")
def power(base: Value, n: int) -> Value:
    """The same as base^n."""
    return operators.power(base, n)


@builtin("PowerMod(base: INT, n: INT, m: INT) -> INT", example="PowerMod(3, -1, 7);", output="5")
def power_mod(base: int, n: int, m: int) -> int:
    """The residue of base^n modulo m, from 0 to m-1. For a negative n, the base must be coprime to m."""
    if m < 1:
        raise EvaluationError("the modulus must be positive")
    if n < 0 and gcd(base, m) != 1:
        raise EvaluationError("a negative power needs a base that is coprime to the modulus")
    if n < 0:
        base = pow(base, -1, m)
    work = (m.bit_length() + 64) * n.bit_length() + base.bit_length()
    return int(patiently(work, pow, fmpz(base), fmpz(abs(n)), fmpz(m)))


def _fold(operation: Callable[[Any, Any], fmpz], start: int, arguments: tuple[Value, ...]) -> int:
    items = arguments[0] if isinstance(arguments[0], list) else arguments
    size = sum(item.bit_length() for item in items)
    return int(patiently(size, reduce, operation, items, fmpz(start)))


@builtin("gcd(a: INT, ...more: INT) -> INT", "gcd(L: LIST of INT) -> INT", example="gcd(12, 18);", output="6")
def gcd(*arguments: Value) -> int:
    """The greatest common divisor of integers. It is never negative."""
    return _fold(fmpz.gcd, 0, arguments)


@builtin(
    "lcm(a: INT, ...more: INT) -> INT", "lcm(L: LIST of INT) -> INT", example="lcm(4, 6, 10);", output="60"
)
def lcm(*arguments: Value) -> int:
    """The least common multiple of integers. It is never negative."""
    multiple = _fold(fmpz.lcm, 1, arguments)
    check_bits(multiple.bit_length())
    return multiple


@builtin("factorial(n: INT) -> INT", example="factorial(5);", output="120")
def factorial(n: int) -> int:
    """The product of the integers from 1 to n."""
    if n < 0:
        raise EvaluationError("a negative number has no factorial")
    size = math.lgamma(min(n, limits.INTEGER_BITS) + 1) / math.log(2)
    check_bits(size)
    return int(patiently(size, fmpz.fac_ui, n))


@builtin(
    "binomial(n: INT, k: INT) -> INT",
    "binomial(n: RAT, k: INT) -> RAT",
    "binomial(n: RINGELEM, k: INT) -> RINGELEM",
    example="binomial(10, 3);  binomial(-2, 3);",
    output="120\n-4",
)
def binomial(n: Value, k: int) -> Value:
    """n*(n-1)*...*(n-k+1) divided by the factorial of k, and 0 for a negative k."""
    if k < 0:
        return operators.multiply(0, n)
    if not isinstance(n, int):
        return _falling_quotient(n, k)
    if n < 0:
        return (1 - 2 * (k % 2)) * binomial(k - n - 1, k)
    if k > n:
        return 0
    k = min(k, n - k)
    check_bits(k)
    size = k * (math.log2(n) - math.log2(k) + 1) if k else 0
    check_bits(size)
    return int(patiently(size, fmpz.bin_uiui, n, k)) if n < 2**63 else _falling_quotient(n, k)


def _falling_quotient(n: Value, k: int) -> Value:
    divisor = factorial(k)
    factors = [operators.subtract(n, i) for i in range(k)]
    return operators.divide(operators.fold(operators.multiply, [operators.power(n, 0), *factors]), divisor)


@builtin("fibonacci(n: INT) -> INT", example="[fibonacci(n) | n in 0..6];", output="[0, 1, 1, 2, 3, 5, 8]")
def fibonacci(n: int) -> int:
    """The n-th Fibonacci number. The recurrence extends them to negative n."""
    check_bits(abs(n) * 7 // 10)
    value = int(patiently(abs(n), fmpz.fib_ui, abs(n)))
    return -value if n < 0 and n % 2 == 0 else value


@builtin("FloorSqrt(n: INT) -> INT", example="FloorSqrt(99);", output="9")
def floor_sqrt(n: int) -> int:
    """The greatest integer whose square is at most n."""
    if n < 0:
        raise EvaluationError("a negative number has no real square root")
    return int(patiently(n.bit_length(), fmpz.isqrt, fmpz(n)))


@builtin("FloorLog2(q: RAT) -> INT", example="FloorLog2(1000);  FloorLog2(1/3);", output="9\n-2")
def floor_log2(number: Rational) -> int:
    """The greatest integer e such that 2^e is at most the absolute value of q."""
    return numbers.floor_log(number, 2)


@builtin("FloorLog10(q: RAT) -> INT", example="FloorLog10(999);  FloorLog10(1/20);", output="2\n-2")
def floor_log10(number: Rational) -> int:
    """The greatest integer e such that 10^e is at most the absolute value of q."""
    return numbers.floor_log(number, 10)


@builtin("FloorRoot(n: INT, r: INT) -> INT", example="FloorRoot(999, 3);", output="9")
def floor_root(n: int, r: int) -> int:
    """The greatest integer whose r-th power is at most n, for n >= 0 and r >= 1."""
    if n < 0 or r < 1:
        raise EvaluationError("a root needs n >= 0 and r >= 1")
    return int(patiently(n.bit_length(), fmpz.root, fmpz(n), min(r, n.bit_length() + 1)))


@builtin("IsEven(n: INT) -> BOOL", example="IsEven(4);", output="true")
def is_even(n: int) -> bool:
    """Whether n is even."""
    return n & 1 == 0


@builtin("IsOdd(n: INT) -> BOOL", example="IsOdd(4);", output="false")
def is_odd(n: int) -> bool:
    """Whether n is odd."""
    return n & 1 == 1


@builtin("IsZero(q: RAT) -> BOOL", example="IsZero(1/2 - 0.5);", output="true")
def is_zero(number: Rational) -> bool:
    """Whether a number is 0."""
    return not number


@builtin("IsOne(q: RAT) -> BOOL", example="IsOne(3/3);", output="true")
def is_one(number: Rational) -> bool:
    """Whether a number is 1."""
    return number == 1


@builtin("IsSquare(q: RAT) -> BOOL", example="IsSquare(144);  IsSquare(-4);", output="true\nfalse")
def is_square(number: Rational) -> bool:
    """Whether q is the square of a rational number."""
    return number >= 0 and all(floor_sqrt(n) ** 2 == n for n in (numerator(number), denominator(number)))


@builtin("IsCoprime(a: INT, b: INT) -> BOOL", example="IsCoprime(9, 28);", output="true")
def is_coprime(a: int, b: int) -> bool:
    """Whether the greatest common divisor of two integers is 1."""
    return gcd(a, b) == 1


@builtin("IsDivisible(n: INT, d: INT) -> BOOL", example="IsDivisible(12, 4);", output="true")
def is_divisible(n: int, d: int) -> bool:
    """Whether the integer n is a multiple of d, which is not zero."""
    return mod(n, d) == 0


@builtin("AsINT(value: RAT | RINGELEM | STRING) -> INT", example='AsINT("41") + 1;', output="42")
def as_int(value: Rational | RingElement | str) -> int:
    """A whole number, or a string that spells one, as an INT. A residue modulo p gives the integer between
    -p/2 and p/2."""
    number = simplest(as_rat(value))
    if not isinstance(number, int):
        raise EvaluationError("this number is not an integer; round, floor and ceil give one near it")
    return number


@builtin(
    "AsRAT(value: RAT | RINGELEM | STRING) -> RAT",
    example='AsRAT("0.75");  type(AsRAT(3));',
    output="3/4\nRAT",
)
def as_rat(value: Rational | RingElement | str) -> fmpq:
    """A number, a constant of a ring, or a string that spells an integer, a fraction or a decimal, as a
    RAT."""
    if isinstance(value, RingElement):
        return value.as_rational()
    if not isinstance(value, str):
        return fmpq(value)
    match = re.fullmatch(r"(?:\+|(-))?([0-9]+)(?:\.([0-9]*)|/([0-9]+))?", value.strip())
    if match is None:
        raise EvaluationError('this string is not a number such as "-12", "3/4" or "0.75"')
    minus, whole, decimals, below = match.groups("")
    check_bits(len(value) * math.log2(10))
    above, divisor = (int(patiently(3 * len(text), fmpz, text)) for text in (whole + decimals, below or "1"))
    number = numbers.divide(above, numbers.multiply(divisor, numbers.power(10, len(decimals))))
    return fmpq(-number if minus else number)


@builtin("random(low: INT, high: INT) -> INT", example="random(1, 6) IsIn 1..6;", output="true")
def random(session: Session, low: int, high: int) -> int:
    """A random integer from low to high, both included. Every run draws the same ones; see reseed."""
    if low > high:
        raise EvaluationError("the lower bound is above the upper bound")
    return session.random.randint(low, high)


@builtin(
    "reseed(seed: INT)",
    example="reseed(7);  a := random(1, 10^9);  reseed(7);  a = random(1, 10^9);",
    output="true",
)
def reseed(session: Session, seed: int) -> None:
    """Restarts the random numbers. The same seed gives the same numbers."""
    session.random.seed(seed)


@builtin("incr(ref n: INT)", example="n := 1;  incr(ref n);  n;", output="2")
def increment(counter: Reference) -> None:
    """Adds 1 to a variable."""
    counter.set(counter.get() + 1)


@builtin("decr(ref n: INT)", example="n := 1;  decr(ref n);  n;", output="0")
def decrement(counter: Reference) -> None:
    """Subtracts 1 from a variable."""
    counter.set(counter.get() - 1)
