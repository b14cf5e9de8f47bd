"""Built-ins for primes and the factors of integers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from itertools import count
from math import prod

from flint import fmpz

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import numbers
from minlang.runtime.values.numbers import patiently
from minlang.runtime.values.types import Record

builtin = Topic("numbers").builtin


@builtin("IsProbPrime(n: INT) -> BOOL", example="IsProbPrime(2^89 - 1);", output="true")
def is_probable_prime(n: int) -> bool:
    """Whether n passes the Baillie-PSW test, as every prime does and no known composite number."""
    return n > 1 and bool(patiently(n.bit_length(), fmpz.is_probable_prime, fmpz(n), brief=8192))


@builtin("IsPrime(n: INT) -> BOOL", example="IsPrime(101);", output="true")
def is_prime(n: int) -> bool:
    """Whether n is a prime. The answer is proved; for hundreds of digits IsProbPrime is much quicker."""
    return is_probable_prime(n) and bool(patiently(n.bit_length(), fmpz.is_prime, fmpz(n), brief=384))


def _above(n: int, test: Callable[[int], bool]) -> int:
    return next(filter(test, count(max(n, 1) + 1)))


def _below(n: int, test: Callable[[int], bool]) -> int:
    if n <= 2:
        raise EvaluationError("there is no prime below 2")
    return next(filter(test, count(n - 1, -1)))


@builtin("NextPrime(n: INT) -> INT", example="NextPrime(100);", output="101")
def next_prime(n: int) -> int:
    """The least prime above n."""
    return _above(n, is_prime)


@builtin("PrevPrime(n: INT) -> INT", example="PrevPrime(100);", output="97")
def previous_prime(n: int) -> int:
    """The greatest prime below n."""
    return _below(n, is_prime)


@builtin("NextProbPrime(n: INT) -> INT", example="NextProbPrime(2^64) - 2^64;", output="13")
def next_probable_prime(n: int) -> int:
    """The least number above n that passes IsProbPrime."""
    return _above(n, is_probable_prime)


@builtin("PrevProbPrime(n: INT) -> INT", example="2^64 - PrevProbPrime(2^64);", output="59")
def previous_probable_prime(n: int) -> int:
    """The greatest number below n that passes IsProbPrime."""
    return _below(n, is_probable_prime)


def _factors(n: int) -> dict[int, int]:
    """The primes that divide n, in increasing order, with their multiplicities."""
    if n == 0:
        raise EvaluationError("zero has no factorisation into primes")
    # FLINT may list the primes out of order, and one of them twice.
    found: Counter[int] = Counter()
    for prime, multiplicity in patiently(n.bit_length(), fmpz.factor, fmpz(n), brief=64):
        found[int(prime)] += multiplicity
    return dict(sorted(found.items()))


@builtin(
    "FactorINT(n: INT) -> record[factors: LIST of INT, multiplicities: LIST of INT, RemainingFactor: INT]",
    example="FactorINT(-360);",
    output="record[RemainingFactor := -1, factors := [2, 3, 5], multiplicities := [3, 2, 1]]",
    words="factorise an integer; Singular: primefactors; Macaulay2: factor; SymPy: factorint",
)
def factor_integer(n: int) -> Record:
    """The primes that divide n, in increasing order, and their multiplicities. What remains is the sign."""
    factors = _factors(n)
    return {
        "factors": list(factors),
        "multiplicities": list(factors.values()),
        "RemainingFactor": 1 if n > 0 else -1,
    }


@builtin("FactorMultiplicity(b: INT, n: INT) -> INT", example="FactorMultiplicity(2, 96);", output="5")
def factor_multiplicity(base: int, n: int) -> int:
    """The greatest k such that b^k divides n."""
    if base < 2 or n == 0:
        raise EvaluationError("the base must be at least 2, and the number not zero")
    return _divide_out(base, n)[0]


def _divide_out(base: int, n: int) -> tuple[int, int]:
    """The multiplicity of `base` in n, and the cofactor. Squaring the base keeps the divisions few."""
    quotient, remainder = numbers.truncated_divmod(n, base)
    if remainder:
        return 0, n
    pairs, rest = _divide_out(int(numbers.multiply(base, base)), quotient)
    quotient, remainder = numbers.truncated_divmod(rest, base)
    return (2 * pairs + 1, rest) if remainder else (2 * pairs + 2, quotient)


@builtin("EulerTotient(n: INT) -> INT", example="EulerTotient(360);", output="96", words="SymPy: totient")
def euler_totient(n: int) -> int:
    """How many of the integers from 1 to n are coprime to n."""
    if n < 1:
        raise EvaluationError("the totient is defined for positive integers")
    return prod(int(numbers.power(p, e - 1)) * (p - 1) for p, e in _factors(n).items())


@builtin("radical(n: INT) -> INT", example="radical(360);", output="30")
def radical(n: int) -> int:
    """The product of the primes that divide the integer n."""
    return prod(_factors(n)) if n else 0


@builtin("IsSqFree(n: INT) -> BOOL", example="IsSqFree(18);", output="false")
def is_squarefree(n: int) -> bool:
    """Whether no square of a prime divides the integer n."""
    return n != 0 and all(multiplicity == 1 for multiplicity in _factors(n).values())
