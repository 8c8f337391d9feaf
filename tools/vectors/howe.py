"""The cases of the Howe level."""

import math
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import FITTED, Cases, known, ours, refused
from tools.vectors.data import (
    IRIS,
    OVERLAP,
    PEOPLE,
    SPECIES,
    SQUARE,
    THREE,
    column,
    in_turn,
    judged,
    times,
)

CLASSIFIERS = ("ovr", "multinomial")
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
    for wild in (1e4, 1e7, 1e8, 1e12):
        yield ours(
            "logistic", f"a wild value of {wild:g}", fit(column(0, 1, wild), [0, 1, 1]), FITTED
        )
    given = {"coefficients": [[0, 0]], **fit(column(0, 2), [0, 1])}
    output = {"loss": math.log(4), "gradient": [[0.0, 1.0]], "hessian": [[1.5, 0.5], [0.5, 2.0]]}
    yield known("logistic_derivatives", "at zero", given, output)
    for name, betas in [
        ("three classes", [[1, -0.5, 0.2, 0], [-2, 0.3, 0, 1]]),
        ("scores that overflow exp", [[900, 1, 0, 0], [-900, 0, 1, 0]]),
    ]:
        yield ours(
            "logistic_derivatives",
            name,
            {"coefficients": betas, **fit(OVERLAP[:9], LABELS[:9], 0.5)},
        )
    output = {"converged": True, "loss": round(math.log(16), 9)}
    given = fit(SQUARE, [0, 0, 1, 1], 1e100)
    yield known("logistic", "the greatest penalty", given, output, within=FITTED)
    yield refused("logistic", "a penalty above 1e100", fit(SQUARE, [0, 0, 1, 1], 2e100))
    yield refused("logistic", "a negative penalty", fit(SQUARE, [0, 0, 1, 1], -1))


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


def firm() -> Cases:
    given = {"classifier": "ovr", "penalty": 1, "labels": SPECIES, "rows": IRIS}
    yield known("probabilities", "iris", given, judged("ovr"), judged("sklearn"), FITTED)
    for classifier in CLASSIFIERS:
        for k in (2, 3):
            given = {"classifier": classifier, "penalty": 0.5, "labels": in_turn(k, 12 // k)}
            yield ours(
                "probabilities",
                f"{k} classes, {classifier}",
                {**given, "rows": OVERLAP[:12]},
                FITTED,
            )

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


def loop() -> Cases:
    def start(rows: Matrix, means: Matrix, **options: Any) -> Fields:
        usual = {"classifier": "ovr", "ratio": 1.5, "penalty": 1, "max_iter": 100}
        return {**usual, **options, "means": means, "rows": rows}

    given = start(column(-5, -4, -3, -0.1, 0.1, 3, 4, 5), column(-5, 5))
    output = {
        "stopped": "converged",
        "period": 0,
        "means": column(-4, 4),
        "firm": [0, 1, 2, 5, 6, 7],
    }
    yield known("augment", "two rows on the fence", given, output)
    for unit, mean, sums in [
        (1, 1.002, [4.000008, 4.0]),
        (1, 1.003, [4.000018, 4.0, 4.0]),
        (0.01, 1.004, [4.000032e-4, 4e-4]),
        (0.01, 1.005, [4.00005e-4, 4e-4, 4e-4]),
    ]:
        given = start(times(unit, column(0, 2, 10, 12)), times(unit, column(mean, 11)), ratio=0)
        name = f"the tolerance, from {mean} in units of {unit}"
        yield known("augment", name, given, {"trace": [{"s": s} for s in sums]})
    for name, rows, means, iterations in [
        ("s is 0", column(0, 0), column(0), 2),
        ("s is 0 but for rounding", column(*[0.1] * 3, *[0.7] * 7), column(0.1, 0.7), 2),
        ("s falls to 0", column(*[0.1] * 3), column(0.2), 3),
        ("a start right to 14 digits", column(*[1000] * 4), column(1000 + 9e-11), 2),
        ("a start right to 12 digits", column(*[1000] * 4), column(1000 + 1.2e-10), 3),
    ]:
        output = {"trace": [{}] * iterations, "stopped": "converged"}
        yield known("augment", name, start(rows, means), output)
    for classifier in CLASSIFIERS:
        yield ours(
            "augment", classifier, start(OVERLAP[:24], OVERLAP[:3], classifier=classifier, ratio=3)
        )
    yield ours("augment", "a mean that attracts nothing", start(THREE[:12], [[0, 0], [99, 99]]))
    yield ours("augment", "no row is firm", start(THREE[:12], THREE[:3], ratio=1e6))
    yield ours("augment", "two iterations", start(THREE[:12], THREE[:9:3], max_iter=2))
    yield ours("augment", "one iteration", start(THREE[:12], THREE[:3], max_iter=1))


TOPICS = [logistic, firm, loop, accuracy]
