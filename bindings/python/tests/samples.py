"""Ideals that several tests use."""

from pathlib import Path

# Example 5.1 of Helmer, arXiv:1402.2930, with the values printed there.
EXAMPLE = "4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3"
EXAMPLE_DEGREES = [1, 4, 0, 0, 0]
EXAMPLE_SEGRE = [0, 0, 16, -128, 768]
EXAMPLE_CSM = [0, 0, 12, 8, 5]

# Cyclic 13-roots, which no test outlasts.
ENDLESS = [
    *(
        "+".join("*".join(f"x{(start + k) % 13}" for k in range(length)) for start in range(13))
        for length in range(1, 13)
    ),
    "*".join(f"x{k}" for k in range(13)) + "-1",
]

HIRZEBRUCH = ([(1, 0), (0, 1), (-1, 2), (0, -1)], [(0, 1), (1, 2), (2, 3), (3, 0)])

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"


def fermat(degree: int, dimension: int) -> str:
    """A smooth hypersurface in projective space of this dimension."""
    return "+".join(f"x{k}^{degree}" for k in range(dimension + 1))


def fermat_euler(degree: int, dimension: int) -> int:
    return int(((1 - degree) ** (dimension + 1) - 1) // degree + dimension + 1)
