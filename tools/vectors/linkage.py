"""The cases of the linkage level."""

import math

from tools.vectors.cases import Cases, known, ours, refused
from tools.vectors.data import (
    OVERLAP,
    SQUARE,
    THREE,
    column,
    judged,
)


def trees() -> Cases:
    for method, top in [
        ("single", 5.0),
        ("complete", 7.0),
        ("average", 6.0),
        ("ward", math.sqrt(48)),
    ]:
        output = {"pairs": [[0, 1], [2, 3]], "heights": [2.0, top], "sizes": [2, 3]}
        yield known(
            "linkage", f"three rows, {method}", {"method": method, "rows": column(0, 2, 7)}, output
        )
        yield ours("linkage", f"20 rows, {method}", {"method": method, "rows": OVERLAP[:20]})
    for method in ("single", "complete"):
        yield ours(
            "linkage", f"ties, {method}", {"method": method, "rows": column(3, 0, 1, 2, 4, 4)}
        )
    yield known("linkage", "one row", {"method": "single", "rows": column(1)}, {"pairs": []})
    output = {"pairs": judged("linkage")["pairs"]}
    yield known("linkage", "45 rows", {"method": "ward", "rows": OVERLAP}, output, judged("scipy"))
    yield refused("linkage", "an unknown method", {"method": "median", "rows": SQUARE})
    yield refused("linkage", "extreme rows", {"method": "single", "rows": column(0, 1e200)})
    for k, labels in [(1, [0, 0, 0, 0]), (2, [0, 1, 0, 1]), (3, [0, 1, 2, 1]), (4, [0, 1, 2, 3])]:
        yield known("cut_tree", f"at {k}", {"k": k, "pairs": [[1, 3], [0, 2], [4, 5]]}, labels)


def dbscan() -> Cases:
    for name, rows, eps, least, labels, core in [
        ("exactly eps away", column(0, 1, 2, 9), 1, 3, [0, 0, 0, -1], [1]),
        ("all noise", column(0, 5), 1, 2, [-1, -1], []),
        ("a row counts itself", column(0, 5), 1, 1, [0, 1], [0, 1]),
        (
            "a border row in reach of two",
            column(4, 6, 7, 8, 2, 1, 0),
            2,
            4,
            [0, 0, 0, 0, 1, 1, 1],
            [1, 4],
        ),
    ]:
        yield known(
            "dbscan",
            name,
            {"eps": eps, "min_samples": least, "rows": rows},
            {"labels": labels, "core": core},
        )
    yield ours("dbscan", "three clusters", {"eps": 1.2, "min_samples": 4, "rows": THREE})
    yield refused("dbscan", "an eps of 0", {"eps": 0, "min_samples": 1, "rows": SQUARE})
    yield refused("dbscan", "min_samples of 0", {"eps": 1, "min_samples": 0, "rows": SQUARE})


TOPICS = [trees, dbscan]
