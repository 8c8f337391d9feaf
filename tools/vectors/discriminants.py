"""The cases of the discriminants level."""

import math
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import FITTED, USUAL, Cases, known, ours, refused
from tools.vectors.data import (
    IRIS,
    OVERLAP,
    PEOPLE,
    SPECIES,
    SQUARE,
    THREE,
    WINE,
    column,
    judged,
    times,
)
from tools.vectors.howe import LABELS

CLASSIFIERS = ("ovr", "multinomial", "lda", "qda")


def classifiers() -> Cases:
    def fit(classifier: str, rows: Matrix, labels: list[int]) -> Fields:
        return {"classifier": classifier, "penalty": 1, "labels": labels, "rows": rows}

    firsts = [1 / (1 + math.exp(1.5 * (x - 2.5))) for x in (0, 2, 3, 5)]
    chances = [[round(p, 11), round(1 - p, 11)] for p in firsts]
    for name in ("lda", "qda"):
        given = fit(name, column(0, 2, 3, 5), [0, 0, 1, 1])
        yield known("classify", f"equal spreads, {name}", given, chances)
    given = fit("ovr", IRIS, SPECIES)
    yield known("classify", "iris, ovr", given, judged("ovr"), judged("sklearn"), FITTED)
    flagged = [[row[0], label // 2] for row, label in zip(OVERLAP[:15], LABELS)]
    uneven = [0, 0, *LABELS[2:40], 0, 0, 0, 0, 0]
    for name in CLASSIFIERS:
        within = USUAL if name in ("lda", "qda") else FITTED
        for about, rows, labels in [
            ("unequal sizes", OVERLAP, uneven),
            ("a class of one row", OVERLAP[:9], [0, 1] * 4 + [2]),
            ("no spread within classes", [[0, 1], [0, 2], [0, 4], [1, 1], [1, 3]], [0, 0, 0, 1, 1]),
            ("a flag that two classes share", flagged, LABELS[:15]),
            ("a constant 0.1", [[0.1, x] for x in (1, 2, 4, 5, 6, 8, 9, 3)], [0] * 3 + [1] * 5),
            ("a dependent column", [[x, y, x + y] for x, y, _ in OVERLAP[:15]], LABELS[:15]),
        ]:
            yield ours("classify", f"{about}, {name}", fit(name, rows, labels), within)
    for about, unit in [("thin enough to thicken", 3e-7), ("not quite so thin", 7e-7)]:
        rows = [*times(unit, column(0, 1, 2, 4, 5, 7)), *column(1, 1, 1)]
        yield ours("classify", f"classes {about}", fit("lda", rows, [0] * 3 + [1] * 3 + [2] * 3))


def run(rows: Matrix, k: int, **options: Any) -> Fields:
    """The input of `augmented_kmeans`."""
    usual = {"classifier": "ovr", "ratio": 1.5, "penalty": 1, "init": "kmeans++", "max_iter": 100}
    return {"k": k, **usual, "scale": "none", "seed": 0, **options, "rows": rows}


def augmented() -> Cases:
    op = "augmented_kmeans"
    given = run(column(-5, -4, -3, -0.1, 0.1, 3, 4, 5), 2, init=column(-5, 5))
    output = {"stopped": "converged", "centers": column(-4, 4), "scatter": [3, 4]}
    yield known(op, "two rows on the fence", given, output)
    given = run(OVERLAP, 4, ratio=0, init=OVERLAP[:4])
    yield known(op, "a ratio of 0 is Lloyd's algorithm", given, judged("lloyd"), judged("sklearn"))
    for name, start, sums in [
        ("s changes by less than the tolerance", 1.002, [4.000008, 4.0]),
        ("s changes by more than the tolerance", 1.003, [4.000018, 4.0, 4.0]),
    ]:
        given = run(column(0, 2, 10, 12), 2, ratio=0, init=column(start, 11))
        yield known(op, name, given, {"trace": [{"s": s} for s in sums]})
    for seed, classifier in enumerate(CLASSIFIERS):
        yield ours(op, classifier, run(OVERLAP, 3, classifier=classifier, ratio=3, seed=seed))
    for name, given in [
        ("zscore", run(PEOPLE, 3, scale="zscore")),
        ("given means, minmax", run(THREE, 3, scale="minmax", init=THREE[:3], penalty=0.1)),
        ("a mean that attracts nothing", run(THREE, 2, init=[[0, 0], [99, 99]])),
        ("no row is firm", run(OVERLAP, 3, ratio=1e6)),
        ("s is 0 but for rounding", run(column(*[0.1] * 7), 1, classifier="lda")),
        ("one cluster", run(THREE, 1)),
        ("every row its own cluster", run(SQUARE, 4)),
        ("two iterations at most", run(OVERLAP, 4, max_iter=2)),
        ("small units", run(times(1e-4, OVERLAP), 3, classifier="lda")),
        ("iris", run(IRIS, 3)),
        ("iris, a cycle whose second s is lower", run(IRIS, 3, seed=5)),
        ("iris, a cycle whose first s is lower", run(IRIS, 3, seed=6)),
        ("wine", run(WINE, 3)),
    ]:
        yield ours(op, name, given)
    bad: list[Fields] = [{"k": 5}, {"classifier": "svm"}, {"ratio": -1}, {"penalty": -1}]
    for change in [*bad, {"init": "partition"}, {"init": [[0, 0]]}, {"max_iter": 0}]:
        ((key, value),) = change.items()
        yield refused(op, f"{key} {value}", {**run(SQUARE, 2), **change})


TOPICS = [classifiers, augmented]
