"""An ideal as plain data. It holds no handle, so it can be pickled, forked and shared."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from . import _files, _sage, _sage_images, _sympy
from ._arrays import entries, is_array
from ._errors import ArgumentError, InputError, UnsupportedError
from ._feynman import Feynman
from ._integers import checked, to_digits
from ._parametrization import Parametrization, unmarked
from ._pickles import Versioned
from ._rings import listed_variables
from ._spaces import PLAIN_SPACES, Ambient, Multiprojective, Toric
from ._translation import Translation, without_aliases

Host = Literal["text", "sage", "sympy"]

Kind = Literal["ideal", "map", "parametrization"]
"""What the texts are: generators, the forms of a Sage map, or the coordinates of an image."""


@dataclass(frozen=True, init=False, repr=False)
class Ideal(Versioned):
    """An ideal with its ring and its space, to keep or to send. `Options` describes the keywords.

    It can be unpickled without Sage or SymPy, and its results are plain Python objects. The
    generators are read when something is computed, so a fault in them is reported then.

    >>> from projdeg import Ideal, euler
    >>> cone = Ideal(["x*y - z^2"], variables="x, y, z, w", characteristic=32749)
    >>> cone, euler(cone)
    (<Ideal (x*y - z^2)>, 3)
    """

    _generators: tuple[str, ...] | bytes
    """Texts of polynomials, or a file's contents, which may declare a ring."""
    _inside: tuple[str, ...] | None
    _variables: tuple[str, ...] | None
    _characteristic: int | None
    _ambient: Ambient | None
    _aliased: bool
    """Whether the texts are written in aliases of the variables and parameters."""
    _parameters: tuple[str, ...]
    _minimal_polynomial: str | None
    _point: tuple[str, ...] | None
    _kind: Kind
    _source_dimension: int | None
    _nonzero: tuple[str, ...]
    _metric: tuple[str, ...] | None

    def __init__(
        self,
        generators: object,
        *,
        variables: str | Iterable[object] | None = None,
        characteristic: int | None = None,
        ambient: Any = None,
        inside: object = None,
        parameters: str | Iterable[object] | None = None,
        minimal_polynomial: object = None,
        point: str | Iterable[object] | None = None,
        nonzero: object = None,
        metric: str | Iterable[object] | None = None,
    ) -> None:
        ambient = ambient if _sage.space_of(ambient) is not None else checked_ambient(ambient)
        if isinstance(generators, Feynman):
            if any(x is not None for x in (variables, parameters, minimal_polynomial)):
                raise InputError("a Feynman graph has its own variables and parameters")
            variables, parameters = generators.variables, generators.parameters
            generators = [str(generators.polynomial)]
            ambient = "torus" if ambient is None else ambient
        kind, generators = kind_of(generators), unmarked(generators)
        if kind == "parametrization" and (inside is not None or nonzero is not None):
            keyword = "nonzero" if inside is None else "inside"
            raise UnsupportedError(
                f"a parametrization takes no `{keyword}`: its variety is the closure of its image"
            )
        sources = [collected(generators), *([] if inside is None else [collected(inside)])]
        conditions = [] if nonzero is None else collected(nonzero)
        if characteristic is not None:
            characteristic = checked("the characteristic", characteristic, 31)
        host = host_of(*sources, conditions)
        ring = (variables, ambient, names(parameters), minimal_polynomial)
        read = translate(host, kind, sources, conditions, *ring)
        if read.characteristic and characteristic not in (None, read.characteristic):
            raise InputError(f"the ring has characteristic {read.characteristic} already")
        if read.minimal_polynomial is not None and not read.parameters:
            raise InputError("the minimal polynomial must be in one of the `parameters`")
        plain = not read.parameters and not isinstance(read.ambient, Multiprojective | Toric)
        document = contents(generators) if plain and inside is None and kind == "ideal" else None
        vars(self).update(
            _generators=read.ideals[0] if document is None else document,
            _inside=read.ideals[1] if len(read.ideals) > 1 else None,
            _variables=read.variables,
            _characteristic=read.characteristic or characteristic,
            _ambient=read.ambient,
            _aliased=host != "text",
            _parameters=read.parameters,
            _minimal_polynomial=read.minimal_polynomial,
            _point=None if point is None else numbers(point, "point", "coordinates"),
            _kind=kind,
            _source_dimension=read.source_dimension,
            _nonzero=read.nonzero,
            _metric=None if metric is None else numbers(metric, "metric", "weights"),
        )

    def _in_own_names(self, text: str) -> str:
        if not self._aliased:
            return text
        return without_aliases(text, (self._variables or ()) + self._parameters)

    def _file_hint(self, was_refused: bool) -> str | None:
        """What to do if a file's name was given as the one text."""
        given = self._generators
        if isinstance(given, bytes):
            given = (given.decode(errors="replace"),)
        return _files.hint(given[0], was_refused) if len(given) == 1 and not self._aliased else None

    def _has_floats(self) -> bool:
        if isinstance(self._generators, bytes) or not self._aliased:
            return False
        return any("." in text for text in self._generators + (self._inside or ()) + self._nonzero)

    def __repr__(self) -> str:
        def shown(part: tuple[str, ...] | bytes) -> str:
            text = part.decode(errors="replace") if isinstance(part, bytes) else ", ".join(part)
            return self._in_own_names(text)

        inside = "" if self._inside is None else f" inside ({shown(self._inside)})"
        nonzero = f" with ({shown(self._nonzero)}) nonzero" if self._nonzero else ""
        image = "of the image of " if self._kind == "parametrization" else ""
        return f"<Ideal {image}({shown(self._generators)}){inside}{nonzero}>"


def kind_of(source: object) -> Kind:
    if isinstance(source, Parametrization):
        return "parametrization"
    return "map" if _sage.is_map(source) else "ideal"


def as_ideal(source: object, description: dict[str, Any]) -> Ideal:
    if not isinstance(source, Ideal):
        return Ideal(source, **description)
    if description:
        raise InputError(f"an Ideal is complete: give `{min(description)}` when you make it")
    return source


def collected(source: object) -> Any:
    """The source, with the items of an iterator, a set or an array in a list."""
    if is_array(source) or isinstance(source, Iterator | set | frozenset):
        return entries(source, "the generators")
    return source


def items_of(source: Any) -> Sequence[Any]:
    return source if isinstance(source, list | tuple) else [source]


def host_of(*sources: object) -> Host:
    items = [item for source in sources for item in items_of(unmarked(source))]
    if any(map(_sympy.owns, items)):
        return "sympy"
    return "sage" if any(map(_sage.owns, items)) else "text"


def translate(
    host: Host,
    kind: Kind,
    sources: list[Any],
    nonzero: Any,
    variables: Any,
    ambient: Any,
    parameters: tuple[str, ...],
    minimal_polynomial: object,
) -> Translation:
    lists = [items_of(each) for each in (*sources, nonzero)]
    if any(_sage.is_symbolic(item) for items in lists for item in items):
        host = "sympy"
        *sources, nonzero = [list(map(_sage.to_sympy, items)) for items in lists]
    if host == "sage":
        if variables is not None or parameters or minimal_polynomial is not None:
            raise InputError("a Sage ring has its own variables and coefficients")
        if kind == "parametrization":
            return _sage_images.translate(sources[0], ambient)
        return _sage.translate(sources, items_of(nonzero), ambient)
    variables, ambient = named(variables, ambient)
    given = Translation([], variables, None, ambient, parameters, None)
    if host == "sympy":
        if kind == "parametrization":
            sources = [_sympy.functions(sources[0], "a parametrization")]
        conditions = _sympy.functions(nonzero, "`nonzero`")
        found = _sympy.translate([*sources, conditions], given, minimal_polynomial)
        return found._replace(ideals=found.ideals[:-1], nonzero=found.ideals[-1])
    for name in (variables or ()) + parameters:
        if any(separator in name for separator in (",", ";", "..")):
            raise InputError(f"{name!r} is not one name; give a whole list of names as one text")
    relation = None if minimal_polynomial is None else str(minimal_polynomial)
    ideals = list(map(texts, sources))
    return given._replace(ideals=ideals, minimal_polynomial=relation, nonzero=texts(nonzero))


def named(variables: Any, ambient: Any) -> tuple[tuple[str, ...] | None, Ambient | None]:
    """The variables' names and the space, either of which may tell the other."""
    if _sage.space_of(ambient) is not None:
        raise InputError("a Sage ambient space needs polynomials of its coordinate ring")
    if isinstance(variables, str) and ";" in variables:
        if ambient is not None:
            raise InputError("semicolons between the variables name the ambient space already")
        variables, ambient = None, Multiprojective(map(listed_variables, variables.split(";")))
    if variables is None and isinstance(ambient, Multiprojective):
        variables = [name for block in ambient.blocks for name in block]
    return None if variables is None else names(variables), ambient


def names(listing: Any) -> tuple[str, ...]:
    """The names in a text such as "x0..x4, y", in a list, or of one symbol."""
    if listing is None:
        return ()
    if isinstance(listing, str):
        return listed_variables(listing) if listing else ()
    is_list = is_array(listing) or isinstance(listing, Iterable)
    one_symbol = _sage.is_symbolic(listing) or not is_list
    return (str(listing),) if one_symbol else tuple(map(str, entries(listing, "the names")))


def numbers(listing: Any, whole: str, parts: str) -> tuple[str, ...]:
    """A number for each coordinate. A refusal calls them the `parts` of the `whole`."""
    try:
        listed = listing.split(",") if isinstance(listing, str) else entries(listing, whole)
    except ArgumentError:
        raise ArgumentError(f"the {whole} must be a list of {parts}") from None
    if isinstance(listing, Mapping | set | frozenset):
        raise InputError(f"the {whole}'s {parts} must be in the order of the variables")
    return tuple(to_digits(x) if isinstance(x, int) else str(x).strip() for x in listed)


def checked_ambient(ambient: Any) -> Any:
    is_plain = isinstance(ambient, str) and ambient in PLAIN_SPACES
    if is_plain or ambient is None or isinstance(ambient, Multiprojective | Toric):
        return ambient
    raise InputError(
        f"ambient must be {', '.join(map(repr, PLAIN_SPACES))}, a Multiprojective or a Toric"
    )


def texts(source: Any) -> tuple[str, ...]:
    if isinstance(source, os.PathLike):
        return (_files.text(source),)
    items = items_of(source)
    for item in items:
        if not isinstance(item, str):
            raise ArgumentError(f"expected text, SymPy or Sage, not {type(item).__name__}")
    return tuple(items)


def contents(source: object) -> bytes | None:
    if isinstance(source, os.PathLike):
        return _files.contents(source)
    return source.encode(errors="surrogatepass") if isinstance(source, str) else None
