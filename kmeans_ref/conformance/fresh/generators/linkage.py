"""These generators make inputs for agglomerative clustering and for DBSCAN."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators
from kmeans_ref.conformance.fresh.generators.kim import tree_rows

METHODS = ("single", "complete", "average", "ward")


def _cut_tree(d: Draw) -> Fields:
    n = d.size(1, 14)
    nodes, pairs = list(range(n)), []
    for node in range(n, 2 * n - 1):
        a, b, *nodes = d.shuffled(nodes)
        pairs.append(sorted([a, b]))
        nodes.append(node)
    return {"pairs": pairs, "k": d.size(1, n)}


def _dbscan(d: Draw) -> Fields:
    return {"rows": d.rows(30), "eps": d.pick(0.25, 0.5, 1, 1, 1.5, 2), "min_samples": d.size(1, 6)}


GENERATORS: Generators = {
    "linkage": lambda d: {"rows": d.extreme(tree_rows(d), 0.05), "method": d.pick(*METHODS)},
    "cut_tree": _cut_tree,
    "dbscan": _dbscan,
}
