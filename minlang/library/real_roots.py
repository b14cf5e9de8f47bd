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
_MOST_STEPS = 10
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
    from minlang.engine import isolating_intervals

    if width is not None and width <= 0:
        raise EvaluationError("the width of the intervals must be positive")
    if width is not None and _is_too_fine(fmpq(width)):
        raise LimitError(f"roots can have at most {limits.SOLUTION_DIGITS:,} digits")
    if interval is not None and (len(interval) != 2 or interval[0] > interval[1]):
        raise EvaluationError("the interval to search must be a list [low, high] with low <= high")
    within = None if interval is None else (fmpq(interval[0]), fmpq(interval[1]))
    return isolating_intervals(_univariate(f), None if width is None else fmpq(width), within)


@builtin(
    f"RealRoots({_ARGUMENTS}) -> LIST of record[inf: RAT, sup: RAT]",
    example="RealRoots((x^2 - 2)*(x - 1), 1/8, [0, 2]);",
    output="[record[inf := 1, sup := 1], record[inf := 11/8, sup := 3/2]]",
    words="isolate real roots; SymPy: real_roots, intervals",
)
def real_roots(
    f: RingElement, width: Rational | None = None, interval: list[Rational] | None = None
) -> list[Record]:
    """Disjoint intervals in increasing order, one around each real root of a polynomial in one indeterminate
    over QQ. A rational root has inf = sup. With `width` no interval is wider, and with `interval`, a list
    [low, high], only the roots in that closed interval count."""
    return [_Root(f, low, high) for low, high in _intervals(f, width, interval)]


class _Root(Record):
    """A record that remembers its polynomial. A changed copy is a plain record again."""

    def __init__(self, f: RingElement, low: fmpq, high: fmpq) -> None:
        super().__init__(inf=simplest(low), sup=simplest(high))
        self.polynomial = f


@builtin(
    "RealRootRefine(root: record[inf: RAT, sup: RAT], width: RAT) -> record[inf: RAT, sup: RAT]",
    example="RealRootRefine(RealRoots(x^2 - 2)[2], 1/100);",
    output="record[inf := 181/128, sup := 91/64]",
)
def refine(root: Record, width: Rational) -> Record:
    """One of the intervals of RealRoots, narrowed to at most this width."""
    if not isinstance(root, _Root):
        raise EvaluationError("expected one of the records that RealRoots gave, unchanged")
    low, high = root["inf"], root["sup"]
    ((inner_low, inner_high),) = _intervals(root.polynomial, width, [low, high])
    return _Root(root.polynomial, inner_low, inner_high)


@builtin(
    f"RealRootsApprox({_ARGUMENTS}) -> LIST of RAT",
    example="[DecimalStr(r, 6) | r in RealRootsApprox(x^3 - 2*x)];",
    output='["-1.414214", "0.000000", "1.414214"]',
    words="numerical roots; SymPy: nroots",
)
def real_roots_approx(
    f: RingElement, width: Rational = _DEFAULT_WIDTH, interval: list[Rational] | None = None
) -> list[Rational]:
    """The midpoints of the intervals of RealRoots. The width is 10^(-10) by default."""
    return [simplest((low + high) / 2) for low, high in _intervals(f, width, interval)]


@builtin(
    "NumRealRoots(f: RINGELEM) -> INT",
    example="NumRealRoots((x^2 - 2)^2*(x^2 + 1));",
    output="2",
    words="Sturm; Singular: nrroots; SymPy: count_roots",
)
def num_real_roots(f: RingElement) -> int:
    """The number of distinct real roots of a polynomial in one indeterminate over QQ."""
    from minlang.engine import count_real_roots

    return count_real_roots(_univariate(f))


@builtin(
    "SturmSeq(f: RINGELEM) -> LIST of RINGELEM",
    example="SturmSeq(x^3 - 3*x + 1);",
    output="[x^3 - 3*x + 1, 3*x^2 - 3, 2*x - 1, 9/4]",
    words="Sturm sequence, Sturm chain; Singular: sturmseq; SymPy: sturm",
)
def sturm_sequence(f: RingElement) -> list[RingElement]:
    """The Sturm sequence of a polynomial in one indeterminate over QQ: f, its derivative, and then the
    negative of the remainder of the last two, until that is zero."""
    sequence = [_univariate(f)]
    following = sequence[0].derivative()
    while following:
        sequence.append(following)
        following = -(sequence[-2] % following)
    x = f.ring.generator(max(polynomials.used_positions(f), default=0))
    return [polynomials.from_coefficients(g.coeffs(), x) for g in sequence]


@builtin(
    "RootBound(f: RINGELEM, opt steps: INT) -> RAT",
    example="FloatStr(RootBound(x^2 - 100));",
    output="10.906",
)
def root_bound(f: RingElement, steps: int = 4) -> Rational:
    """A number that the absolute value of no complex root exceeds, for a polynomial in one indeterminate over
    QQ. Each of Graeffe's steps, of which there may be up to 10, about halves the excess."""
    from minlang.engine import root_bound

    if not 0 <= steps <= _MOST_STEPS:
        raise EvaluationError(f"the number of steps must lie between 0 and {_MOST_STEPS}")
    return simplest(root_bound(_univariate(f).numer(), steps))
