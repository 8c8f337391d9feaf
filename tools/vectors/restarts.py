"""The cases of the restarts level."""

from itertools import product
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import TINY, Cases, known, ours, refused
from tools.vectors.data import IRIS, OVERLAP, PEOPLE, SQUARE, THREE, WINE, column, judged, times
from tools.vectors.foundations import MCCAFFREY
from tools.vectors.kim import LONG
from tools.vectors.mccaffrey import CENTERS, CYCLES, DISTANCES, SEPARATE


def run(rows: Matrix, k: int, **options: Any) -> Fields:
    """The input of `cluster`, with one restart unless told otherwise."""
    usual = {"center": "medoid", "init": "kmeans++", "restarts": 1, "distance": "euclidean"}
    return {"k": k, **usual, "max_iter": 300, "scale": "none", "seed": 0, **options, "rows": rows}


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
        ("a start from Ward's tree", {"init": "ward"}),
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


def ward_start() -> Cases:
    starts = [(center, run(OVERLAP, 4, center=center, restarts=3)) for center in CENTERS]
    starts += [("scaled", run(OVERLAP, 3, scale="minmax", distance="manhattan"))]
    for name, given in [*starts, ("from a sample", run(LONG, 3, seed=2))]:
        yield ours("ward_cluster", name, {key: x for key, x in given.items() if key != "init"})

    given = {key: x for key, x in run(SQUARE, 5).items() if key != "init"}
    yield refused("ward_cluster", "k above n", given)


TOPICS = [cluster, ward_start]
