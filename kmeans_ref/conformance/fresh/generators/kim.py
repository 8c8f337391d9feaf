"""These generators make inputs for Ward's method, outliers, and the choice of k and of columns."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators, Table
from kmeans_ref.conformance.fresh.generators.foundations import SCALES
from kmeans_ref.conformance.fresh.generators.mccaffrey import run_options

HEIGHTS = ("ess", "distance")
K_RULES = ("vote", "vote", "vote", "mojena", "silhouette", "calinski", "bic", "gap")


def tree_rows(d: Draw) -> Table:
    """Return rows for a tree. Many are a few small whole numbers, whose ties are exact."""
    if d.large or d.chance(0.5):
        return d.rows(16, 90)
    p, top = d.whole(1, 2), d.whole(1, 5)
    return [[d.whole(0, top) for _ in range(p)] for _ in range(d.whole(3, 8))]


def _tree(d: Draw) -> Fields:
    return {"rows": tree_rows(d), "heights": d.pick(*HEIGHTS)}


def _ward_cut(d: Draw) -> Fields:
    given = _tree(d)
    return given | {"k": d.k(given["rows"], 9)}


def _draw_sample(d: Draw) -> Fields:
    n = d.size(1, 1500 if d.large else 15)
    return {"n": n, "size": d.size(1, n + 1), "seed": d.seed()}


def _ward_cluster(d: Draw) -> Fields:
    if not (d.large or d.chance(0.1)):
        return run_options(d, d.rows())
    # Above 1,000 rows the tree is that of a sample.
    rows = d.smooth(d.pick(1000, 1001, 1100, 1100), 1)
    return run_options(d, rows) | {"center": d.pick("mean", "medoid", "medoid")}


def outlier_rule(d: Draw) -> Fields:
    """Return the options that say which rows are outliers."""
    share = d.pick(None, None, None, 0, 0.1, 0.125, 0.25, 1)
    return {"quantile": d.pick(0.975, 0.975, 0.5, 0.75, 0.9, 0.999), "small_cluster": share}


def _outliers(d: Draw) -> Fields:
    if not (d.large or d.chance(0.2)):
        return d.labelled(40) | outlier_rule(d)
    # With one big cluster and several tiny ones, the typical size caps the limit for a small one.
    counts = [d.whole(40, 200), *(d.pick(1, 2, 3, d.whole(4, 16)) for _ in range(d.whole(1, 5)))]
    labels = d.shuffled([c for c, count in enumerate(d.shuffled(counts)) for _ in range(count)])
    rows = d.blobs(labels, d.whole(1, 3))
    return {"rows": rows, "labels": labels} | outlier_rule(d) | {"small_cluster": None}


def _sample_size(d: Draw) -> Fields:
    if d.chance(0.3):  # The share is a whole number of rows and a half.
        return {"n": 2 * d.whole(2, 20) + 1, "sample": 0.5}
    n = d.pick(d.size(1, 40), d.size(1, 40), 999, 1000, 1001, 5000)
    share = d.pick(0.5, 0.5, 0.25, 0.125, 0.1, d.whole(1, 99) / 100)
    return {"n": n, "sample": d.pick(None, 1, 2, 3, n, n + 1, share, share, share, share)}


def mojena(d: Draw) -> float:
    """Return a constant for Mojena's rule."""
    return d.pick(1.25, 1.25, 0, 0.5, 1, 2.75)


def slow_rows(d: Draw) -> Table:
    """Return one column that thins out so evenly that k-means creeps along it for many passes."""
    n = d.whole(150, 300)
    shares = [(i + d.uniform()) / n for i in range(n)]
    return [[round(share / (1.05 - share), 9)] for share in shares]


def _tstep(d: Draw) -> Fields:
    rows = slow_rows(d) if d.large else d.rows(30)
    n, p = len(rows), len(rows[0])
    sample = d.subset(n // 3, 12) if d.large else d.subset(n, d.pick(n, d.size(min(n, 3), n)))
    return {
        "rows": rows,
        "sample": sample,
        "columns": d.subset(p, d.size(1, p)),
        "heights": d.pick(*HEIGHTS),
        "mojena": mojena(d),
        "k": d.whole(4, 9) if d.large else d.pick(None, d.k(rows)),
    }


def _bic(d: Draw) -> Fields:
    given = d.labelled(40)
    if d.chance(0.4):  # A column has a step only if it has over three values.
        top = d.pick(1, 2, 2, 3)
        for row, label in zip(given["rows"], given["labels"]):
            row[0] = min(label + d.chance(0.1), top)
    return given


def _vote_options(d: Draw) -> Fields:
    return {
        "heights": d.pick(*HEIGHTS),
        "k_rule": d.pick(*K_RULES),
        "mojena": mojena(d),
        "max_k": d.pick(None, None, None, None, 1, 2, 3, 8),
        "seed": d.seed(),
    }


def _choose_k(d: Draw) -> Fields:
    if not (d.large and d.chance(0.3)):
        return {"rows": d.rows(30, 90)} | _vote_options(d)
    # The gap statistic changes at 500 rows, and samples above 1,000.
    n, rule = d.pick((500, "gap"), (501, "gap"), (1001, "vote"))
    return {"rows": d.smooth(n, 1)} | _vote_options(d) | {"max_k": 3, "k_rule": rule}


def _reason_to_stop(d: Draw) -> Fields:
    previous = d.pick(None, 0.1, 0.6, 1, round(d.uniform(), 3))
    best = d.pick(0.05, d.near(0.05), d.near((previous or 1) / 2), round(d.uniform() - 0.2, 3))
    return {"best": best, "previous": previous}


def _hinov(d: Draw) -> Fields:
    unit, least = d.pick(8, 10, 1000), d.pick(-1, 0, 2)
    return {"totals": [d.whole(least * unit // 4, unit) / unit for _ in range(d.size(2, 8))]}


def selection_rows(d: Draw) -> Table:
    """Return a table to choose columns from: signal, noise, and columns of a few codes."""
    n, p = d.whole(40, 70) if d.large else d.size(3, 24), d.pick(1, 2, 3, 3, 4, 4, 5, 5, 6)
    if d.chance(0.25):
        return d.table(n, p)
    rows = d.blobs(d.labels(n, d.whole(1, 4)), p)
    for j in d.subset(p, d.pick(0, 0, 1, 2)):
        most = min(n // 3, 10)
        count = max(d.pick(2, most, most + 1, most + 1), 1)
        codes = [round(2 * d.normal(), 6) for _ in range(count)]
        for row, code in zip(rows, d.labels(n, count)):
            row[j] = codes[code]
    return rows


def _automated(d: Draw) -> Fields:
    rows = selection_rows(d)
    return {
        "rows": rows,
        "k": d.pick(None, None, None, d.k(rows, 4)),
        "scale": d.pick(*SCALES),
        "sample": d.pick(None, None, None, 1, 0.5, 0.75, 10),
        "select": d.pick("forward", "forward", "forward", "hinov", "hinov", "none"),
        **_vote_options(d),
        **outlier_rule(d),
    }


def _kim_outliers(d: Draw) -> Fields:
    given = _outliers(d)
    return given | {"small_cluster": 0.03} if given["small_cluster"] is None else given


def partitions(d: Draw, n: int, p: int) -> list[list[int]]:
    """Return a partition of n rows for each of p columns. Some agree, wholly or in part."""
    common, found = d.labels(n, d.whole(2, 3)), []
    for _ in range(p):
        share = d.pick(0, 0, 0.5, 0.8, 1)
        labels = [x if d.chance(share) else y for x, y in zip(common, d.labels(n, d.size(1, 4)))]
        found.append([sorted(set(labels)).index(label) for label in labels])
    return found


def _kim_search(d: Draw) -> Fields:
    given = _automated(d)
    return {name: given[name] for name in ("rows", "scale", "sample", "heights", "mojena", "seed")}


GENERATORS: Generators = {
    "ward_linkage": lambda d: _tree(d) | {"rows": d.extreme(tree_rows(d), 0.05)},
    "ward_cut": _ward_cut,
    "draw_sample": _draw_sample,
    "ward_cluster": _ward_cluster,
    "ellipsoid": lambda d: {"rows": d.rows(columns=6)},
    "outliers": _outliers,
    "kim_outliers": _kim_outliers,
    "top_pairs": lambda d: {"partitions": partitions(d, d.size(2, 20), d.size(2, 7))},
    "kim_search": _kim_search,
    "sample_size": _sample_size,
    "mojena": lambda d: _tree(d) | {"mojena": mojena(d)},
    "tstep": _tstep,
    "silhouette": lambda d: d.labelled(),
    "calinski": lambda d: d.labelled(),
    "bic": _bic,
    "choose_k": _choose_k,
    "reason_to_stop": _reason_to_stop,
    "hinov": _hinov,
    "automated_kmeans": _automated,
}
