"""Characteristic classes and algebraic degrees of a scheme, from its ideal.

>>> import projdeg
>>> projdeg.euler("4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3")
5
>>> projdeg.csm("4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3")
12*h^2 + 8*h^3 + 5*h^4

An ideal is a text, a file's `Path`, SymPy expressions, a Sage ideal, subscheme or morphism, or an
`Ideal`. A `Parametrization` or a `Feynman` graph may be given in its place. If the input is Sage's,
the results are Sage's classes and integers. If it is SymPy's, classes come back as expressions.
Each function takes the keywords that `Options` describes.
"""

from ._batch import batch  # noqa: I001 (the generated names stand together)
from ._classes import ChowClass
from ._compute import compute
from ._discriminants import Discriminant, Factor
from ._errors import (
    ArgumentError,
    CancelledError,
    DeadlineError,
    Error,
    FileError,
    InconclusiveError,
    InputError,
    LibraryError,
    MemoryLimitError,
    MissingFileError,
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
    discriminant,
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

__version__ = "0.1.0"

__all__ = [
    "ArgumentError",
    "CancelledError",
    "ChowClass",
    "DeadlineError",
    "Discriminant",
    "Error",
    "Factor",
    "Feynman",
    "FileError",
    "Ideal",
    "InconclusiveError",
    "InputError",
    "LibraryError",
    "MemoryLimitError",
    "MissingFileError",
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
    "discriminant",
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
