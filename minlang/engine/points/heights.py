"""How long the numbers in a univariate representation can be, from the equations alone."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, log2, prod

from minlang.engine.numbers.substitution import Equation


def representation_bits(equations: Sequence[Equation], weights: Sequence[int], points: int) -> int:
    """For any rational set of that many among the finitely many solutions, and the form with these weights.

    Their Chow form c * product(u0 + u1*x1 + ...) has integer coefficients, where the logarithm of
    c * product(max(1, |x|)) is their height. The polynomial and the numerators are values of it and of its
    derivatives.
    """
    return (
        _height(equations, len(weights)) + ceil(points * log2(1 + sum(map(abs, weights))) + log2(points)) + 1
    )


def _height(equations: Sequence[Equation], nvars: int) -> int:
    """The arithmetic Bézout inequality (D'Andrea, Krick and Sombra).

    A cut by f takes the canonical height h and the degree D of a variety to at most
    h * deg(f) + D * log(the sum of the sizes of f's coefficients), and h starts at 0.
    """
    degrees = [max(sum(exponents) for exponents, _ in equation) for equation in equations]
    lengths = [sum(abs(int(c)) for _, c in equation) for equation in equations]
    if len(equations) > nvars:  # some n combinations with factors up to d^n have finitely many solutions too
        degrees, lengths = [max(degrees)] * nvars, [sum(lengths) * max(degrees) ** nvars] * nvars
    pairs = zip(degrees, lengths, strict=True)
    return sum(prod(degrees) // degree * length.bit_length() for degree, length in pairs)
