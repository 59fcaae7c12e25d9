"""What several tests share."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from projdeg import _library

ROOT = Path(__file__).parents[3]


@pytest.fixture
def polynomial_results(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    """Every result is b^2 - 4*c*a + 2^64*a, for the parameters a, b and c."""
    source, stand_in = ROOT / "bindings/host_tests/polynomial.c", tmp_path / "polynomial.so"
    flags = ["-shared", "-fPIC", f"-I{ROOT}/include", "-Wl,--no-as-needed"]
    subprocess.run(["cc", *flags, "-o", stand_in, source, _library.location()], check=True)
    _library.library()  # So that the stand-in finds it.
    monkeypatch.setenv("PROJDEG_LIBRARY", str(stand_in))
    forget_the_library()
    yield
    forget_the_library()


def forget_the_library() -> None:
    _library.library.cache_clear()
    _library.function.cache_clear()
