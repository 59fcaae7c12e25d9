"""The marker that sets a map's coordinates apart from an ideal's generators."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._arrays import entries, is_array
from ._errors import InputError
from ._pickles import Versioned


@dataclass(frozen=True, init=False)
class Parametrization(Versioned):
    """The closure of a map's image, to give in place of an ideal.

    `coordinates` are rational functions, as text or as SymPy's or Sage's objects. They may also be
    a Sage ring homomorphism, or a Sage morphism from a whole space.

    The keyword `variables` then names the variables of those functions, and `ambient` is the space
    that the map goes to. That is projective space unless a morphism's codomain says otherwise. In
    projective space the coordinates matter only up to a common factor. A `point` and a `metric`
    have an entry for each coordinate.

    The genotypes of Hardy and Weinberg have a rational maximum likelihood estimate, and a circle
    has two normals through a general point:

    >>> from projdeg import Parametrization, ed_degree, ml_degree
    >>> ml_degree(Parametrization("p^2, 2*p*(1 - p), (1 - p)^2"))
    1
    >>> ed_degree(Parametrization("(1 - t^2)/(1 + t^2), 2*t/(1 + t^2)"), ambient="affine")
    2

    The ML, ED and conormal degrees take one, as do `chern_mather`, `csm`, `euler`,
    `euler_obstruction` and the functions of a map.
    """

    coordinates: Any

    def __init__(self, coordinates: Any) -> None:
        if isinstance(coordinates, Mapping | set | frozenset):
            raise InputError("the coordinates of a parametrization must be in a list, in order")
        if is_array(coordinates) or isinstance(coordinates, Iterator | list):
            coordinates = tuple(entries(coordinates, "the coordinates"))
        object.__setattr__(self, "coordinates", coordinates)


def unmarked(source: object) -> object:
    """The host's own objects."""
    return source.coordinates if isinstance(source, Parametrization) else source
