"""The cases of the McCaffrey level."""

from itertools import product
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import TINY, Cases, known, ours, refused
from tools.vectors.data import (
    IRIS,
    OVERLAP,
    PEOPLE,
    SQUARE,
    THREE,
    WINE,
    column,
    judged,
    recorded,
    times,
)
from tools.vectors.foundations import MCCAFFREY, THREE_PEOPLE

SEPARATE = "independent program: a separate implementation of the article"
DISTANCES = ("euclidean", "manhattan")
CENTERS = ("medoid", "mean")

# Medoids go round on these under the Manhattan distance. The cheaper pass of the cycle comes
# second in the one, and first in the other.
CYCLES = [
    [[16, 3], [18, 2], [5, 17], [17, 17], [8, 10], [15, 7]],
    [[1, 4], [1, 20], [13, 19], [16, 6], [3, 18], [16, 19], [7, 14], [17, 16]],
]


def run(rows: Matrix, k: int, **options: Any) -> Fields:
    """The input of `cluster`, with one restart unless told otherwise."""
    usual = {"center": "medoid", "init": "kmeans++", "restarts": 1, "distance": "euclidean"}
    return {"k": k, **usual, "max_iter": 300, "scale": "none", "seed": 0, **options, "rows": rows}


def seeding() -> Cases:
    source = "independent program: System.Random on Mono 6.8, after the first k rows"
    for draws in recorded("dotnet_random")["cases"][:3]:
        given = {"n": 20, "k": 3, "seed": draws["seed"]}
        labels = [0, 1, 2, *draws["next_0_3"]]
        yield known("random_partition", f"seed {draws['seed']}", given, labels, source)
    yield known("random_partition", "k = n", {"n": 3, "k": 3, "seed": 9}, [0, 1, 2])
    yield known("random_partition", "k = 1", {"n": 3, "k": 1, "seed": 9}, [0, 0, 0])
    yield ours("random_partition", "k = 7", {"n": 40, "k": 7, "seed": 9})
    sets: list[tuple[str, Matrix, int]] = [
        ("k = 1", PEOPLE, 1),
        ("two pairs", column(0, 1, 100, 101), 2),
        ("every row", SQUARE, 4),
        ("copies are never chosen twice", column(5, 5, 5, 1, 1, 9, 5), 3),
        ("people", PEOPLE, 5),
        ("three columns", OVERLAP, 8),
    ]
    for seed, ((name, rows, k), distance) in enumerate(product(sets, DISTANCES)):
        given = {"k": k, "distance": distance, "seed": seed, "rows": rows}
        yield ours("kmeans_plus_plus", f"{name}, {distance}", given)


def steps() -> Cases:
    def assign(name: str, rows: Matrix, centers: Matrix, labels: list[int], **more: Any) -> Fields:
        output = {"centers": times(1.0, more.pop("moved", centers)), "labels": labels}
        given = {"rows": rows, "centers": centers, "center_rows": None, "distance": "euclidean"}
        return known("assign", name, {**given, **more}, output)

    yield assign("two centres", column(1, 4, 9), column(10, 0), [1, 1, 0])
    yield assign("an exact tie", column(1, 5, 9), column(0, 10), [0, 0, 1])
    yield assign("a tie but for rounding", column(0.1, 0.2, 0.3), column(0.1, 0.3), [0, 0, 1])
    corner = [[0, 0], [3, 3], [5, 0]]
    yield assign("the diagonal is shorter", corner, corner[1:], [0, 0, 1])
    yield assign("the diagonal is longer", corner, corner[1:], [1, 0, 1], distance="manhattan")
    yield assign("an empty cluster", column(1, 2, 9), column(1, 50), [0, 0, 1], moved=column(1, 9))
    rows = column(0, 1, 8, 10, 20)
    yield assign(
        "two empty clusters", rows, column(99, 0, 99), [1, 1, 2, 2, 0], moved=column(20, 0, 10)
    )
    yield assign("worst served tie", column(0, 2, 4), column(2, 2), [1, 0, 0], moved=column(2, 0))
    given: Fields = {"rows": column(2, 2, 7), "centers": column(2, 2), "center_rows": [0, 1]}
    output: Fields = {"center_rows": [0, 2], "centers": column(2, 7), "labels": [0, 0, 1]}
    yield known("assign", "equal medoids", {**given, "distance": "euclidean"}, output)

    def update(rows: Matrix, labels: list[int], center: str, distance: str = "euclidean") -> Fields:
        return {"rows": rows, "labels": labels, "center": center, "distance": distance}

    given, output = update(THREE_PEOPLE, [0, 0, 0], "medoid"), {"centers": [[70.0, 140.0]]}
    yield known("update", "the centroid of three people", given, output, MCCAFFREY)
    for name, rows, labels, medoids in [
        ("two rows tie", column(9, 1, 3), [1, 0, 0], [1, 0]),
        ("two rows tie but for rounding", column(0.1, 0.3, 0.2, 0.1), [0, 1, 0, 1], [0, 1]),
        ("four rows tie", SQUARE, [0, 0, 0, 0], [0]),
        ("not PAM's medoid", column(0, 1, 2, 3, 24), [0] * 5, [3]),
    ]:
        output_rows = {"center_rows": medoids, "centers": [rows[i] for i in medoids]}
        yield known("update", name, update(rows, labels, "medoid"), output_rows)
    for center, distance in product(CENTERS, DISTANCES):
        given = update(OVERLAP, [i % 7 for i in range(len(OVERLAP))], center, distance)
        yield ours("update", f"seven clusters, {center}, {distance}", given)

    for name, distances, labels, far in [
        ("two clusters", [0.5, 2, 0, 1], [1, 1, 0, 0], [3, 1]),
        ("an exact tie", [0, 3, 3], [0, 0, 0], [1]),
        ("a tie but for rounding", [0.3 - 0.2, 0.2 - 0.1], [0, 0], [0]),
        ("all zeros", [0, 0, 0], [0, 1, 1], [0, 1]),
    ]:
        yield known("farthest", name, {"distances": distances, "labels": labels}, far)


def cluster() -> Cases:
    passes = [
        {"center_rows": None, "centers": column(1, 2), "labels": [0, 1, 1, 1]},
        {"center_rows": None, "centers": column(1, 17 / 3), "labels": [0, 0, 1, 1]},
        {"center_rows": None, "centers": column(1.5, 7.5), "labels": [0, 0, 1, 1]},
    ]
    given = run(column(1, 2, 6, 9), 2, center="mean", init=column(1, 2))
    output = {"trace": passes, "stopped": "converged", "farthest": [0, 2], "sum_of_squares": 5.0}
    yield known("cluster", "four rows, pass by pass", given, output)

    demo = run(PEOPLE, 3, init="partition", max_iter=30)
    yield ours("cluster", "the demo, every field", demo)
    yield known("cluster", "the demo's sizes", demo, {"sizes": [8, 5, 7]}, MCCAFFREY)
    first, last = "01222000200110220202", "01221000201110220202"
    trace = [
        {"center_rows": medoids, "labels": list(map(int, labels))}
        for medoids, labels in [([13, 1, 4], first), ([7, 12, 3], last), ([0, 12, 3], last)]
    ]
    output = {"trace": trace, "farthest": [5, 10, 15]}
    yield known("cluster", "the demo's passes", demo, output, SEPARATE)

    given = run(OVERLAP, 4, center="mean", init=OVERLAP[:4])
    yield known("cluster", "Lloyd's algorithm", given, judged("lloyd"), judged("sklearn"))

    for seed, (center, init, distance) in enumerate(
        product(CENTERS, ("kmeans++", "partition"), DISTANCES)
    ):
        options = {"center": center, "init": init, "distance": distance, "seed": seed}
        name = f"{center}, {init}, {distance}"
        yield ours("cluster", name, run(OVERLAP, 3, **options))
        yield ours("cluster", f"{name}, ten restarts", run(OVERLAP, 6, restarts=10, **options))
    for center in CENTERS:
        for scale in ("minmax", "zscore"):
            given = run(PEOPLE, 4, center=center, scale=scale, restarts=3)
            yield ours("cluster", f"{center}, {scale}", given)
        for name, rows, k, more in [
            ("restarts that tie", THREE, 3, {"restarts": 10}),
            ("given centres, scaled", PEOPLE, 3, {"init": PEOPLE[:3], "scale": "zscore"}),
            ("a centre that attracts nothing", PEOPLE, 2, {"init": [[60, 100], [900, 900]]}),
            ("one pass", OVERLAP, 3, {"max_iter": 1}),
            ("two passes", OVERLAP, 5, {"max_iter": 2, "init": "partition"}),
            ("one cluster", PEOPLE, 1, {}),
            ("one row", [[3, 4]], 1, {}),
            ("as many clusters as rows", SQUARE, 4, {"init": "partition"}),
            ("copies", column(1, 1, 1, 5, 5, 1, 9), 3, {"init": "partition"}),
            ("mostly copies", column(*[0] * 10, 5, 9), 3, {"init": "partition"}),
            ("a grid full of ties", [[x, y] for x in range(4) for y in range(4)], 3, {}),
            ("a grid of tenths", [[x / 10, y / 10] for x in range(5) for y in range(3)], 4, {}),
            ("a constant column", [[*row, 7] for row in PEOPLE], 3, {"scale": "zscore"}),
            ("far from zero", [[x + 1e6, y + 1e6] for x, y in PEOPLE], 3, {}),
            ("huge values", times(1e200, PEOPLE), 3, {}),
            ("iris", IRIS, 3, {"restarts": 10}),
        ]:
            yield ours("cluster", f"{center}, {name}", run(rows, k, center=center, **more))
    yield ours("cluster", "tiny values", run(times(1e-200, PEOPLE), 3), TINY)
    yield ours("cluster", "wine", run(WINE, 3, center="mean", scale="zscore", restarts=3))
    yield ours("cluster", "converged on the last pass allowed", {**demo, "max_iter": 3})
    for name, cycle in zip(("second", "first"), CYCLES):
        given = run(cycle, 2, init=cycle[:2], distance="manhattan")
        yield ours("cluster", f"a cycle whose {name} pass is cheaper", given)

    bad: list[tuple[str, Fields]] = [
        ("k = 0", {"k": 0}),
        ("k above n", {"k": 5}),
        ("k above the distinct rows", {"rows": column(1, 1, 5, 5), "k": 3}),
        ("0 and -0 as distinct rows", {"rows": column(0.0, -0.0)}),
        ("no rows", {"rows": []}),
        ("ragged rows", {"rows": [[1, 2], [3], [4, 5]]}),
        ("an unknown center", {"center": "median"}),
        ("an unknown init", {"init": "random"}),
        ("an unknown distance", {"distance": "cosine"}),
        ("an unknown scale", {"scale": "log"}),
        ("no restarts", {"restarts": 0}),
        ("no passes", {"max_iter": 0}),
        ("a bad seed", {"seed": 2**31}),
        ("too few starting centres", {"init": [[0, 0]]}),
        ("starting centres of the wrong width", {"init": [[0], [1]]}),
        ("a starting centre too far to measure", {"init": [[0, 0], [1e200, 0]]}),
    ]
    for name, change in bad:
        yield refused("cluster", name, {**run(SQUARE, 2), **change})


TOPICS = [seeding, steps, cluster]
