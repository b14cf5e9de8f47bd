"""One hash for an algebraic number, whichever class holds it."""

from __future__ import annotations

from contextlib import suppress

from flint import fmpq

from minlang.api.wrapper import fraction
from minlang.engine import Algebraic, digits, exactly

_FLOAT_BITS = 80


def of_complex(z: complex) -> Algebraic:
    """Its binary value."""
    real, imaginary = (exactly(fmpq(*part.as_integer_ratio())) for part in (z.real, z.imag))
    return real + imaginary * exactly(-1).root(2)


def hashed(number: Algebraic) -> int:
    """That of the `complex` that it equals, if there is one. The caller knows whether it is rational."""
    if not number.enclosure(_FLOAT_BITS).imag.is_zero():
        with suppress(OverflowError):
            z = complex(*map(fraction, digits.parts(number, _FLOAT_BITS)))
            if z.imag and number.equals(of_complex(z)):
                return hash(z)
    return digits.rough_hash(number.enclosures())
