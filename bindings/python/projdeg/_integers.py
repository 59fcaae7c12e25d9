"""Integers on their way to and from C. `str` and `int` refuse more than 4,300 digits."""

import operator
from decimal import Decimal
from typing import Any

from ._errors import ArgumentError, InputError


def to_digits(number: int) -> str:
    return str(Decimal(number))


def from_digits(digits: str) -> int:
    return int(Decimal(digits))


def checked(name: str, value: Any, bits: int, signed: bool = False) -> int:
    """The value, if it fits. ctypes would wrap it silently."""
    least = -(1 << bits) if signed else 0
    refusal = f"{name} must be an integer from {least} to 2^{bits} - 1"
    try:
        number = operator.index(value)
    except TypeError:
        raise ArgumentError(refusal) from None
    if not least <= number < 1 << bits:
        raise InputError(refusal)
    return number
