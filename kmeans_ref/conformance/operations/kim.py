"""These operations run the plain functions of `kim/`."""

from dataclasses import asdict
from typing import Any

from kmeans_ref.api.automated import checked_sample_size
from kmeans_ref.api.ward import checked_points
from kmeans_ref.basics.checks import check_choice
from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.basics.rng import Random
from kmeans_ref.conformance.operations._fields import (
    Fields,
    Operations,
    ellipsoid_fields,
    outlier_fields,
    pick,
    tree_fields,
)
from kmeans_ref.kim import selection
from kmeans_ref.kim.automated import automated
from kmeans_ref.kim.mahalanobis import fit_ellipsoid
from kmeans_ref.kim.mojena import mojena_k, mojena_threshold
from kmeans_ref.kim.outliers import find_outliers
from kmeans_ref.kim.two_stage import draw_sample, two_stage
from kmeans_ref.kim.ward import cut, ward


def _mojena(rows: Matrix, heights: str, mojena: float) -> Fields:
    tree = ward(rows, heights)
    return {"threshold": mojena_threshold(tree, mojena), "k": mojena_k(tree, mojena)}


def _ward_linkage(rows: Matrix, heights: str) -> Fields:
    check_choice("heights", heights, ("ess", "distance"))
    return tree_fields(ward(checked_points(rows), heights))


def _kim_outliers(rows: Matrix, labels: Labels, quantile: float, small_cluster: float) -> Fields:
    return outlier_fields(*find_outliers(rows, labels, quantile, small_cluster))


def _tstep(**arguments: Any) -> Fields:
    return pick(two_stage(**arguments).final, "labels centers")


def _top_pairs(partitions: list[Labels]) -> list[Fields]:
    aris = selection.pair_agreements(dict(enumerate(partitions)))
    return [{"columns": pair, "ari": aris[pair]} for pair in selection.top_pairs(aris)]


def _kim_search(rows: Matrix, scale: str, **options: Any) -> Fields:
    search = automated(rows, scale, **options)
    steps = [
        {
            "columns": turn.selected,
            "ari": turn.ari,
            "labels": turn.partition.final.labels,
            **outlier_fields(turn.local_outliers, turn.global_outliers),
            "candidates": [{"column": j, "ari": ari} for j, ari in turn.candidates.items()],
        }
        for turn in search.rounds
    ]
    return {
        "pairs": list(map(asdict, search.pairs)),
        "steps": steps,
        "selection_stopped": search.stopped,
    }


OPERATIONS: Operations = {
    "ward_linkage": _ward_linkage,
    "ward_cut": lambda rows, heights, k: cut(ward(rows, heights), k),
    "draw_sample": lambda n, size, seed: draw_sample(n, size, Random(seed)),
    "ellipsoid": lambda rows: ellipsoid_fields(rows, fit_ellipsoid(rows)),
    "sample_size": checked_sample_size,
    "mojena": _mojena,
    "tstep": _tstep,
    "reason_to_stop": selection.reason_to_stop,
    "kim_outliers": _kim_outliers,
    "top_pairs": _top_pairs,
    "kim_search": _kim_search,
}
