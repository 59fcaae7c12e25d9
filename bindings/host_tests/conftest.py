"""Installs a binding into a scratch folder, and runs its real host on it.

`--host` chooses the binding. The program is the first of its name on the PATH.
"""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = (
    Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "release/libprojdeg.so"
)


@dataclass(frozen=True)
class Host:
    """A host with the binding installed. It reads statements, and goes on after an error."""

    name: str
    folder: Path

    def pick(self, *, macaulay2: str, singular: str) -> str:
        return macaulay2 if self.name == "macaulay2" else singular

    def start(self, **variables: str) -> "subprocess.Popen[str]":
        environment = {k: v for k, v in os.environ.items() if k != "PROJDEG_LIBRARY"} | variables
        if self.name == "macaulay2":
            command = ["M2", "-q", "--silent", "--no-debug", "--no-prompts", "--no-readline"]
            command += ["--print-width", "0", "-e", f'path = prepend("{self.folder}/", path)']
            command += ["-e", 'needsPackage "Projdeg"']
        else:
            command = ["Singular", "-q", "--no-rc", "--no-tty", "-c", 'LIB "projdeg.lib";']
            environment["SINGULARPATH"] = str(self.folder)
        pipe = subprocess.PIPE
        return subprocess.Popen(
            command, env=environment, text=True, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT
        )

    def finish(self, process: "subprocess.Popen[str]", statements: str) -> str:
        """All that the host prints. It must live to the end of the statements."""
        ending = self.pick(macaulay2='print("the " | "end")\nexit 0', singular='"the end"; quit;')
        try:
            output, _ = process.communicate(f"{statements}\n{ending}\n", timeout=120)
        finally:
            process.kill()
        assert "the end" in output, output
        return output

    def run(self, statements: str, **variables: str) -> str:
        return self.finish(self.start(**variables), statements)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--host", choices=["macaulay2", "singular"], required=True)


@pytest.fixture(scope="session")
def host(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Host:
    name, prefix = request.config.getoption("--host"), tmp_path_factory.mktemp("a prefix")
    subprocess.run(
        [ROOT / "bindings" / name / "install", "--no-build", "--prefix", prefix],
        env=os.environ | {"CXXFLAGS": "-Wall -Wextra -Werror"},
        check=True,
    )
    wrapper = "Projdeg.m2" if name == "macaulay2" else "projdeg.lib"
    return Host(name, next(prefix.rglob(wrapper)).parent)
