"""One function for each result. It comes back in the terms of the system that the ideal is from.

To refresh the generated ones: PROJDEG_BLESS=1 cargo test --test generated
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast, overload

from ._classes import ChowClass
from ._compute import announced, run
from ._discriminants import Discriminant
from ._errors import UnsupportedError
from ._feynman import Feynman
from ._hosts import in_host
from ._ideal import Ideal, as_ideal, collected
from ._options import Options, split
from ._polynomials import Polynomial
from ._tasks import Task

if TYPE_CHECKING:
    from os import PathLike

    from typing_extensions import Unpack

    Text = str | list[str] | tuple[str, ...] | PathLike[str] | Ideal | Feynman


# BEGIN generated: functions
def projective_degrees(ideal: object, **options: Unpack[Options]) -> Any:
    """The projective degrees of the rational map given by the ideal's forms of degree d, the
    highest degree of a generator. In a product or a toric variety they are multidegrees. With an
    enclosing scheme Y, the map is restricted to Y.

    `Options` has the keywords. The standard Cremona map takes lines to conics:

    >>> projective_degrees("x*y, y*z, z*x")
    [1, 2, 1]
    """
    return answer("projective_degrees", ideal, options)


def polar_degrees(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The projective degrees of the gradient map of a hypersurface, given by one generator.

    `Options` has the keywords. A nodal cubic:

    >>> polar_degrees("x^3 + x^2*z - y^2*z")
    [1, 2, 3]
    """
    return cast("list[int]", answer("polar_degrees", ideal, options))


@overload
def segre(ideal: Text, **options: Unpack[Options]) -> ChowClass: ...
@overload
def segre(ideal: object, **options: Unpack[Options]) -> Any: ...
def segre(ideal: object, **options: Unpack[Options]) -> Any:
    """The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing
    scheme Y it is s(X, Y).

    `Options` has the keywords. The twisted cubic, and a line on a quadric cone:

    >>> segre("x*z - y^2, y*w - z^2, x*w - y*z")
    3*h^2 - 10*h^3
    >>> segre("x, z", inside="x*y - z^2", variables="x, y, z, w")
    h^2
    """
    return answer("segre", ideal, options)


@overload
def chern_fulton(ideal: Text, **options: Unpack[Options]) -> ChowClass: ...
@overload
def chern_fulton(ideal: object, **options: Unpack[Options]) -> Any: ...
def chern_fulton(ideal: object, **options: Unpack[Options]) -> Any:
    """The Chern-Fulton class. For a smooth scheme it is the Chern class.

    `Options` has the keywords. A K3 surface:

    >>> chern_fulton("x^4 + y^4 + z^4 + w^4")
    4*h + 24*h^3
    """
    return answer("chern_fulton", ideal, options)


@overload
def csm(ideal: Text, **options: Unpack[Options]) -> ChowClass: ...
@overload
def csm(ideal: object, **options: Unpack[Options]) -> Any: ...
def csm(ideal: object, **options: Unpack[Options]) -> Any:
    """The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those
    of general linear sections.

    `Options` has the keywords. A triangle, and the torus that it bounds:

    >>> csm("x*y*z")
    3*h + 3*h^2
    >>> csm("x*y*z", complement=True)
    1
    """
    return answer("csm", ideal, options)


def euler(ideal: object, **options: Unpack[Options]) -> int:
    """The topological Euler characteristic. This can be far cheaper than the whole CSM class.

    `Options` has the keywords. The quintic threefold, and the torus less a line:

    >>> euler("x^5 + y^5 + z^5 + v^5 + w^5")
    -200
    >>> euler("1 + x + y", ambient="torus", complement=True)
    1
    """
    return cast("int", answer("euler", ideal, options))


def multiplicity(ideal: object, **options: Unpack[Options]) -> int:
    """The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out
    of it.

    `Options` has the keywords. A cusp:

    >>> multiplicity("x, y", inside="x^3 - y^2*z")
    2
    """
    return cast("int", answer("multiplicity", ideal, options))


def count(ideal: object, **options: Unpack[Options]) -> int:
    """The number of solutions in affine space or the torus, counted with multiplicity. If a point
    is given, it is the multiplicity of that solution: the length of the local ring.

    `Options` has the keywords. A circle and a cubic, and the order of contact of a circle with a
    parabola:

    >>> count("x^2 + y^2 - 1, y - x^3")
    6
    >>> count("x^2 + y^2 - 1, x^2 + 2*y - 2", point=[0, 1])
    4
    """
    return cast("int", answer("count", ideal, options))


def ml_degree(ideal: object, **options: Unpack[Options]) -> int:
    """The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to
    add up to 1. In affine space and the torus no such equation is added.

    `Options` has the keywords. The estimate for two independent coins is a rational function of the
    data. For a general conic in the simplex it solves a sextic:

    >>> ml_degree("hh*tt - ht*th")
    1
    >>> ml_degree("p^2 + 2*q^2 - 5*r^2")
    6
    """
    return cast("int", answer("ml_degree", ideal, options))


def ed_degree(ideal: object, **options: Unpack[Options]) -> int:
    """The Euclidean distance degree of an affine variety, or of the cone over a projective one.

    `Options` has the keywords. Through a general point pass four normals of an ellipse, and two of
    a circle:

    >>> ed_degree("x^2 + 9*y^2 - 9", ambient="affine")
    4
    >>> ed_degree("x^2 + y^2 - 9", ambient="affine")
    2
    """
    return cast("int", answer("ed_degree", ideal, options))


def generic_ed_degree(ideal: object, **options: Unpack[Options]) -> int:
    """The Euclidean distance degree with a general weight for each coordinate.

    `Options` has the keywords. In a general metric, a circle is an ellipse:

    >>> generic_ed_degree("x^2 + y^2 - 9", ambient="affine")
    4
    """
    return cast("int", answer("generic_ed_degree", ideal, options))


def conormal_degrees(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero,
    the first is the degree of the dual variety, and the last is the degree of the variety itself.

    `Options` has the keywords. The dual of a nodal cubic is a quartic:

    >>> conormal_degrees("x^3 + x^2*z - y^2*z")
    [4, 3]
    """
    return cast("list[int]", answer("conormal_degrees", ideal, options))


@overload
def chern_mather(ideal: Text, **options: Unpack[Options]) -> ChowClass: ...
@overload
def chern_mather(ideal: object, **options: Unpack[Options]) -> Any: ...
def chern_mather(ideal: object, **options: Unpack[Options]) -> Any:
    """The Chern-Mather class. For a smooth variety it is the Chern class.

    `Options` has the keywords. A cusp counts twice, so this cubic has one point more than in its
    CSM class:

    >>> chern_mather("x^3 - y^2*z")
    3*h + 3*h^2
    """
    return answer("chern_mather", ideal, options)


def euler_obstruction(ideal: object, **options: Unpack[Options]) -> int:
    """The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.

    `Options` has the keywords. At the tip of the cone over a smooth plane curve of degree d, it is
    2d - d^2:

    >>> euler_obstruction("x^3 + y^3 + z^3", ambient="affine", point=[0, 0, 0])
    -3
    """
    return cast("int", answer("euler_obstruction", ideal, options))


def map_degree(ideal: object, **options: Unpack[Options]) -> int:
    """The degree of the map, from the task `map`. The degree of a rational map, and the degree and
    dimension of its image. The map is given by a parametrization, or else its coordinates are the
    generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not
    finite.

    `Options` has the keywords. The standard Cremona map is birational. A conic is a double cover of
    a line:

    >>> map_degree("x*y, y*z, z*x")
    1
    >>> map_degree("x, y", inside="x*y - z^2")
    2
    """
    return cast("int", answer("map", ideal, options)["map_degree"])


def image_degree(ideal: object, **options: Unpack[Options]) -> int:
    """The image's degree, from the task `map`. The degree of a rational map, and the degree and
    dimension of its image. The map is given by a parametrization, or else its coordinates are the
    generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not
    finite.

    `Options` has the keywords. The twisted cubic:

    >>> image_degree("s^3, s^2*t, s*t^2, t^3")
    3
    """
    return cast("int", answer("map", ideal, options)["image_degree"])


def image_dimension(ideal: object, **options: Unpack[Options]) -> int:
    """The image's dimension, from the task `map`. The degree of a rational map, and the degree and
    dimension of its image. The map is given by a parametrization, or else its coordinates are the
    generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not
    finite.

    `Options` has the keywords. This map of the plane is not dominant, since its image is a conic:

    >>> image_dimension("x^2, x*y, y^2", variables="x, y, z")
    1
    """
    return cast("int", answer("map", ideal, options)["image_dimension"])


def milnor_numbers(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The Milnor numbers of an isolated complete intersection singularity at a point. The list has
    1, then the Milnor numbers of general linear sections of rising dimension, and last that of the
    singularity itself.

    `Options` has the keywords. The surface singularity E8, whose general plane section is a cusp:

    >>> milnor_numbers("x^2 + y^3 + z^5", point=[0, 0, 0])
    [1, 1, 2, 8]
    """
    return cast("list[int]", answer("milnor_numbers", ideal, options))


def le_numbers(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one
    generator. They are taken in general coordinates, and the singularity need not be isolated.

    `Options` has the keywords. The pinch point of Whitney's umbrella lies on a line of nodes:

    >>> le_numbers("x^2 - y^2*z", point=[0, 0, 0])
    [2, 1, 0]
    """
    return cast("list[int]", answer("le_numbers", ideal, options))


def segre_numbers(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
    Hilbert-Samuel multiplicity.

    `Options` has the keywords. A line with an embedded point:

    >>> segre_numbers("x^2, x*y", point=[0, 0])
    [1, 2]
    """
    return cast("list[int]", answer("segre_numbers", ideal, options))


@overload
def discriminant(ideal: Text, **options: Unpack[Options]) -> Discriminant[Polynomial]: ...
@overload
def discriminant(ideal: object, **options: Unpack[Options]) -> Discriminant[Any]: ...
def discriminant(ideal: object, **options: Unpack[Options]) -> Discriminant[Any]:
    """The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the
    Euler characteristic differs from its general value, with the value there.

    `Options` has the keywords. A quadratic equation has two roots, unless they meet:

    >>> discriminant("x^2 + b*x + c", parameters="b, c", ambient="affine")
    Euler characteristic 2 in general
      1 where b^2 - 4*c = 0
    """
    return cast("Discriminant[Any]", answer("discriminant", ideal, options))


# END generated


def sectional_euler(ideal: object, **options: Unpack[Options]) -> list[int]:
    """The Euler characteristics of a projective set cut by 0, 1, .. general hyperplanes.

    >>> sectional_euler("x^3 + y^3 + z^3 + w^3")
    [9, 0, 3]
    """
    return cast("list[int]", answer("csm", ideal, options, sections=True))


def answer(task: Task, source: object, options: Options, sections: bool = False) -> Any:
    source = collected(source)
    description, settings = split(options)
    # These are looked at twice, which an iterator would not survive.
    for keyword in {"inside", "nonzero"}.intersection(description):
        description[keyword] = collected(description[keyword])
    result = run(task, as_ideal(source, description), settings)
    announced(result, depth=2)
    value = result.sectional_euler if sections else result.value
    if value is None:
        raise UnsupportedError("sectional Euler characteristics are for projective space")
    return in_host(value, source, description)
