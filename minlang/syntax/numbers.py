"""Integers from their digits."""

# Python may be set to refuse more than 640 digits, and takes quadratic time over them.
_SHORT = 640


def integer_from_digits(digits: str) -> int:
    if len(digits) <= _SHORT:
        return int(digits)
    from flint import fmpz

    return int(fmpz(digits))


def power_of_ten(exponent: int) -> int:
    return integer_from_digits("1" + "0" * exponent)
