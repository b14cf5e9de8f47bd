"""Built-ins for the real roots of a polynomial in one indeterminate."""

from __future__ import annotations

from flint import fmpq, fmpq_poly

from minlang import limits
from minlang.algebra.rings import RingElement, estimates, polynomials
from minlang.errors import LimitError
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Rational, Record, simplest

builtin = Topic("solving").builtin

_ARGUMENTS = "f: RINGELEM, opt width: RAT, opt interval: LIST of RAT"
_DEFAULT_WIDTH = fmpq(1, 10**10)


def _univariate(f: RingElement) -> fmpq_poly:
    if not f:
        raise EvaluationError("every number is a root of the zero polynomial")
    terms = polynomials.terms(f)
    if f.ring.characteristic or not all(c.is_rational() for _, c in terms):
        raise EvaluationError(f"real roots need rational coefficients, and {f.quoted()} belongs to {f.ring}")
    if len(polynomials.used_positions(f)) > 1:
        raise EvaluationError(
            f"{f.quoted()} has more than one indeterminate; ApproxSolve finds the real solutions of a system"
        )
    estimates.check_dense(f.poly)
    known = {sum(exponents): c.as_rational() for exponents, c in terms}
    return fmpq_poly([known.get(k, fmpq(0)) for k in range(max(known) + 1)])


def _is_too_fine(width: fmpq) -> bool:
    return width.height_bits() > limits.SOLUTION_DIGITS and width < fmpq(1, 10) ** limits.SOLUTION_DIGITS


def _intervals(
    f: RingElement, width: Rational | None = None, interval: list[Rational] | None = None
) -> list[tuple[fmpq, fmpq]]:
    from minlang.engine.roots import real_roots

    if width is not None and width <= 0:
        raise EvaluationError("the width of the intervals must be positive")
    if width is not None and _is_too_fine(fmpq(width)):
        raise LimitError(f"roots can have at most {limits.SOLUTION_DIGITS:,} digits")
    if interval is not None and (len(interval) != 2 or interval[0] > interval[1]):
        raise EvaluationError("the interval to search must be a list [low, high] with low <= high")
    within = None if interval is None else (fmpq(interval[0]), fmpq(interval[1]))
    return real_roots.real_roots(_univariate(f), None if width is None else fmpq(width), within)


@builtin(
    f"RealRoots({_ARGUMENTS}) -> LIST of record[inf: RAT, sup: RAT]",
    example="RealRoots((x^2 - 2)*(x - 1), 1/8, [0, 2]);",
    output="[record[inf := 1, sup := 1], record[inf := 11/8, sup := 3/2]]",
)
def real_roots(
    f: RingElement, width: Rational | None = None, interval: list[Rational] | None = None
) -> list[Record]:
    """Disjoint intervals in increasing order, one around each real root of a polynomial in one indeterminate
    over QQ. A rational root has inf = sup. With `width` no interval is wider, and with `interval`, a list
    [low, high], only the roots in that closed interval count."""
    return [{"inf": simplest(low), "sup": simplest(high)} for low, high in _intervals(f, width, interval)]


@builtin(
    f"RealRootsApprox({_ARGUMENTS}) -> LIST of RAT",
    example="[DecimalStr(r, 6) | r in RealRootsApprox(x^3 - 2*x)];",
    output='["-1.414214", "0.000000", "1.414214"]',
)
def real_roots_approx(
    f: RingElement, width: Rational = _DEFAULT_WIDTH, interval: list[Rational] | None = None
) -> list[Rational]:
    """The midpoints of the intervals of RealRoots. The width is 10^(-10) by default."""
    return [simplest((low + high) / 2) for low, high in _intervals(f, width, interval)]


@builtin("NumRealRoots(f: RINGELEM) -> INT", example="NumRealRoots((x^2 - 2)^2*(x^2 + 1));", output="2")
def num_real_roots(f: RingElement) -> int:
    """The number of distinct real roots of a polynomial in one indeterminate over QQ."""
    from minlang.engine.roots.real_roots import count_real_roots

    return count_real_roots(_univariate(f))
