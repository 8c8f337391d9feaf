"""These generators make inputs for k-means and its steps."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators, Table
from kmeans_ref.conformance.fresh.generators.foundations import DISTANCES, SCALES

CENTERS = ("mean", "medoid")


def _partition(d: Draw) -> Fields:
    n = d.size(1, 200 if d.large else 20)
    return {"n": n, "k": d.size(1, min(n, 8)), "seed": d.seed()}


def _seeding(d: Draw) -> Fields:
    rows = d.rows()
    return {"rows": rows, "k": d.k(rows, 9), "distance": d.pick(*DISTANCES), "seed": d.seed()}


def _assign(d: Draw) -> Fields:
    rows = d.rows()
    k = d.k(rows)
    numbers = d.pick(None, d.shuffled(range(len(rows)))[:k])
    centers = [rows[i] for i in numbers] if numbers else d.centers(rows, k)
    return {
        "rows": rows,
        "centers": centers,
        "center_rows": numbers,
        "distance": d.pick(*DISTANCES),
    }


def _farthest(d: Draw) -> Fields:
    n = d.size(1, 14)
    return {"distances": list(map(abs, d.values(n))), "labels": d.labels(n, d.size(1, 4))}


def _kmeans(d: Draw) -> Fields:
    given = _assign(d) | {"center": d.pick(*CENTERS), "max_iter": d.pick(1, 2, 3, 300, 300, 300)}
    if not d.large and d.chance(0.4):  # Runs can cycle, as in `_cluster`.
        rows = d.smooth(d.whole(15, 50), d.whole(2, 4))
        given |= {"rows": rows, "centers": rows[: d.whole(2, 5)], "center_rows": None}
        given |= {"distance": "manhattan", "max_iter": 300}
    return given | ({"center_rows": None} if given["center"] == "mean" else {})


def run_options(d: Draw, rows: Table) -> Fields:
    """Return the input of `cluster`, without its `init`."""
    return {
        "rows": rows,
        "k": d.k(rows),
        "center": d.pick(*CENTERS),
        "restarts": d.pick(1, 2, 3, 5, 10),
        "distance": d.pick(*DISTANCES),
        "max_iter": 300 if d.large else d.pick(1, 2, 3, 30, 300, 300, 300),
        "scale": d.pick(*SCALES),
        "seed": d.seed(),
    }


def _cluster(d: Draw) -> Fields:
    rows = d.extreme(d.rows(36, 200))
    given = run_options(d, rows)
    given["init"] = d.pick("kmeans++", "partition", "partition", d.centers(rows, given["k"]))
    kind = 0 if d.large else d.whole(0, 3)
    if kind == 1:  # On the corners of a box, different restarts are equally good.
        box: Table = [[i % 2, i // 2 % 2] for i in range(4 * d.size(1, 6))]
        given |= {"rows": d.shuffled(box), "k": d.whole(2, 3), "restarts": 10, "init": "partition"}
    elif kind == 2:  # Runs can cycle when the centre does not minimise the distance used.
        given |= {"rows": d.smooth(d.whole(15, 50), d.whole(2, 4)), "k": d.whole(2, 5)}
        given |= {"distance": "manhattan", "restarts": 1, "max_iter": 300, "init": "partition"}
    return given


GENERATORS: Generators = {
    "random_partition": _partition,
    "kmeans_plus_plus": _seeding,
    "assign": _assign,
    "update": lambda d: d.labelled() | {"center": d.pick(*CENTERS), "distance": d.pick(*DISTANCES)},
    "farthest": _farthest,
    "kmeans": _kmeans,
    "cluster": _cluster,
}
