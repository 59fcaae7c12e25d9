"""What a script means to its host. One process runs all the scripts."""

import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from .grammar import Language, Script

Term = tuple[str, list[int]]
"""A coefficient, and an exponent for each variable."""


@dataclass
class Meaning:
    characteristic: int
    variables: list[str]
    parameters: list[str]
    is_local: bool
    generators: list[list[Term]] = field(default_factory=list)


@dataclass(frozen=True)
class Host:
    """`driver` writes a program that runs each script and prints these lines about its subject:

        @ script
        @ ring | 7 | x,y,z | t | 0    (characteristic, variables, parameters, whether it is local)
        @ generator
        @ term | 3/2 | 2,0,1
        @ done

    After an error in a script, `@ done` is missing.
    """

    name: str
    language: Language
    command: list[str]
    """The driver's file is its last argument."""
    suffix: str
    driver: Callable[[list[Script], Path], str]

    def meanings(self, scripts: list[Script], folder: Path) -> list[Meaning | None]:
        """`None` is for a script that the host cannot run."""
        driver = folder / f"driver{self.suffix}"
        driver.write_text(self.driver(scripts, folder))
        done = subprocess.run(
            [*self.command, driver],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
            timeout=120 + len(scripts) / 5,
        )
        outputs = done.stdout.split("@ script\n")[1:]
        if done.returncode != 0 or len(outputs) != len(scripts):
            raise RuntimeError(f"{self.name} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return [self.meaning(output.splitlines()) for output in outputs]

    def meaning(self, lines: list[str]) -> Meaning | None:
        if "@ done" not in lines:
            return None
        meaning = None
        for line in lines:
            match [part.strip() for part in line.split("|")]:
                case ["@ ring", characteristic, variables, parameters, is_local]:
                    meaning = Meaning(
                        int(characteristic), items(variables), items(parameters), is_local == "1"
                    )
                case ["@ generator"] if meaning:
                    meaning.generators.append([])
                case ["@ term", coefficient, exponents] if meaning:
                    meaning.generators[-1].append((coefficient, list(map(int, items(exponents)))))
        return meaning


def items(text: str) -> list[str]:
    return text.split(",") if text else []


def saved(scripts: list[Script], folder: Path, suffix: str) -> list[Path]:
    """A file for each script."""
    paths = [folder / f"script{number}{suffix}" for number in range(len(scripts))]
    for path, script in zip(paths, scripts, strict=True):
        path.write_text(script.text)
    return paths
