"""An upper bound on the absolute values of the complex roots of a polynomial."""

from flint import fmpq, fmpz, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible

_BITS = 12


def root_bound(f: fmpz_poly, steps: int) -> fmpq:
    """Fujiwara's bound, after so many of Graeffe's steps, each of which squares the roots."""
    bits = f.degree() * f.height_bits() << steps
    return interruptible(_bound, f, steps, is_long=bits > tuning.QUICK_ROOT_BOUND_BITS)


def _bound(f: fmpz_poly, steps: int) -> fmpq:
    for _ in range(steps):
        even, odd = fmpz_poly(f.coeffs()[::2]), fmpz_poly(f.coeffs()[1::2])
        f = even**2 - odd**2 * fmpz_poly([0, 1])
    leading, *lower = reversed(f.coeffs())
    bounds = (_root_above(abs(fmpq(c << k, leading)), k << steps) for k, c in enumerate(lower, 1) if c)
    return max(bounds, default=fmpq(0))


def _root_above(q: fmpq, n: int) -> fmpq:
    """A short binary fraction whose n-th power exceeds q."""
    scale = fmpq(2) ** (_BITS - (q.p.bit_length() - q.q.bit_length()) // n)
    return (fmpz((q * scale**n).floor()).root(n) + 1) / scale
