"""Recognizing Sage's objects by the names of their classes.

Sage moves classes between modules, and a modular passagemath may lack the module.
"""


def is_a(value: object, *names: str) -> bool:
    return any(
        kind.__name__ in names and kind.__module__.startswith("sage.")
        for kind in type(value).__mro__
    )
