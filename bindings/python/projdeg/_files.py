"""Reading a file, and noticing a file's name that was given as a text of polynomials."""

import codecs
import os
import re
from pathlib import Path
from typing import Any

from ._errors import FileError, InputError, MissingFileError

FILE_NAME = re.compile(r"[\w~./\\: -]*\w\.[A-Za-z]\w*")
"""A name with a suffix, as in data/cubic.m2."""


def contents(path: os.PathLike[Any]) -> bytes:
    try:
        return Path(os.fsdecode(path)).read_bytes()
    except OSError as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else FileError
        raise kind(error.errno, error.strerror, error.filename) from None
    except ValueError as error:
        raise InputError(f"{path!r} cannot name a file: {error}") from None


def text(path: os.PathLike[Any]) -> str:
    """The contents in UTF-8, or in UTF-16 with its mark, with any system's ends of lines."""
    data = contents(path)
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return re.sub(r"\r\n?", "\n", data.decode("utf-16" if is_wide else "utf-8-sig", "replace"))


def hint(text: str, was_refused: bool) -> str | None:
    """What to do if the text names a file, or if it was refused and looks like a file's name."""
    if os.path.isfile(text) or (was_refused and FILE_NAME.fullmatch(text)):
        return f"a text is read as polynomials; to read the file, give pathlib.Path({text!r})"
    return None
