"""These generators make inputs for k-means and its steps."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators, Table
from kmeans_ref.conformance.fresh.generators.foundations import DISTANCES, SCALES

CENTERS = ("mean", "medoid")
_CYCLING = {"center": "medoid", "distance": "manhattan", "max_iter": 300}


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


def _cycling_rows(d: Draw) -> Table:
    """Return noise. On that, about one run in a hundred with medoids ends in a cycle."""
    p = d.whole(3, 8)
    return [[round(d.uniform() * d.uniform(), 4) for _ in range(p)] for _ in range(d.whole(20, 40))]


def _kmeans(d: Draw) -> Fields:
    given = _assign(d) | {"center": d.pick(*CENTERS), "max_iter": d.pick(1, 2, 3, 300, 300, 300)}
    if not d.large and d.chance(0.4):
        rows = _cycling_rows(d)
        given |= {"rows": rows, "centers": rows[: d.whole(3, 5)], "center_rows": None} | _CYCLING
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
    if kind == 1:  # Mirror images are equally good on paper, so restarts differ only by rounding.
        n, unit, p = d.pick(3, 5, 7), d.pick(0.1, 0.3, 0.7), d.whole(1, 2)
        line = [[round(unit * (i + 1), 1)] * p for i in range(n)]
        given |= {"rows": d.shuffled(line), "k": 2, "restarts": 10, "init": "kmeans++"}
        given |= {"center": "mean", "max_iter": 300}
    elif kind == 2:
        given |= {"rows": _cycling_rows(d), "k": d.whole(3, 5), "restarts": 1} | _CYCLING
        given["init"] = d.pick("kmeans++", "partition")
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
