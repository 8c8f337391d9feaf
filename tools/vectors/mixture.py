"""The cases of the mixture level."""

import math

from tools.vectors.cases import Cases, known, ours
from tools.vectors.data import (
    OVERLAP,
    SQUARE,
    THREE,
    column,
)
from tools.vectors.howe import LABELS

FAMILIES = ("equal", "spherical", "diagonal", "tied", "full")


def em() -> Cases:
    given = {"rows": [[0, 7, 0], [3, 7, 0.001], [6, 7, 3000]]}
    yield known(
        "variance_floors", "a step, a constant, a wide column", given, [0.75, 1 / 12, 2.999999]
    )
    given = {"weights": [0.5, 0.5], "means": column(0, 2), "factors": [[[1]], [[1]]]}
    chance = round(1 / (1 + math.exp(-1)), 11)
    output = {
        "probabilities": [[chance, round(1 - chance, 11)], [0.5, 0.5], [0.0, 1.0]],
        "labels": [0, 0, 1],
    }
    yield known("e_step", "near, tied and far", {**given, "rows": column(0.5, 1, 900)}, output)
    given = {
        "weights": [0.3, 0.7],
        "means": THREE[:2],
        "factors": [[[2, 0], [1, 3]], [[4, 0], [-1, 2]]],
    }
    yield ours("e_step", "two columns", {**given, "rows": THREE[:9]})
    soft = [[i / 10, 1 - i / 10] for i in range(1, 10)]
    for family in FAMILIES:
        for name, rows, floors in [
            ("soft", OVERLAP[:9], [1e-6] * 3),
            ("floors that bind", OVERLAP[:9], [9, 0.01, 4]),
            ("a dependent column", [[x, 2 * x, y] for x, y in THREE[:9]], [0.1] * 3),
        ]:
            given = {"family": family, "floors": floors, "probabilities": soft, "rows": rows}
            yield ours("m_step", f"{name}, {family}", given)
        yield ours(
            "em",
            family,
            {"family": family, "iterations": 4, "labels": LABELS[:24], "rows": OVERLAP[:24]},
        )
    for name, unit in [("no slope", 5e-6), ("a slope", 2e-5)]:
        given = {"family": "full", "floors": [1, 0.01], "probabilities": [[1]] * 3}
        rows = [[0, 0], [unit, 1], [2 * unit, 3]]
        yield ours("m_step", f"a variance far below its floor, {name}", {**given, "rows": rows})
    given = {"labels": [2, *[0] * 39, *[1] * 39, 2], "rows": column(*[0, 0.5] * 20, *[10] * 40)}
    yield ours("em", "a component dies", {"family": "equal", "iterations": 5, **given})
    yield ours(
        "em",
        "no early stop",
        {"family": "full", "iterations": 3, "labels": [0] * 4, "rows": SQUARE},
    )


def icl() -> Cases:
    for family in FAMILIES:
        given = {"family": family, "iterations": 2}
        yield ours("icl", family, {**given, "labels": LABELS[:24], "rows": OVERLAP[:24]})
        lone = {"labels": [0] * 8 + [1], "rows": [*THREE[:8], [40, 40]]}
        yield ours("icl", f"a row alone, {family}", {**given, **lone})


TOPICS = [em, icl]
