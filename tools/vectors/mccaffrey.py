"""The cases of the McCaffrey level."""

from itertools import product
from typing import Any

from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations import Fields
from tools.vectors.cases import Cases, known, ours
from tools.vectors.data import (
    OVERLAP,
    PEOPLE,
    SQUARE,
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
    given = {"k": 3, "distance": "manhattan", "seed": 1, "rows": times(1e-200, PEOPLE)}
    yield ours("kmeans_plus_plus", "gaps too small to square", given)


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

    given = {"rows": column(2, 2, 2, 7, 4), "centers": column(2, 2, 2), "center_rows": [0, 1, 2]}
    output = {"center_rows": [0, 3, 4], "labels": [0, 0, 0, 1, 2]}
    yield known("assign", "three equal medoids", {**given, "distance": "euclidean"}, output)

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


def lloyd() -> Cases:
    def start(rows: Matrix, centers: Matrix, **options: Any) -> Fields:
        usual = {"center_rows": None, "center": "mean", "distance": "euclidean", "max_iter": 300}
        return {**usual, **options, "centers": centers, "rows": rows}

    output = {"stopped": "converged", "centers": column(1.5, 7.5), "sum_of_squares": 5.0}
    yield known("kmeans", "four rows", start(column(1, 2, 6, 9), column(1, 2)), output)
    demo = start(PEOPLE, [PEOPLE[i] for i in (13, 1, 4)], center="medoid", center_rows=[13, 1, 4])
    output = {"trace": [{"center_rows": rows} for rows in ([13, 1, 4], [7, 12, 3], [0, 12, 3])]}
    yield known("kmeans", "the demo's medoids", demo, output, SEPARATE)
    given = start(OVERLAP, OVERLAP[:4])
    yield known("kmeans", "Lloyd's algorithm", given, judged("lloyd"), judged("sklearn"))
    for passes in (1, 2, 3):
        yield ours("kmeans", f"the demo, max_iter {passes}", {**demo, "max_iter": passes})
    for center, distance in product(CENTERS, DISTANCES):
        given = start(OVERLAP, OVERLAP[:3], center=center, distance=distance)
        yield ours("kmeans", f"{center}, {distance}", given)
    yield ours("kmeans", "a centre that attracts nothing", start(PEOPLE, [[60, 100], [900, 900]]))
    for name, cycle in zip(("second", "first"), CYCLES):
        given = start(cycle, cycle[:2], center="medoid", distance="manhattan")
        yield ours("kmeans", f"a cycle whose {name} pass is cheaper", given)


TOPICS = [seeding, steps, lloyd]
