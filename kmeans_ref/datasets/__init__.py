"""This folder holds eight small classic data sets, credited in CREDITS.md, and two simulators."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from kmeans_ref.basics.checks import check_choice

BUNDLED = ("people", "iris", "wine", "hbk", "wood", "stackloss", "penguins", "usarrests")
TRUTH_COLUMNS = {"iris": "species", "wine": "cultivar", "penguins": "species"}
ID_COLUMNS = {"usarrests": "state"}


@dataclass(frozen=True)
class Dataset:
    """A data set holds its column names, its rows, and any true classes and row names."""

    columns: list[str]
    rows: list[list[float]]
    truth: list[str] | None
    ids: list[str] | None = field(default=None, kw_only=True)


def bundled_path(name: str) -> Path:
    """Return the path of a bundled data set's CSV file."""
    check_choice("the data set", name, BUNDLED)
    return Path(__file__).with_name(f"{name}.csv")


def load(name: str) -> Dataset:
    """Return the bundled data set of this name.

    >>> load("people").rows[:2]
    [[65.0, 220.0], [73.0, 160.0]]
    """
    records = list(csv.DictReader(bundled_path(name).read_text(encoding="utf-8").splitlines()))
    truth, id_column = TRUTH_COLUMNS.get(name), ID_COLUMNS.get(name)
    columns = [column for column in records[0] if column not in (truth, id_column)]
    rows = [[float(record[column]) for column in columns] for record in records]
    classes = [record[truth] for record in records] if truth else None
    ids = [record[id_column] for record in records] if id_column else None
    return Dataset(columns, rows, classes, ids=ids)
