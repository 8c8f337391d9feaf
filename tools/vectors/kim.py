"""The cases of the Kim level."""

import math
from itertools import product

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import Cases, known, ours, refused
from tools.vectors.data import (
    HBK,
    IRIS,
    OVERLAP,
    SPECIES,
    SQUARE,
    THREE,
    WOOD,
    blobs,
    column,
    in_turn,
    judged,
    recorded,
)

HEIGHTS = ("ess", "distance")
KIM = "article: Kim (2015), section 4.1"
R_HCLUST = "independent program: R 4.2 hclust"

MASKED = blobs(3, [[0, 0, 0], [8, 1, 7], [2, 9, 14]], 25, noise=2)
UNIFORM = blobs(4, [[]], 60, noise=2)
LONG = blobs(5, [[0], [9], [20]], 350)  # more rows than the default sample


def ward() -> Cases:
    trees: list[tuple[str, Matrix, str, list[list[int]], list[float], list[int]]] = [
        ("three rows", column(0, 2, 7), "ess", [[0, 1], [2, 3]], [2.0, 24.0], [2, 3]),
        ("three rows", column(0, 2, 7), "distance", [[0, 1], [2, 3]], [2.0, 22 / 3], [2, 3]),
        ("one row", column(5), "ess", [], [], []),
        ("an exact tie", column(1, 0, 2), "ess", [[0, 1], [2, 3]], [0.5, 1.5], [2, 3]),
        ("an exact tie", column(1, 0, 2), "distance", [[0, 1], [2, 3]], [1.0, 5 / 3], [2, 3]),
        ("no margin", column(1, 0, 2 - 1e-12), "ess", [[0, 2], [1, 3]], [0.5, 1.5], [2, 3]),
        ("copies", column(4, 4, 4), "ess", [[0, 1], [2, 3]], [0.0, 0.0], [2, 3]),
        ("a square", SQUARE, "ess", [[0, 1], [2, 3], [4, 5]], [2.0, 2.0, 4.0], [2, 2, 4]),
    ]
    for name, rows, heights, *tree in trees:
        output = dict(zip(("pairs", "heights", "sizes"), tree))
        yield known(
            "ward_linkage", f"{name}, {heights}", {"heights": heights, "rows": rows}, output
        )
    r = recorded("ward")
    for heights in HEIGHTS:
        given = {"heights": heights, "rows": r["rows"]}
        yield known("ward_linkage", f"24 rows, {heights}", given, {"heights": r[heights]}, R_HCLUST)
        yield ours("ward_linkage", f"36 rows, {heights}", {"heights": heights, "rows": THREE})
        given = {"heights": heights, "rows": column(0, 30, 31, 29, 11, 10, 12, 30, 50, 51)}
        yield ours("ward_linkage", f"ties met along the chain, {heights}", given)
    given = {"heights": "ess", "rows": OVERLAP}
    yield known("ward_linkage", "45 rows", given, judged("linkage"), judged("scipy"))
    yield refused("ward_linkage", "unknown heights", {"heights": "single", "rows": SQUARE})
    yield refused("ward_linkage", "no rows", {"heights": "ess", "rows": []})
    yield refused("ward_linkage", "extreme rows", {"heights": "ess", "rows": column(0, 1e200)})

    for k, labels in [(1, [0, 0, 0]), (2, [0, 1, 1]), (3, [0, 1, 2])]:
        given = {"heights": "ess", "k": k, "rows": column(7, 0, 2)}
        yield known("ward_cut", f"three rows at {k}", given, labels)
    given = {"heights": "ess", "k": 5, "rows": r["rows"]}
    yield known("ward_cut", "24 rows at 5", given, r["ess_cut_5"], R_HCLUST)
    yield ours("ward_cut", "45 rows at 7", {"heights": "distance", "k": 7, "rows": OVERLAP})
    given = {"heights": "ess", "k": 2, "rows": column(0, 1e-101, 3e-101)}
    yield known("ward_cut", "extreme rows are not refused", given, [0, 0, 1])
    yield known("draw_sample", "every row", {"n": 3, "size": 5, "seed": 0}, [0, 1, 2])
    yield ours("draw_sample", "8 of 100", {"n": 100, "size": 8, "seed": 1})


def mahalanobis() -> Cases:
    for name, rows, spanning, log_det, distances in [
        ("a square", SQUARE, [0, 1], 2 * math.log(4 / 3), [math.sqrt(1.5)] * 4),
        ("a line", [[0.0, 0.0], [1.0, 2.0], [2.0, 4.0]], [0], 0.0, [1.0, 0.0, 1.0]),
        ("a constant column", [[0.1, 0], [0.1, 1], [0.1, 2]], [1], 0.0, [1.0, 0.0, 1.0]),
        ("equal rows", column(0.1, 0.1, 0.1), [], 0.0, [0.0] * 3),
        ("two rows", [[0, 0, 0], [2, 5, 1]], [0], math.log(2), [math.sqrt(0.5)] * 2),
    ]:
        output = {"spanning": spanning, "log_det": round(log_det, 11), "distances": distances}
        yield known("ellipsoid", name, {"rows": rows}, output)
    yield known("ellipsoid", "45 rows", {"rows": OVERLAP}, judged("mahalanobis"), judged("scipy"))
    yield ours("ellipsoid", "wood", {"rows": WOOD})

    wild = [*THREE, [3.0, 30.0]]
    for name, rows, labels, quantile, share in [
        ("hbk", HBK, [0] * 75, 0.975, 0.03),
        ("iris by species", IRIS, SPECIES, 0.975, 0.03),
        ("one wild row", wild, [*in_turn(3, 12), 2], 0.9, 0.03),
        ("small clusters", wild, [4, *in_turn(3, 12)[1:], 3], 0.975, 0.03),
        ("exactly at the share", LONG[:100], [0] * 93 + [1] * 7, 0.975, 0.07),
        ("as many rows as the rank", OVERLAP, [1] * 3 + [2] * 4 + [0] * 38, 0.3, 0),
        ("a dependent column", [[x, y, x + y] for x, y in THREE], [0] * 36, 0.8, 0),
        ("tied distances", column(9, *[0, 1, -1] * 6, -9), [0] * 20, 0.975, 0.03),
        ("equal rows", column(2, 2, 2, 2), [0] * 4, 0.975, 0.03),
    ]:
        given = {"quantile": quantile, "small_cluster": share, "labels": labels, "rows": rows}
        yield ours("kim_outliers", name, given)


def creeping(count: int) -> Matrix:
    """Rows on which 2-means, started from the first two, moves one row in each pass."""
    values, left, right, edge = [0.0], 0.0, 1000.0 * (count + 1), 499.0
    for moved in range(count):
        previous, edge = edge, (left / (moved + 1) + right / (count + 1 - moved)) / 2
        values.append(round((previous + edge) / 2, 3))
        left, right = left + values[-1], right - values[-1]
    return column(*values, round(right, 3))


def tstep() -> Cases:
    for n, sample, size in [
        (150, None, 150),
        (5000, None, 1000),
        (16541, 0.1, 1654),
        (25, 0.5, 13),
        (40, 1, 40),
        (40, 10, 10),
        (40, 500, 40),
        (2, 2, 2),
    ]:
        yield known("sample_size", f"{sample or 'null'} of {n}", {"n": n, "sample": sample}, size)
    for sample in (0, 2.5, 2, 0.01):
        yield refused("sample_size", f"{sample} of 100", {"n": 100, "sample": sample})

    for name, rows, c, threshold, k in [
        ("three rows", column(0, 2, 7), 0.5, 13 + 5.5 * math.sqrt(2), 2),
        ("the n - 1 sd decides", column(0, 2, 7), 0.75, 13 + 8.25 * math.sqrt(2), 1),
        ("a height at the threshold", column(0, 2), 1.25, 2.0, 1),
        ("extreme rows are not refused", column(0, 1e-101, 3e-101), 1.25, 0.0, 1),
        ("one row", column(3), 1.25, 0.0, 1),
        ("equal rows", column(3, 3, 3), 1.25, 0.0, 1),
    ]:
        given: Fields = {"heights": "ess", "mojena": c, "rows": rows}
        yield known("mojena", name, given, {"threshold": threshold, "k": k})
    given = {"heights": "ess", "mojena": 0.5, "rows": column(0, 1e-60, 1e99)}
    yield ours("mojena", "heights too large to square", given)
    for heights, c in product(HEIGHTS, (0.3, 1.25)):
        yield ours("mojena", f"{heights}, {c}", {"heights": heights, "mojena": c, "rows": OVERLAP})

    usual = {"heights": "ess", "mojena": 1.25, "k": None, "sample": list(range(75)), "rows": MASKED}
    flags = {"rows": column(*[0, 1, 1] * 4), "sample": list(range(12))}
    unseen = {"rows": column(0, 0, 0, 5, 9), "sample": [0, 1, 2]}
    for name, change in [
        ("three columns", {"columns": [0, 1, 2]}),
        ("columns out of order", {"columns": [2, 0]}),
        ("one column of noise", {"columns": [4]}),
        ("a sample", {"columns": [1, 3], "sample": list(range(0, 75, 4))}),
        ("distance heights", {"columns": [1, 3], "heights": "distance"}),
        ("300 passes at most", {"columns": [0], "k": 2, "sample": [0, 1], "rows": creeping(310)}),
        ("a fixed k", {"columns": [0, 1], "k": 5}),
        ("fewer values than k", {"columns": [0], "k": 4, **flags}),
        ("values that the sample missed", {"columns": [0], "k": 3, **unseen}),
    ]:
        yield ours("tstep", name, {**usual, **change})


def selection() -> Cases:
    for best, previous, reason in [
        (0.3, None, None),
        (0.04, None, "below_minimum"),
        (0.05, None, None),
        (0.3, 0.7, "below_half"),
        (0.35, 0.7, None),
        (0.04, 0.06, "below_minimum"),
        (0.04, 0.9, "below_minimum"),
    ]:
        given = {"best": best, "previous": previous}
        yield known("reason_to_stop", f"{best} after {previous or 'null'}", given, reason)

    partitions = [[0, 0, 1, 1], [1, 1, 0, 0], [0, 1, 0, 1], [0, 0, 0, 0]]
    best = [{"columns": [0, 1], "ari": 1.0}]
    yield known("top_pairs", "only pairs above 0", {"partitions": partitions}, best)
    partitions = [[(i + j) // (3 + j % 2) for i in range(12)] for j in range(5)]
    yield ours("top_pairs", "five of ten", {"partitions": partitions})


def paper() -> Cases:
    usual = {"scale": "minmax", "sample": None, "heights": "ess", "mojena": 1.25, "seed": 0}
    cube = [[x, y, z] for x in (0, 8) for y in (0, 8) for z in (0, 8)]
    weak = blobs(9, [[0, 0, 0, 0], [9, 1, 9, 1], [1, 9, 18, 3]], 12)
    for name, rows, change in [
        ("one row", [[1, 2, 3]], {}),
        ("two columns", THREE, {}),
        ("no pair agrees", cube, {"mojena": 0}),
        ("two columns that agree", [[x, z] for x, _, z, *_ in MASKED[:18]], {}),
        ("clusters either side of 3%", [*LONG[:111:3], [40], [41], [-60]], {"mojena": 0}),
        ("three columns", [row[:3] for row in MASKED[:24]], {}),
        ("two columns of noise", MASKED[:36], {}),
        ("a weak column", weak, {}),
        ("a sample", MASKED, {"sample": 0.3, "seed": 3}),
        ("distance heights, zscore", MASKED[:30], {"heights": "distance", "scale": "zscore"}),
        (
            "a flag is not kept out",
            [[*row[:3], i % 2, i % 2] for i, row in enumerate(MASKED[:24])],
            {},
        ),
        ("a constant column is not kept out", [[x, 5, y] for x, y in THREE[:18]], {}),
    ]:
        yield ours("kim_search", name, {**usual, **change, "rows": rows})
    last = {"columns": [2, 3, 0, 1], "local_outliers": [{}] * 4, "global_outliers": [{}] * 6}
    given = {**usual, "scale": "none", "rows": IRIS}
    yield known("kim_search", "iris", given, {"steps": [{}, {}, last]}, KIM)


TOPICS = [ward, mahalanobis, tstep, selection, paper]
