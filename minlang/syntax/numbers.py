"""Numbers from their digits."""

# Python may be set to refuse more than 640 digits, and takes quadratic time over them.
_SHORT = 640


def integer_from_digits(digits: str) -> int:
    if len(digits) <= _SHORT:
        return int(digits)
    from flint import fmpz

    return int(fmpz(digits))


def decimal_parts(text: str) -> tuple[int, int]:
    """`1.5e-3` as 15 and -4: the digits, and the power of ten that multiplies them."""
    mantissa, _, power = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    exponent = integer_from_digits(power.lstrip("+-") or "0") * (-1 if power.startswith("-") else 1)
    return integer_from_digits(whole + fraction), exponent - len(fraction)
