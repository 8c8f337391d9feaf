"""These functions pass the parsed options to the library, whose keywords have the same names."""

import inspect
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from kmeans_ref.cli.console import say
from kmeans_ref.tables import ReadOptions, Table, read_table


def keywords(options: Namespace, function: Callable[..., Any]) -> dict[str, Any]:
    """Return those of the given options that `function` has a parameter for."""
    names = inspect.signature(function).parameters
    return {name: value for name, value in vars(options).items() if name in names}


def read_options(options: Namespace) -> ReadOptions:
    """Return the options that say how the DATA argument is to be read."""
    return ReadOptions(**keywords(options, ReadOptions))


def read_data(options: Namespace) -> Table:
    """Read the table that the DATA argument names, and print the notes made while reading it."""
    table = read_table(options.data, read_options(options))
    say_notes(table.notes)
    return table


def say_notes(notes: list[str]) -> None:
    """Print each note on its own line of standard error."""
    for note in notes:
        say(f"note: {note}")
