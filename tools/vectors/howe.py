"""The cases of the Howe level."""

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
    in_turn,
    judged,
    times,
)

CLASSIFIERS = ("ovr", "multinomial", "lda", "qda")
LABELS = in_turn(3, 15)


def logistic() -> Cases:
    def fit(rows: Matrix, labels: list[int], penalty: float = 1) -> Fields:
        return {"penalty": penalty, "labels": labels, "rows": rows}

    # With two values of x and no penalty, the model matches the odds at each: 3 to 1, and 1 to 1.
    given = fit(column(0, 0, 0, 0, 1, 1), [0, 0, 0, 1, 0, 1], 0)
    odds, loss = round(math.log(3), 9), round(math.log(1024 / 27), 9)
    output: Fields = {"coefficients": [[odds, -odds]], "loss": loss}
    yield known("logistic", "the log odds", given, output, within=FITTED)
    output = {"coefficients": [[0.0, 0.0, 0.0]], "loss": round(math.log(16), 9)}
    yield known("logistic", "nothing to learn", fit(SQUARE, [0, 1, 1, 0]), output, within=FITTED)
    for c, coefficients in enumerate(judged("coefficients")):
        given, output = fit(IRIS, [int(s != c) for s in SPECIES]), {"coefficients": [coefficients]}
        yield known("logistic", f"iris species {c}", given, output, judged("sklearn"), FITTED)
    for name, given in [
        ("separable classes", fit(column(0, 1, 5, 6), [0, 0, 1, 1])),
        ("three classes", fit(OVERLAP, LABELS)),
        ("a light penalty", fit(OVERLAP, LABELS, 0.01)),
        ("a heavy penalty", fit(OVERLAP, LABELS, 100)),
        ("constant and repeated columns", fit([[x, x, 3] for x, *_ in OVERLAP], LABELS)),
        ("large unscaled columns", fit(PEOPLE, [int(weight > 175) for _, weight in PEOPLE])),
    ]:
        yield ours("logistic", name, given, FITTED)
    yield refused("logistic", "a negative penalty", fit(SQUARE, [0, 0, 1, 1], -1))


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

    chances = [[0.9, 0.1], [0.6, 0.4], [0.2, 0.8], [0.5, 0.5], [0.3, 0.7]]
    given = {"labels": [0, 0, 0, 1, 1], "probabilities": chances, "rows": column(0, 1, 5, 6, 8)}
    for name, ratio, firm, means in [
        ("exactly at the ratio is not firm", 1.5, [0, 2, 4], column(2.5, 8)),
        ("a ratio of 1", 1, [0, 1, 2, 4], column(2, 8)),
        ("a ratio below 1", 0, [0, 1, 2, 3, 4], column(2, 7)),
        ("a cluster with no firm row", 5, [0], column(0, 7)),
    ]:
        yield known("firm", name, {"ratio": ratio, **given}, {"firm": firm, "means": means})
    chances = [[0.5, 0.3, 0.2], [0.1, 0.5, 0.4], [0.1, 0.1, 0.8]]
    given = {"ratio": 1.5, "labels": [0, 1, 2], "probabilities": chances, "rows": column(0, 1, 2)}
    yield known("firm", "the second, not the rest", given, {"firm": [0, 2]})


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


def accuracy() -> Cases:
    for name, truth, labels, majority, matched in [
        ("renamed labels", [5, 5, 2], [0, 0, 1], 1.0, 1.0),
        ("two clusters want one class", [0, 0, 0, 1], [0, 1, 1, 1], 0.75, 0.5),
        ("more clusters than classes", [0, 0, 1, 1], [0, 1, 2, 3], 1.0, 0.5),
        ("more classes than clusters", [0, 1, 2, 2], [0, 0, 0, 0], 0.5, 0.5),
        ("greedy is not best", [0, 0, 0, 1, 1, 0, 0], [0] * 5 + [1] * 2, 5 / 7, 4 / 7),
    ]:
        output = {"majority": majority, "matched": matched}
        yield known("accuracy", name, {"truth": truth, "labels": labels}, output)
    yield refused("accuracy", "unequal lengths", {"truth": [0, 1], "labels": [0]})


TOPICS = [logistic, classifiers, augmented, accuracy]
