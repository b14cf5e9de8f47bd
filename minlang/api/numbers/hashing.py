"""One hash for an algebraic number, whichever class holds it."""

from __future__ import annotations

from contextlib import suppress

from flint import fmpq

from minlang.api.numbers.precision import FLOAT_BITS
from minlang.api.wrapper import fraction
from minlang.engine import Algebraic, digits, exactly


def of_complex(z: complex) -> Algebraic:
    """The algebraic number that a complex float is exactly, in binary."""
    real, imaginary = (exactly(fmpq(*part.as_integer_ratio())) for part in (z.real, z.imag))
    return real + imaginary * exactly(-1).root(2)


def hashed(number: Algebraic) -> int:
    """The hash of an irrational number. If a `complex` equals the number, the two hash alike."""
    if not number.enclosure(FLOAT_BITS).imag.is_zero():
        with suppress(OverflowError):
            z = complex(*map(fraction, digits.parts(number, FLOAT_BITS)))
            if z.imag and number.equals(of_complex(z)):
                return hash(z)
    return digits.rough_hash(number.enclosures())
