"""NumPy's, SymPy's and Sage's arrays as plain lists. None of those packages is imported."""

from typing import Any

from ._errors import ArgumentError
from ._sage_kinds import is_a


def is_array(value: object) -> bool:
    """NumPy's scalars count as arrays of one entry, but for its texts."""
    return (hasattr(value, "tolist") and not isinstance(value, str)) or is_sages(value)


def is_sages(value: object) -> bool:
    return is_a(value, "Vector", "Matrix")


def entries(value: Any, role: str) -> list[Any]:
    """The items of a list, or those of an array row by row. A refusal calls the list `role`."""
    if is_sages(value):
        return list(value.list())
    if is_array(value):
        return flattened(value.tolist())
    try:
        items = iter(value)
    except TypeError:
        raise ArgumentError(f"{role} must be a list, not {type(value).__name__}") from None
    return list(items)


def flattened(nested: object) -> list[Any]:
    if isinstance(nested, list):
        return [entry for item in nested for entry in flattened(item)]
    return [nested]


def rows(value: Any, role: str) -> list[list[Any]]:
    """The lists in a list, or the rows of a matrix."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    elif is_sages(value):
        value = list(value)
    listed = entries(value, role)
    if any(isinstance(row, str) for row in listed):
        raise ArgumentError(f"each of {role} must be a list, not one text")
    return [entries(row, f"each of {role}") for row in listed]
