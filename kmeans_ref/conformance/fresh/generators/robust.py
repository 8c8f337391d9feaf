"""These generators make inputs for the MCD, the MVE and their steps."""

from math import comb

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators, Table
from kmeans_ref.conformance.fresh.generators.kim import outlier_rule

METHODS = ("mcd", "mve")


def _rows(d: Draw) -> Table:
    """Return a table on either side of the sizes at which the searches change their method."""
    if d.large and d.chance(0.6):
        return d.smooth(d.pick(601, 601, 640, 700), d.whole(1, 2))
    if d.large or d.chance(0.3):  # In many columns good starts are rare, so each draw can matter.
        return d.blobs([0] * d.whole(30, 50), d.whole(5, 8))
    if d.chance(0.5):
        return d.smooth(d.whole(12, 24), d.whole(2, 4))
    return d.table(d.size(2, 16), d.size(1, 3))


def _central_rows(d: Draw) -> Fields:
    rows = d.rows()
    return {"rows": rows, "count": d.size(1, len(rows))}


def _concentration_step(d: Draw) -> Fields:
    rows = d.rows(least=5, columns=3)
    n, p = len(rows), len(rows[0])
    return {"rows": rows, "subset": d.subset(n, d.size(p + 1, n)), "h": (n + p + 1) // 2}


def _elemental_fits(d: Draw) -> Fields:
    n, p = d.size(2, 9), d.size(1, 3)
    subsets = max(comb(n, p + 1), 2)
    count = d.pick(1, 5, subsets - 1, subsets, subsets + 1)
    return {"rows": d.table(n, p), "count": count, "seed": d.seed()}


def _mcd_search(d: Draw) -> Fields:
    given = _concentration_step(d)
    return {"rows": given["rows"], "h": given["h"], "starts": d.size(1, 40), "seed": d.seed()}


def _consistency_factor(d: Draw) -> Fields:
    return {"share": d.pick(0.5, 0.975, d.whole(50, 99) / 100), "p": d.size(1, 20)}


def _robust_outliers(d: Draw) -> Fields:
    n = d.size(2, 26)
    given = {"rows": d.table(n, d.size(1, 2)), "labels": d.labels(n, d.size(1, 3))}
    return given | outlier_rule(d) | {"robust": d.pick(*METHODS), "seed": d.seed()}


def _robust_ellipsoid(d: Draw) -> Fields:
    return {"rows": d.rows(22, 40, columns=3), "robust": d.pick(*METHODS), "seed": d.seed()}


GENERATORS: Generators = {
    "half_size": lambda d: {"n": d.size(2, 60), "p": d.size(1, 9)},
    "central_rows": _central_rows,
    "concentration_step": _concentration_step,
    "elemental_fits": _elemental_fits,
    "concentrate": lambda d: _concentration_step(d) | {"steps": d.pick(1, 2, 3, 100)},
    "mcd_search": _mcd_search,
    "covering": _concentration_step,
    "mcd": lambda d: {"rows": _rows(d), "seed": d.seed()},
    "mve": lambda d: {"rows": _rows(d), "seed": d.seed()},
    "consistency_factor": _consistency_factor,
    "robust_ellipsoid": _robust_ellipsoid,
    "robust_outliers": _robust_outliers,
}
