"""NumPy's, SymPy's and Sage's arrays as plain lists. None of those packages is imported."""

from collections.abc import Iterable
from typing import Any

from . import _sage
from ._errors import ArgumentError


def is_array(value: object) -> bool:
    return hasattr(value, "tolist") or _sage.is_array(value)


def entries(value: Any, role: str) -> list[Any]:
    """The items of a list, or those of an array row by row. A refusal calls the list `role`."""
    if _sage.is_array(value):
        return list(value.list())
    if is_array(value):
        return flattened(value.tolist())
    if not isinstance(value, Iterable):
        raise ArgumentError(f"{role} must be a list, not {type(value).__name__}")
    return list(value)


def flattened(nested: object) -> list[Any]:
    if isinstance(nested, list):
        return [entry for item in nested for entry in flattened(item)]
    return [nested]


def rows(value: Any, role: str) -> list[list[Any]]:
    """The lists in a list, or the rows of a matrix."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    elif _sage.is_array(value):
        value = list(value)
    listed = entries(value, role)
    if any(isinstance(row, str) for row in listed):
        raise ArgumentError(f"each of {role} must be a list, not one text")
    return [entries(row, f"each of {role}") for row in listed]
