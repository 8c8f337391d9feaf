"""These operations run agglomerative clustering and DBSCAN."""

from dataclasses import asdict

from kmeans_ref.api.dbscan import dbscan
from kmeans_ref.api.ward import checked_points
from kmeans_ref.basics.checks import check_choice
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.beyond.linkage import LINKAGES, agglomerate
from kmeans_ref.conformance.operations._fields import Fields, Operations, tree_fields
from kmeans_ref.kim.ward import Merge, cut


def _linkage(rows: Matrix, method: str) -> Fields:
    check_choice("method", method, LINKAGES)
    return tree_fields(agglomerate(checked_points(rows), method))


OPERATIONS: Operations = {
    "linkage": _linkage,
    "cut_tree": lambda pairs, k: cut([Merge(a, b, 0.0, 0) for a, b in pairs], k),
    "dbscan": lambda **given: asdict(dbscan(**given)),
}
