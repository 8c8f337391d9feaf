"""These operations score partitions, and put k to a vote."""

from typing import Any

from kmeans_ref.api.automated import run_vote
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond import scores
from kmeans_ref.conformance.operations._fields import Fields, Operations, pick
from kmeans_ref.fast.ward import quick_ward


def _choose_k(rows: Matrix, heights: str, seed: int, k_rule: str, **options: Any) -> Fields:
    vote = run_vote(rows, quick_ward(rows, heights), Random(seed), k_rule, simple=True, **options)
    return pick(vote, "scores gap_errors votes structure k")


OPERATIONS: Operations = {
    "silhouette": lambda rows, labels: scores.silhouette(scores.distance_table(rows), labels),
    "calinski": scores.calinski_harabasz,
    "bic": lambda rows, labels: {
        "gaussian": scores.gaussian_bic(rows, labels),
        "mixture": scores.mixture_bic(rows, labels),
        "uniform": scores.uniform_bic(rows),
    },
    "choose_k": _choose_k,
}
