"""The test vectors: a JSON file for each level of the specification, with one case a line."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kmeans_ref.basics.checks import check_choice

VERSION = "2.0"

LEVELS = {
    "foundations": ("random", "geometry", "ties", "scaling", "linalg", "chi2", "agreement"),
    "mccaffrey": ("seeding", "steps", "cluster"),
    "kim": ("ward", "outliers", "tstep", "scores", "vote", "selection", "automated"),
    "robust": ("halves", "mcd", "mve", "reweighting"),
    "howe": ("logistic", "classifiers", "augmented", "accuracy"),
}
"""The topics of each level. A level is a page of the specification, and a topic a section of it."""


@dataclass(frozen=True)
class Case:
    """A request, the reply it must get, and where that answer comes from.

    A real may be off by `absolute` + `relative`·|expected|.
    """

    level: str
    topic: str
    op: str
    name: str
    source: str
    relative: float
    absolute: float
    input: dict[str, Any]
    expected: dict[str, Any]


def vector_file(level: str) -> Path:
    """The file that holds a level's cases."""
    return Path(__file__).with_name(f"{level}.json")


def select(only: list[str]) -> list[Case]:
    """The cases of the levels and topics in `only`, or all of them, foundations first."""
    names = [name.lower() for name in only]
    for name in names:
        check_choice("--only", name, [*LEVELS, *(t for topics in LEVELS.values() for t in topics)])
    return [
        Case(level, **case)
        for level in LEVELS
        for case in json.loads(vector_file(level).read_bytes())["cases"]
        if not names or level in names or case["topic"] in names
    ]
