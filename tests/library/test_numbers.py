"""The built-ins for numbers, against Python's own arithmetic and against their definitions."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scripts import Run, error_of, output_of

INTEGERS = st.one_of(st.integers(-20, 20), st.integers(-(2**300), 2**300), st.integers(2**4200, 2**4300))
FRACTIONS = st.fractions(-(10**12), 10**12, max_denominator=10**6)
quickly = settings(max_examples=60, deadline=None, derandomize=True)


def values(bindings, *expressions):
    """Evaluated at top level and in a block, which must agree."""
    run, listed = Run(), f"[{', '.join(expressions)}];"
    run.output("".join(f"{name} := {value};" for name, value in bindings.items()))
    printed = run.output(listed)
    assert run.output(f"block {listed} endblock;") == printed
    return printed[1:-1].split(", ")


def texts(*numbers):
    return [str(number).lower() for number in numbers]


@quickly
@given(INTEGERS, INTEGERS.filter(bool))
def test_integer_arithmetic(a, b):
    quotient = math.trunc(Fraction(a, b))
    got = values({"a": a, "b": b}, "a + b", "a - b", "a*b", "a/b", "-a", "a^2", "a < b", "a >= b", "a <> b")
    assert got == texts(a + b, a - b, a * b, Fraction(a, b), -a, a * a, a < b, a >= b, a != b)
    got = values(
        {"a": a, "b": b}, "div(a, b)", "mod(a, b)", "a % b", "gcd(a, b)", "lcm(a, b)", "IsOdd(a)", "IsEven(a)"
    )
    remainder = a - b * quotient
    assert got == texts(
        quotient, remainder, remainder, math.gcd(a, b), math.lcm(a, b), a % 2 == 1, a % 2 == 0
    )


@quickly
@given(FRACTIONS.filter(bool))
def test_rounding(q):
    *got, log = values(
        {"q": q}, "floor(q)", "ceil(q)", "round(q)", "num(q)", "den(q)", "abs(q)", "FloorLog2(q)"
    )
    nearest = math.floor(abs(q) + Fraction(1, 2)) * (1 if q > 0 else -1)
    assert got == texts(math.floor(q), math.ceil(q), nearest, q.numerator, q.denominator, abs(q))
    assert Fraction(2) ** int(log) <= abs(q) < Fraction(2) ** (int(log) + 1)


@quickly
@given(FRACTIONS.filter(bool), st.integers(1, 12))
def test_decimal_forms_are_rounded_correctly(q, digits):
    rounded = Context(digits, ROUND_HALF_UP).divide(Decimal(q.numerator), Decimal(q.denominator))
    for name in ("FloatStr", "ScientificStr"):
        assert output_of(output_of(f"{name}({q}, {digits})")) == str(Fraction(rounded))
    assert abs(Fraction(output_of(f"DecimalStr({q}, {digits})")) - q) <= Fraction(1, 2 * 10**digits)


def test_primes_and_factors_by_trial_division():
    primes = [n for n in range(2, 300) if all(n % d for d in range(2, n))]
    assert output_of("[n in -5..299 | IsPrime(n)]") == str(primes)
    assert output_of("[NextPrime(p) | p in [-7, 0, 2, 3, 113]]") == "[2, 2, 3, 5, 127]"
    totients = [sum(math.gcd(k, n) == 1 for k in range(1, n + 1)) for n in range(1, 60)]
    assert output_of("[EulerTotient(n) | n in 1..59]") == str(totients)
    assert output_of("[FactorMultiplicity(6, -5*6^k) | k in 0..40] = 0..40") == "true"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("FactorINT(2^67 - 1).factors", "[193707721, 761838257287]"),
        ("FactorINT(1)", "record[RemainingFactor := 1, factors := [], multiplicities := []]"),
        ("[IsPrime(2^521 - 1), IsPrime(3215031751), IsProbPrime(2^523 - 1)]", "[true, false, false]"),
        (
            "[binomial(3, 5), binomial(3, -1), binomial(0, 0), binomial(-1, 5), binomial(1/2, 2)]",
            "[0, 0, 1, -1, -1/8]",
        ),
        ("[binomial(2^70, 2) = 2^69*(2^70 - 1), binomial(10^30, 10^30 - 1) = 10^30]", "[true, true]"),
        ("[abs(LC(-3*x)), floor(x^0/2), FloatStr(eval(x, [1/4, 0, 0]), 2)]", '[3, 0, "0.25"]'),
        ("binomial(x, 2)", "(1/2)*x^2 - (1/2)*x"),
        ("[fibonacci(n) | n in -4..-1]", "[-3, 2, -1, 1]"),
        ("[PowerMod(-2, 3, 5), PowerMod(5, 0, 1), PowerMod(2, -2, 9)]", "[2, 0, 7]"),
        ("[gcd([]), lcm([]), gcd(0, -4), lcm(0, 3), gcd(12, 18, 8)]", "[0, 1, 4, 0, 2]"),
        (
            "[IsSquare(4/9), IsSquare(2), IsSquare(0), round(-5/2), radical(-12)]",
            "[true, false, true, -3, 6]",
        ),
        ('[AsRAT("-1.50"), AsINT(" +6/3 "), max(1/2, 1/3), min([x, y])]', "[-3/2, 2, 1/2, y]"),
        (
            "[FloatStr(1/2), FloatStr(0), FloatStr(999995/10), FloatStr(1/81, 3)]",
            '["0.50000", "0.0000", "1.0000*10^5", "0.0123"]',
        ),
        ("[DecimalStr(5/2, 0), DecimalStr(1/1000, 2), DecimalStr(7)]", '["3", "0.00", "7.000"]'),
    ],
)
def test_edge_cases(source, expected):
    assert output_of(source) == expected


@pytest.mark.parametrize(
    "source",
    [
        *("factorial(-1)", "FloorSqrt(-1)", "FloorLog2(0)", "PrevPrime(2)", "FactorINT(0)", "random(2, 1)"),
        *("PowerMod(2, -1, 4)", "PowerMod(2, 2, 0)", "AsINT(1/2)", 'AsRAT("1/0")', 'AsRAT("1e3")', "min([])"),
    ],
)
def test_what_has_no_answer_is_an_error(source):
    assert error_of(source).place.span == (0, len(source))


def test_every_run_draws_the_same_random_numbers():
    draws = "[random(1, 10^20) | i in 1..3]"
    assert output_of(draws) == output_of(draws) != output_of(f"reseed(5); {draws}")


def test_a_residue_as_a_number():
    assert output_of("Use ZZ/(7)[x]; [AsINT(LC(5*x)), AsINT(LC(3*x)) + 7, AsRAT(LC(x/2))]") == "[-2, 10, -3]"
    assert "not a rational number" in str(error_of("AsINT(x)"))


def test_gcd_and_lcm_of_a_list_with_integers_and_polynomials():
    assert output_of("[gcd([x^2 - x, 0, x]), lcm([1, x]), gcd([4, 6]), lcm([])]") == "[x, x, 2, 1]"
