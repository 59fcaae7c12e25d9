"""Integers on their way to and from C. `str` and `int` refuse more than 4,300 digits."""

import operator
from decimal import Decimal
from typing import Any

from ._errors import InputError


def to_digits(number: int) -> str:
    return str(Decimal(number))


def from_digits(digits: str) -> int:
    return int(Decimal(digits))


def checked(name: str, value: Any, bits: int, signed: bool = False) -> int:
    """The value, if it fits. ctypes would wrap it silently."""
    least = -(1 << bits) if signed else 0
    if not hasattr(value, "__index__") or not least <= operator.index(value) < 1 << bits:
        raise InputError(f"{name} must be an integer from {least} to 2^{bits} - 1")
    return operator.index(value)
