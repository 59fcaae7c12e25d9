"""Whether projdeg reads a script as its host means it.

The library does not give out an ideal's generators, but it counts. If R/(A + T), R/(B + T) and
R/(A + B + T) have one finite length, then A + T = B + T. Two choices of T are tried:

- High powers of the variables. For homogeneous ideals that shows A = B up to that degree.
- As few linear forms as leave B finitely many zeros. If it takes none, that shows A = B.
"""

import random
import re
from ctypes import c_void_p

from .hosts import Meaning, Term
from .library import Library, Refusal


def misreading(library: Library, text: str, meaning: Meaning) -> str | None:
    """What was read otherwise than meant. A script that is refused raises `Refusal`."""
    read = library.read(text)
    try:
        return difference(library, read, meaning)
    except Refusal as refusal:
        return f"what was read cannot be compared: {refusal}"


def difference(library: Library, read: c_void_p, meaning: Meaning) -> str | None:
    if meaning.is_local:
        return "the ring is local"
    ring = library.handle("ideal_ring", read)
    variables = library.names(ring, "variable")
    parameters = library.names(ring, "parameter")
    ours = (library.characteristic(ring), plain(variables), parameters)
    theirs = (meaning.characteristic, plain(meaning.variables), meaning.parameters)
    if ours != theirs:
        return f"the ring was read as {ours}, and is {theirs}"

    generators = [polynomial(terms, variables) for terms in meaning.generators]
    meant = library.parse(ring, generators)

    def agrees_modulo(extra: list[str]) -> bool:
        cut = library.parse(ring, extra)
        meant_and_cut = library.parse(ring, generators + extra)
        pairs = [(read, cut), (meant, cut), (read, meant_and_cut)]
        return len({library.length(*pair) for pair in pairs}) == 1

    degree = max((sum(term[1]) for terms in meaning.generators for term in terms), default=0)
    powers = [f"{name}^{degree + 3}" for name in variables]
    section: list[str] = []
    numbers = random.Random(0)
    while library.length(meant, library.parse(ring, section)) is None:
        section.append("+".join(f"{numbers.randrange(999)}*{name}" for name in ["1", *variables]))
    if agrees_modulo(powers) and agrees_modulo(section):
        return None
    return f"another ideal was read than ({', '.join(generators)})"


def plain(names: list[str]) -> list[str]:
    """`x_1` and `x(1)` are `x1`."""
    return [re.sub(r"[_()]", "", name) for name in names]


def polynomial(terms: list[Term], variables: list[str]) -> str:
    def product(coefficient: str, exponents: list[int]) -> str:
        powers = zip(variables, exponents, strict=True)
        return f"({coefficient})" + "".join(f"*{name}^{power}" for name, power in powers if power)

    return " + ".join(product(*term) for term in terms) or "0"
