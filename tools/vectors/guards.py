"""The cases of the guards level."""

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
    times,
)
from tools.vectors.kim import HEIGHTS, KIM, LONG, MASKED, UNIFORM
from tools.vectors.mccaffrey import SEPARATE


def screening(rows: Matrix, labels: list[int] | None = None, **options: Any) -> Fields:
    """The input of `outliers`; without labels, of one cluster."""
    rule = {"quantile": 0.975, "small_cluster": None, **options}
    return {**rule, "labels": labels or [0] * len(rows), "rows": rows}


def outliers() -> Cases:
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


def cleaning() -> Cases:
    values = (1, 2, 2.5, 3, 3.2, 3.7, 4, 4.4, 5)
    output = {"gross": [{"row": 9, "column": 0, "value": 50.0}], "rows": list(range(9))}
    yield known("clean", "a gross value", {"rows": column(*values, 50)}, output)
    grid = [[x, y] for x in range(4) for y in range(3)]
    for name, rows in [
        ("nothing to set aside", THREE),
        ("a gap just within reach", column(*values, 9.1)),
        ("a gap just out of reach", column(*values, 9.3)),
        ("too few rows to tell", column(*values[1:], 50)),
        ("gross at both ends", [*THREE, [-900, 1], [2, 900]]),
        ("gross in most rows", column(*values, *[50] * 10)),
        (
            "constant but for rounding",
            [[x, (0.3, 0.1 + 0.2)[x > 3], 1e-17 * (y > 3)] for x, y in THREE],
        ),
        ("twins", [[x, y, round(-(x**3), 6), 2 * y] for x, y in THREE]),
        ("a rank correlation of 0.9945", [[0, 1], [1, 0], *([x, x] for x in range(2, 13))]),
        ("a rank correlation of 0.9956", [[0, 1], [1, 0], *([x, x] for x in range(2, 14))]),
        ("repeats", THREE[:12] + THREE[:3]),
        ("repeats on a crowded grid", grid * 2 + grid[:2] * 2),
        ("equal rows", [[1, 2]] * 3),
    ]:
        yield ours("clean", name, {"rows": rows})


def admission() -> Cases:
    partitions = [[i * (j + 1) % 13 % 3 for i in range(14)] for j in range(12)]
    yield known("shortlist", "three columns", {"partitions": partitions[:3]}, [0, 1, 2])
    yield ours("shortlist", "twelve columns", {"partitions": partitions})
    halves = [0] * 10 + [1] * 10
    given = {"labels": halves, "rows": [[x, x % 2] for x in range(20)]}
    yield known("differing_columns", "a trend", given, [{"column": 0, "ssb_sst": 100 / 133}])
    for name, rows, labels in [
        ("two columns of noise", MASKED, in_turn(3, 25)),
        ("one cluster", THREE, [0] * 36),
        ("every row alone", SQUARE, [0, 1, 2, 3]),
        (
            "either side of significance",
            [[x % 10 + d * (x // 10) for d in (5.2, 5.4)] for x in range(20)],
            halves,
        ),
        (
            "either side of the minimum",
            [[x // 2 % 2 + d * (x % 2) for d in (0.22, 0.24)] for x in range(240)],
            in_turn(2, 120),
        ),
    ]:
        yield ours("differing_columns", name, {"labels": labels, "rows": rows})


def columns() -> Cases:
    rows = [[i % 3, i % 4, i, i * i] for i in range(9)]
    turn, runs = in_turn(3, 3), sorted(in_turn(3, 3))
    for name, partitions, coded in [
        ("three values in nine rows", [turn, turn, runs, runs], [0]),
        ("only a code agrees", [turn, turn, runs, [0] * 9], []),
    ]:
        yield known("coded_columns", name, {"partitions": partitions, "rows": rows}, coded)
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


TOPICS = [outliers, cleaning, admission, columns, automated]
