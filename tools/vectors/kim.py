"""The cases of the Kim level."""

import math
from itertools import product
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import Cases, known, ours, refused
from tools.vectors.data import (
    HBK,
    IRIS,
    OVERLAP,
    PEOPLE,
    SPECIES,
    SQUARE,
    STACKLOSS,
    THREE,
    WINE,
    WOOD,
    blobs,
    column,
    in_turn,
    judged,
    recorded,
    times,
)
from tools.vectors.mccaffrey import CENTERS, SEPARATE, run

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
    yield known("draw_sample", "every row", {"n": 3, "size": 5, "seed": 0}, [0, 1, 2])
    yield ours("draw_sample", "8 of 100", {"n": 100, "size": 8, "seed": 1})
    starts = [(center, run(OVERLAP, 4, center=center, restarts=3)) for center in CENTERS]
    starts += [("scaled", run(OVERLAP, 3, scale="minmax", distance="manhattan"))]
    for name, given in [*starts, ("from a sample", run(LONG, 3, seed=2))]:
        yield ours("ward_cluster", name, {key: x for key, x in given.items() if key != "init"})


def screening(rows: Matrix, labels: list[int] | None = None, **options: Any) -> Fields:
    """The input of `outliers`; without labels, of one cluster."""
    rule = {"quantile": 0.975, "small_cluster": None, **options}
    return {**rule, "labels": labels or [0] * len(rows), "rows": rows}


def outliers() -> Cases:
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

    for name, rows in [("wood", WOOD), ("stackloss", STACKLOSS)]:
        output = {"global_outliers": []}
        yield known(
            "outliers", f"{name} is masked", screening(rows), output, "independent program: R"
        )
    wild = [*THREE, [3.0, 30.0]]
    tiny = [*OVERLAP, [20.0, 20.0, 20.0], [21.0, 20.0, 22.0]]
    many = blobs(6, [[10 * c] for c in range(35)], 4)
    uneven = [0] * 100 + [1] * 100 + [2] * 4 + [3] * 8
    for name, given in [
        ("hbk", screening(HBK)),
        ("iris by species", screening(IRIS, SPECIES)),
        ("a low quantile", screening(OVERLAP, in_turn(3, 15), quantile=0.8)),
        ("one wild row", screening(wild, [*in_turn(3, 12), 2])),
        ("a small cluster", screening(wild, [*in_turn(3, 12), 3])),
        ("too few rows", screening(tiny, [*in_turn(3, 15), 3, 3], quantile=0.9)),
        ("as many rows as the rank", screening(OVERLAP, [1] * 3 + [2] * 4 + [0] * 38)),
        ("a share given", screening(tiny, [*in_turn(3, 15), 3, 3], small_cluster=0.1)),
        ("exactly at the share", screening(many[:100], [0] * 93 + [1] * 7, small_cluster=0.07)),
        ("many clusters, none small", screening(many, in_turn(35, 4))),
        ("the upper median size", screening(LONG[:212], uneven)),
        ("a dependent column", screening([[x, y, x + y] for x, y in THREE], quantile=0.8)),
        ("tied distances", screening(column(9, *[0, 1, -1] * 6, -9))),
        ("equal rows", screening(column(2, 2, 2, 2))),
        ("huge values", screening(times(1e200, wild))),
        ("tiny values", screening(times(1e-200, wild))),
    ]:
        yield ours("outliers", name, given)
    for option, value in [("quantile", 1), ("quantile", 0), ("small_cluster", 1.5)]:
        yield refused("outliers", f"{option} {value}", screening(THREE, **{option: value}))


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
        ("one row", column(3), 1.25, 0.0, 1),
        ("equal rows", column(3, 3, 3), 1.25, 0.0, 1),
    ]:
        given: Fields = {"heights": "ess", "mojena": c, "rows": rows}
        yield known("mojena", name, given, {"threshold": threshold, "k": k})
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
        ("a fixed k", {"columns": [0, 1], "k": 5}),
        ("fewer values than k", {"columns": [0], "k": 4, **flags}),
        ("values that the sample missed", {"columns": [0], "k": 3, **unseen}),
    ]:
        yield ours("tstep", name, {**usual, **change})


def scores() -> Cases:
    for name, rows, labels, silhouette, calinski in [
        ("two pairs", column(0, 1, 4, 5), [0, 0, 1, 1], 47 / 63, 32.0),
        ("one cluster", column(0, 1, 4, 5), [0, 0, 0, 0], 0.0, 0.0),
        ("a row alone", column(0, 2, 10), [0, 0, 1], 31 / 60, 27.0),
        ("clusters of copies", column(0, 0, 4, 4), [0, 0, 1, 1], 1.0, 2e12),
        ("equal rows", column(3, 3, 3, 3), [0, 0, 1, 1], 0.0, 0.0),
    ]:
        yield known("silhouette", name, {"labels": labels, "rows": rows}, silhouette)
        yield known("calinski", name, {"labels": labels, "rows": rows}, calinski)
    sets = [("45 rows", OVERLAP, in_turn(3, 15)), ("iris", IRIS, SPECIES)]
    for op in ("silhouette", "calinski"):
        for (name, rows, labels), value in zip(sets, judged(op)):
            yield known(op, name, {"labels": labels, "rows": rows}, value, judged("sklearn"))
    slanted = [[x, round(3 * x + y / 9, 6)] for x, y in THREE]
    for name, rows, labels in [
        *sets,
        ("one cluster", OVERLAP, [0] * 45),
        ("just enough rows for the rich model", slanted[:18], in_turn(3, 6)),
        ("too few rows for the rich model", slanted[:17], in_turn(3, 6)[:17]),
        ("clusters of copies", column(0, 0, 4, 4), [0, 0, 1, 1]),
        ("a row alone", column(0, 1, 3, 50), [0, 0, 0, 1]),
        ("piles on a scale", column(*[0, 1, 2, 3] * 2), in_turn(4, 2)),
        ("three values have no step", column(*[0, 1, 3] * 3), [0, 0, 1] * 3),
    ]:
        yield ours("bic", name, {"labels": labels, "rows": rows})


def vote() -> Cases:
    usual = {"heights": "ess", "k_rule": "vote", "mojena": 1.25, "max_k": None, "seed": 0}
    six = blobs(7, [[9 * x, 9 * y] for x in range(3) for y in range(2)], 10)
    for name, rows, change in [
        ("three clusters", THREE, {}),
        ("overlapping clusters", OVERLAP, {"seed": 1}),
        ("the scan ends early", MASKED, {}),
        ("six clusters", six, {}),
        ("six clusters, at most four", six, {"max_k": 4, "mojena": 0}),
        ("the scan ends at 60", blobs(10, [[40 * c] for c in range(62)], 3), {}),
        ("at most one", THREE, {"max_k": 1}),
        ("distance heights", OVERLAP, {"heights": "distance"}),
        ("uniform noise", UNIFORM, {}),
        ("one normal cluster", blobs(8, [[0, 0]], 50), {}),
        ("constant and dependent columns", [[x, 1, y, x - y] for x, y in THREE], {}),
        ("few distinct rows", [row for row in THREE[:12] for _ in range(3)], {}),
        ("Mojena beyond the scan", [row for row in UNIFORM[:12] for _ in range(9)], {"mojena": 0}),
        ("two values", column(*[0, 1] * 6), {}),
        ("equal rows", column(1, 1, 1, 1), {}),
        ("two rows", column(0, 1), {}),
        ("three rows", column(0, 1, 5), {}),
        ("more rows than are judged", LONG, {"max_k": 3}),
    ]:
        yield ours("choose_k", name, {**usual, **change, "rows": rows})
    for rule in ("mojena", "silhouette", "calinski", "bic", "gap"):
        yield ours("choose_k", f"noise, by {rule}", {**usual, "k_rule": rule, "rows": UNIFORM[:30]})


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
    for name, totals, kept in [
        ("a clear drop", [0.9, 0.02, 1.1, 0.8, 0.01], [2, 0, 3]),
        ("no weak column", [0.7, 1, 0.9], [1, 2, 0]),
        ("never fewer than two", [0.1, 5, 0.2, 0.05], [1, 2]),
        ("two columns", [0.1, 5], [1, 0]),
        ("drops that tie", [0.4, 0.3, 0.2, 0.1], [0, 1]),
    ]:
        yield known("hinov", name, {"totals": totals}, kept)


def search(rows: Matrix, **options: Any) -> Fields:
    """The input of `automated_kmeans`, by Mojena's rule unless told otherwise."""
    usual = {"k": None, "scale": "minmax", "sample": None, "mojena": 1.25, "heights": "ess"}
    rest = {"k_rule": "mojena", "max_k": None, "select": "forward", "seed": 0, "quantile": 0.975}
    return {**usual, **rest, "small_cluster": None, **options, "rows": rows}


def automated() -> Cases:
    op = "automated_kmeans"
    flagged = [[*row, i % 2, i % 2, 5] for i, row in enumerate(MASKED)]
    graded = [[*row[:3], i % 10, i % 11] for i, row in enumerate(MASKED)]
    told = [[*row[2:], i % 3] for i, row in enumerate(MASKED)]
    cube = [[x, y, z] for x in (0, 8) for y in (0, 8) for z in (0, 8)]
    for name, given in [
        ("two columns of noise", search(MASKED)),
        ("with the vote", search(MASKED, k_rule="vote", mojena=0.2)),
        ("a sample, then the vote", search(MASKED, sample=0.5, seed=3, k_rule="vote")),
        ("a sample, then the gap", search(UNIFORM, sample=40, seed=1, k_rule="gap", max_k=8)),
        ("a fixed k", search(MASKED, k=4, k_rule="vote")),
        ("at most two", search(MASKED, max_k=2)),
        ("distance heights, zscore", search(MASKED, heights="distance", scale="zscore")),
        ("hinov", search(MASKED, select="hinov")),
        ("no selection", search(MASKED, select="none", quantile=0.9, small_cluster=0.2)),
        ("a weak column", search(blobs(9, [[0, 0, 0, 0], [9, 1, 9, 1], [1, 9, 18, 3]], 20))),
        ("flags and a constant column", search(flagged)),
        ("codes are counted in all the rows", search(graded, sample=20)),
        ("ten values are a code, eleven are not", search(graded)),
        ("only a code agrees", search(told)),
        ("no pair agrees", search(cube, k=2)),
        ("two columns", search(THREE, k_rule="vote")),
        ("noise has one cluster", search(UNIFORM, k_rule="vote")),
        ("equal rows", search([[1, 2, 3]] * 4, k_rule="vote")),
        ("one row", search([[1, 2, 3]])),
        ("people", search(PEOPLE)),
        ("wine", search(WINE, k_rule="vote")),
    ]:
        yield ours(op, name, given)

    counts = {"selected": [2, 3, 0, 1], "local_outliers": [{}] * 4, "global_outliers": [{}] * 6}
    yield known(
        op, "iris: columns, and counts of outliers", search(IRIS, scale="none"), counts, KIM
    )
    far = [131, 134, 117, 141, 41, 114]
    output: Fields = {
        "selected": [2, 3, 0, 1],
        "sizes": [50, 62, 38],
        "local_outliers": [{"row": row} for row in (114, 41, 43, 131)],
        "global_outliers": [{"row": row} for row in far],
    }
    for heights in HEIGHTS:
        given = search(IRIS, scale="none", heights=heights)
        yield known(op, f"iris, unscaled, {heights}", given, output, SEPARATE)
    near = {134: 4.185, 41: 3.511, 43: 3.509}
    output = {
        "selected": [2, 3, 0, 1],
        "sizes": [50, 61, 39],
        "local_outliers": [{"row": row, "distance": d} for row, d in near.items()],
        "global_outliers": [
            {"row": row, "distance": d}
            for row, d in zip(far, (3.62, 3.589, 3.58, 3.527, 3.38, 3.378))
        ],
    }
    yield known(op, "iris, minmax", search(IRIS), output, SEPARATE, (0.0, 0.001))
    yield ours(op, "iris, unscaled, every field", search(IRIS, scale="none"))
    yield ours(op, "iris, minmax, with the vote", search(IRIS, k_rule="vote"), omit="scores")

    bad: list[Fields] = [{"k": 0}, {"k": 21}, {"k": 6, "sample": 5}, {"sample": 2}, {"mojena": -1}]
    bad += [{"max_k": 0}, {"k_rule": "elbow"}, {"select": "all"}, {"heights": "single"}]
    for change in [*bad, {"quantile": 1}]:
        name = " with ".join(f"{key} {value}" for key, value in change.items())
        yield refused(op, name, search(PEOPLE, **change))


TOPICS = [ward, outliers, tstep, scores, vote, selection, automated]
