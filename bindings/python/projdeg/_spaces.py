"""Ambient spaces."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, Literal, SupportsIndex

from ._arrays import rows
from ._errors import ArgumentError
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
        names = tuple(tuple(map(str, block)) for block in rows(blocks, "the blocks"))
        object.__setattr__(self, "blocks", names)


@dataclass(frozen=True, init=False)
class Toric(Versioned):
    """A smooth projective toric variety, given by its fan.

    There is one ray for each variable, in order. Each maximal cone is a list of the positions of
    its rays, counted from 0. In a matrix, each row is a ray or a cone.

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
        for name, given in ("rays", rays), ("cones", cones):
            listed = rows(given, f"the {name}")
            try:
                integers = tuple(tuple(map(operator.index, row)) for row in listed)
            except TypeError:
                raise ArgumentError(f"the entries of the {name} must be integers") from None
            object.__setattr__(self, name, integers)


Ambient = Literal["projective", "affine", "torus"] | Multiprojective | Toric

PLAIN_SPACES: Final = ("projective", "affine", "torus")
"""Each at its number in C."""
