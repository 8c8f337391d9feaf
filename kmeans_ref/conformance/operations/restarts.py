"""These operations run `cluster`, which adds scaling, restarts and a start from Ward's tree."""

from typing import Any

from kmeans_ref.api.clustering import cluster
from kmeans_ref.basics.checks import check_choice
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.conformance.operations._fields import (
    Fields,
    Operations,
    clustering_fields,
    pass_fields,
)


def _cluster(**arguments: Any) -> Fields:
    result = cluster(**arguments)
    trace = list(map(pass_fields, result.trace))
    return {"trace": trace, "center_rows": result.center_rows, **clustering_fields(result)}


def _from_a_random_or_given_start(init: str | Matrix, **arguments: Any) -> Fields:
    if isinstance(init, str):
        check_choice("init", init, ("kmeans++", "partition"))
    return _cluster(init=init, **arguments)


OPERATIONS: Operations = {
    "ward_cluster": lambda **given: _cluster(init="ward", **given),
    "cluster": _from_a_random_or_given_start,
}
