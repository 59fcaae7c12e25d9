"""Writing a short script from a host's phrases, at random.

A phrase is a text in the host's language with these blanks:

| blank | filled with |
|---|---|
| `$x`, `$y`, `$z` | the ring's first three variables |
| `$names`, `$count` | all its variables, and their number |
| `$field`, `$p` | a field, and a prime |
| `$c` | a coefficient |
| `$l`, `$q`, `$f` | a linear form, a quadric, and any polynomial |
| `$I` | the name of the latest ideal |
| `$e` | an ideal that is derived from it; the same throughout a phrase |
| `$s` | either of those two; the same throughout a phrase |

A phrase may also use a name that the host's `definitions` have, such as `M` for a matrix. Its
definition is then written before it.
"""

import random
import re
from dataclasses import dataclass, field

CHANCE_OF_UNUSUAL = 0.12
PRIMES = (7, 101, 32003)


@dataclass(frozen=True)
class Phrases:
    """Alternatives. The manual promises to read the ordinary ones."""

    ordinary: list[str]
    unusual: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Language:
    variables: list[list[str]]
    fields: Phrases
    rings: Phrases
    coefficients: Phrases
    definitions: dict[str, Phrases]
    """By name. `I` is the first ideal."""
    derived: Phrases
    steps: Phrases
    """Statements that change `$I`, or build `K` from it."""
    questions: Phrases
    """After ` @ ` stands the ideal that is asked about, if that is not `$s`."""
    ends: list[str]
    """What may follow a statement."""


@dataclass(frozen=True)
class Script:
    text: str
    subject: str
    """An expression for the ideal that the script is about, once it has run."""
    unusual: tuple[str, ...]
    """The unusual phrases in it."""


class Writer:
    def __init__(self, language: Language, seed: str) -> None:
        self.language = language
        self.random = random.Random(seed)
        self.variables = self.random.choice(language.variables)
        self.is_homogeneous = self.random.random() < 0.7
        self.statements: list[str] = []
        self.defined: set[str] = set()
        self.unusual: list[str] = []
        self.ideal = "I"

    def script(self) -> Script:
        self.state(self.fill(self.pick(self.language.rings)))
        if self.unusual:
            # In a local order or over a field of fractions, the host may never finish otherwise.
            self.is_homogeneous = True
        self.define("I")
        for _ in range(self.random.choice([0, 0, 1, 1, 2])):
            if self.ideal != "K":
                step = self.fill(self.pick(self.language.steps))
                self.state(step)
                if re.search(r"\bK\b", step):
                    self.ideal = "K"
        subject = self.ideal
        if self.random.random() < 0.85:
            phrase = self.pick(self.language.questions)
            with_subject = phrase if " @ " in phrase else f"{phrase} @ $s"
            question, subject = self.fill(with_subject).split(" @ ")
            self.state(question)
        end = self.random.choice(self.language.ends)
        text = "".join(statement + end for statement in self.statements)
        return Script(text, subject, tuple(self.unusual))

    def pick(self, phrases: Phrases, chance_of_unusual: float = CHANCE_OF_UNUSUAL) -> str:
        if phrases.unusual and self.random.random() < chance_of_unusual:
            self.unusual.append(self.random.choice(phrases.unusual))
            return self.unusual[-1]
        return self.random.choice(phrases.ordinary)

    def state(self, statement: str) -> None:
        for name in re.findall(r"\b[A-Za-z]\b", statement):
            if name in self.language.definitions:
                self.define(name)
        self.statements.append(statement)

    def define(self, name: str) -> None:
        if name not in self.defined:
            self.defined.add(name)
            self.state(self.fill(self.pick(self.language.definitions[name])))

    def fill(self, phrase: str) -> str:
        kept: dict[str, str] = {}

        def filling(match: re.Match[str]) -> str:
            blank = match[1]
            if blank not in kept or blank not in ("e", "s"):
                kept[blank] = self.filling(blank)
            return kept[blank]

        return re.sub(r"\$([A-Za-z]+)", filling, phrase)

    def filling(self, blank: str) -> str:
        match blank:
            case "x" | "y" | "z":
                return self.variables["xyz".index(blank)]
            case "names":
                return ",".join(self.variables)
            case "count":
                return str(len(self.variables))
            case "field":
                return self.fill(self.pick(self.language.fields))
            case "p":
                return str(self.random.choice(PRIMES))
            case "c":
                # A script has many coefficients.
                return self.fill(self.pick(self.language.coefficients, CHANCE_OF_UNUSUAL / 3))
            case "l":
                return self.polynomial(1)
            case "q":
                return self.polynomial(2)
            case "f":
                return self.polynomial(self.random.choice([2, 2, 3]))
            case "I":
                return self.ideal
            case "e":
                return self.fill(self.pick(self.language.derived, 2 * CHANCE_OF_UNUSUAL))
            case "s":
                return self.filling(self.random.choice("Ie"))
        raise ValueError(f"${blank} is no blank")

    def polynomial(self, degree: int) -> str:
        degrees = [degree] * self.random.randint(2, 3)
        if not self.is_homogeneous:
            degrees[-1] = self.random.randrange(degree)
        # Like terms could cancel.
        monomials = dict.fromkeys(map(self.monomial, degrees))
        terms = [self.term(monomial) for monomial in monomials]
        space = self.random.choice(["", " "])
        return terms[0] + "".join(
            f"{space}{self.random.choice('+-')}{space}{term}" for term in terms[1:]
        )

    def monomial(self, degree: int) -> str:
        factors = self.random.choices(self.variables, k=degree)
        powers = [(name, factors.count(name)) for name in self.variables if name in factors]
        return "*".join(name if power == 1 else f"{name}^{power}" for name, power in powers)

    def term(self, monomial: str) -> str:
        if not monomial:
            return self.filling("c")
        return f"{self.filling('c')}*{monomial}" if self.random.random() < 0.4 else monomial
