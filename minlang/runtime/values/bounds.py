"""Refusing values past the limits, before they are built."""

from __future__ import annotations

from minlang import limits
from minlang.errors import LimitError


def check_bits(bits: float) -> None:
    if bits > limits.INTEGER_BITS:
        raise LimitError(f"this number is too large: the limit is {limits.INTEGER_BITS:,} bits")


def check_list(length: int, item_length: int = 0) -> None:
    """For a list of `length` items, which may be lists of `item_length` items themselves."""
    if length > limits.LIST_LENGTH:
        raise LimitError(f"this list is too long: the limit is {limits.LIST_LENGTH:,} items")
    if length * item_length > limits.LIST_ENTRIES:
        raise LimitError(f"this list of lists is too large: the limit is {limits.LIST_ENTRIES:,} entries")


def check_string(length: int) -> None:
    if length > limits.STRING_LENGTH:
        raise LimitError(f"this text is too long: the limit is {limits.STRING_LENGTH:,} characters")
