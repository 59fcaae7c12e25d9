"""A page of the manual, and its blocks of code."""

from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Block:
    language: str
    """The word after the fence. An indented block has none."""
    text: str
    line: int


@dataclass(frozen=True)
class Outcome:
    """What one check found."""

    line: int
    fault: str | None


def blocks(page: Path) -> list[Block]:
    return [
        Block(token.info, token.content, token.map[0] + 1)
        for token in MarkdownIt().parse(page.read_text())
        if token.type in ("fence", "code_block") and token.map
    ]
