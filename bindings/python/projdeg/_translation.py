"""What Sage's and SymPy's objects become on their way to the library.

Their variables may have any names, so they travel under aliases that cannot be misread.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ._spaces import Ambient

Terms = Sequence[tuple[int, tuple[int, ...]]]


class Translation(NamedTuple):
    ideals: list[tuple[str, ...]]
    """Each ideal's generators, written in the aliases unless they came as text."""
    variables: tuple[str, ...] | None
    characteristic: int | None
    ambient: Ambient | None


def alias(position: int) -> str:
    return f"var{position}"


def without_aliases(message: str, variables: Sequence[str]) -> str:
    names = {alias(position): name for position, name in enumerate(variables)}
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), message)
