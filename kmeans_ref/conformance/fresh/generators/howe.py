"""These generators make inputs for the classifiers and for augmented k-means.

A regression always has a penalty and values of ordinary size, so that every sound solver finds the
same fit.
"""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators
from kmeans_ref.conformance.fresh.generators.foundations import SCALES, two_labellings

CLASSIFIERS = ("multinomial", "ovr", "lda", "qda")


def regression(d: Draw) -> Fields:
    """Return rows in two or more classes, and a penalty."""
    return d.labelled(20, least_k=2, tame=True) | {"penalty": d.pick(1, 1, 0.05, 0.5, 10, 1000)}


def _classify(d: Draw) -> Fields:
    given = regression(d) | {"classifier": d.pick(*CLASSIFIERS, "lda", "qda")}
    if d.chance(0.4):  # The mean of this constant column rounds, which must not pass for spread.
        constant = d.pick(0.1, 0.7, 0.8, 3.3)
        given["rows"] = [[*row, constant] for row in given["rows"]]
    elif given["classifier"] in ("lda", "qda") and d.chance(0.5):
        # This flag hardly varies within a class, so that the shared ellipsoid may be thickened.
        unit, pairs = d.pick(1e-8, 1e-7, 1e-6), zip(given["rows"], given["labels"])
        given["rows"] = [[*row, (c == 0) + unit * d.whole(0, 3) * (c != 0)] for row, c in pairs]
    return given


def _firm(d: Draw) -> Fields:
    given, ratio = d.labelled(12), d.pick(1.5, 1.5, 1, 2, 3, 0.5, 0)
    probabilities = []
    for _ in given["rows"]:
        weights = [d.pick(0, 1, 2, 2, 3, 6) for _ in range(max(given["labels"]))]
        weights = d.shuffled([*weights, d.pick(1, 2, 3, 4)])
        probabilities.append(d.shares(weights))
    return given | {"probabilities": probabilities, "ratio": ratio}


def _augmented(d: Draw) -> Fields:
    n, p = d.whole(50, 120) if d.large else d.size(1, 30), d.size(1, 3)
    rows = d.smooth(n, p) if d.large else d.table(n, p, tame=True)
    if d.chance(0.3):  # S is then far below 1, where the tolerance is relative.
        rows = [[x / 1024 for x in row] for row in rows]
        if d.chance(0.5):  # Two far rows then hold nearly all of S, so that it only creeps.
            rows += [[x + step for x in rows[0]] for step in (5, d.pick(5.5, 6, 7))]
    k = d.k(rows, 4)
    return {
        "rows": rows,
        "k": k,
        "classifier": d.pick(*CLASSIFIERS),
        "ratio": d.pick(1.5, 1.5, 1.5, 0.5, 1, 1.1, 3, 20),
        "penalty": d.pick(1, 1, 0.1, 10),
        "init": d.pick("kmeans++", "kmeans++", d.centers(rows, k)),
        "max_iter": d.pick(1, 2, 3, 100, 100, 100, 100),
        "scale": d.pick(*SCALES),
        "seed": d.seed(),
    }


def _derivatives(d: Draw) -> Fields:
    given, size = regression(d), d.pick(0, 0.5, 1, 1, 200)
    width, free = len(given["rows"][0]) + 1, max(given["labels"])
    betas = [[round(size * d.normal(), 2) for _ in range(width)] for _ in range(free)]
    return given | {"coefficients": betas, "penalty": d.pick(0, given["penalty"], given["penalty"])}


def _augment(d: Draw) -> Fields:
    whole = _augmented(d)
    given = {name: whole[name] for name in ("rows", "ratio", "penalty", "max_iter")}
    means = d.centers(whole["rows"], whole["k"])
    return given | {"means": means, "classifier": d.pick(*CLASSIFIERS[:2])}


GENERATORS: Generators = {
    "logistic": regression,
    "classify": _classify,
    "logistic_derivatives": _derivatives,
    "probabilities": lambda d: regression(d) | {"classifier": d.pick(*CLASSIFIERS[:2])},
    "firm": _firm,
    "augment": _augment,
    "augmented_kmeans": _augmented,
    "accuracy": lambda d: two_labellings(d, "truth", "labels"),
}
