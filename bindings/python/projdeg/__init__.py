"""Characteristic classes and algebraic degrees of a scheme, from its ideal.

>>> import projdeg
>>> projdeg.euler("4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3")
5
>>> projdeg.csm("4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3")
12*h^2 + 8*h^3 + 5*h^4

An ideal is text, a file's `Path`, SymPy expressions, a Sage ideal, subscheme or morphism, or an
`Ideal`. A variety may be a `Parametrization` instead. Sage's objects give Sage's classes and
integers, and SymPy's give expressions. Each function takes the keywords that `Options` describes.
"""

from ._batch import batch  # noqa: I001 (the generated names stand together)
from ._classes import ChowClass
from ._compute import compute
from ._errors import (
    ArgumentError,
    CancelledError,
    DeadlineError,
    Error,
    InconclusiveError,
    InputError,
    LibraryError,
    MemoryLimitError,
    ResultWarning,
    UnsupportedError,
)
from ._feynman import Feynman
from ._functions import (
    # BEGIN generated: imports
    chern_fulton,
    chern_mather,
    conormal_degrees,
    count,
    csm,
    ed_degree,
    euler,
    euler_obstruction,
    generic_ed_degree,
    image_degree,
    image_dimension,
    le_numbers,
    map_degree,
    milnor_numbers,
    ml_degree,
    multiplicity,
    polar_degrees,
    projective_degrees,
    segre,
    segre_numbers,
    # END generated
    sectional_euler,
)
from ._ideal import Ideal
from ._library import library_version
from ._options import Options
from ._parametrization import Parametrization
from ._polynomials import Polynomial
from ._results import Result
from ._spaces import Multiprojective, Toric

__all__ = [
    "ArgumentError",
    "CancelledError",
    "ChowClass",
    "DeadlineError",
    "Error",
    "Feynman",
    "Ideal",
    "InconclusiveError",
    "InputError",
    "LibraryError",
    "MemoryLimitError",
    "Multiprojective",
    "Options",
    "Parametrization",
    "Polynomial",
    "Result",
    "ResultWarning",
    "Toric",
    "UnsupportedError",
    "batch",
    "compute",
    "library_version",
    "sectional_euler",
]
__all__ += [
    # BEGIN generated: exports
    "chern_fulton",
    "chern_mather",
    "conormal_degrees",
    "count",
    "csm",
    "ed_degree",
    "euler",
    "euler_obstruction",
    "generic_ed_degree",
    "image_degree",
    "image_dimension",
    "le_numbers",
    "map_degree",
    "milnor_numbers",
    "ml_degree",
    "multiplicity",
    "polar_degrees",
    "projective_degrees",
    "segre",
    "segre_numbers",
    # END generated
]
