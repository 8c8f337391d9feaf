"""These operations run the plain functions of `mccaffrey/`."""

from typing import Any

from kmeans_ref.basics.geometry import DISTANCES
from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.basics.rng import Random
from kmeans_ref.conformance.operations._fields import Fields, Operations, pass_fields
from kmeans_ref.mccaffrey import kmeans
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus, random_partition


def _assign(rows: Matrix, centers: Matrix, center_rows: list[int] | None, distance: str) -> Fields:
    return pass_fields(
        kmeans.assign_leaving_none_empty(rows, centers, DISTANCES[distance], center_rows)
    )


def _update(rows: Matrix, labels: Labels, center: str, distance: str) -> Fields:
    centers, center_rows = kmeans.update_centroids(rows, labels, center, DISTANCES[distance])
    return {"center_rows": center_rows, "centers": centers}


def _kmeans(rows: Matrix, distance: str, **options: Any) -> Fields:
    run = kmeans.kmeans(rows, distance=DISTANCES[distance], **options)
    return {
        "trace": list(map(pass_fields, run.trace)),
        "stopped": run.stopped,
        **pass_fields(run.final),
        "sum_of_squares": kmeans.objective(rows, run.final, DISTANCES[distance]),
    }


OPERATIONS: Operations = {
    "random_partition": lambda n, k, seed: random_partition(n, k, Random(seed)),
    "kmeans_plus_plus": lambda rows, k, distance, seed: kmeans_plus_plus(
        rows, k, Random(seed), DISTANCES[distance]
    ),
    "assign": _assign,
    "update": _update,
    "farthest": kmeans.farthest_rows,
    "kmeans": _kmeans,
}
