"""What the user may say about a file."""

from collections.abc import Sequence
from dataclasses import dataclass

from kmeans_ref.basics.checks import InputError

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
"""In the order that settles a tie: the rarer a character is inside a cell, the earlier."""


@dataclass(frozen=True)
class ReadOptions:
    """The command line's reading flags. What is None is worked out from the file."""

    columns: Sequence[str] | None = None
    id: str | None = None
    truth: str | None = None
    drop_missing: bool = False
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    header: bool | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal must be '.' or ',', not {self.decimal!r}")
        if self.columns is not None and not self.columns:
            raise InputError("--columns names no column")


def delimiter_named(word: str) -> str:
    """The character that `--delimiter word` means.

    >>> delimiter_named("semicolon"), delimiter_named(":")
    (';', ':')
    """
    character = "\t" if word == "\\t" else DELIMITERS.get(word.lower(), word)
    if len(character) != 1 or character.isalnum() or character in '"\r\n\0':
        words = ", ".join(DELIMITERS)
        raise InputError(f"--delimiter must be a punctuation mark or one of {words}, not {word!r}")
    return character
