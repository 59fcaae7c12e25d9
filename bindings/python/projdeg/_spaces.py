"""Ambient spaces."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, Literal, SupportsIndex

from ._errors import InputError
from ._pickles import Versioned


@dataclass(frozen=True, init=False)
class Multiprojective(Versioned):
    """A product of projective spaces, given by each factor's coordinates.

    >>> from projdeg import Multiprojective, euler
    >>> euler("x*u + y*v", ambient=Multiprojective([["x", "y", "z"], ["u", "v"]]))
    4
    """

    blocks: tuple[tuple[str, ...], ...]

    def __init__(self, blocks: Iterable[Iterable[object]]) -> None:
        blocks = list(blocks)
        if any(isinstance(block, str) for block in blocks):
            raise InputError("each block is a list of variables, not one text")
        names = tuple(tuple(map(str, block)) for block in blocks)
        object.__setattr__(self, "blocks", names)


@dataclass(frozen=True, init=False)
class Toric(Versioned):
    """A smooth projective toric variety, given by its fan.

    There is one ray for each variable, in order. A maximal cone lists its rays, counted from 0.

    >>> from projdeg import Toric, euler
    >>> hirzebruch = Toric([(1, 0), (0, 1), (-1, 2), (0, -1)], [(0, 1), (1, 2), (2, 3), (3, 0)])
    >>> euler("a*b", variables="a, b, c, d", ambient=hirzebruch)
    3
    """

    rays: tuple[tuple[int, ...], ...]
    cones: tuple[tuple[int, ...], ...]

    def __init__(
        self, rays: Iterable[Iterable[SupportsIndex]], cones: Iterable[Iterable[SupportsIndex]]
    ) -> None:
        for name, rows in ("rays", rays), ("cones", cones):
            object.__setattr__(self, name, tuple(tuple(map(operator.index, row)) for row in rows))


Ambient = Literal["projective", "affine", "torus"] | Multiprojective | Toric

PLAIN_SPACES: Final = ("projective", "affine", "torus")
"""Each at its number in C."""
