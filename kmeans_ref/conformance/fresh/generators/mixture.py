"""These generators make inputs for the steps of EM."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators, Table

FAMILIES = ("equal", "spherical", "diagonal", "tied", "full")


def _factor(d: Draw, p: int) -> Table:
    lower = [[*(d.whole(-4, 4) / 4 for _ in range(i)), d.pick(0.125, 1, 1, 2.5)] for i in range(p)]
    return [row + [0] * (p - len(row)) for row in lower]


def _e_step(d: Draw) -> Fields:
    rows, k = d.rows(12, 40), d.size(1, 4)
    shared = d.pick(None, _factor(d, len(rows[0])))
    return {
        "rows": rows,
        "weights": [1 / k] * k if shared else d.shares([d.whole(1, 5) for _ in range(k)]),
        "means": d.centers(rows, k),
        "factors": [shared or _factor(d, len(rows[0])) for _ in range(k)],
    }


def _m_step(d: Draw) -> Fields:
    given, blur = d.labelled(16), d.pick(0, 1, 3)
    k = max(given["labels"]) + 1
    counts = [[4 * (c == own) + d.whole(0, blur) for c in range(k)] for own in given["labels"]]
    return {
        "rows": given["rows"],
        "probabilities": list(map(d.shares, counts)),
        "family": d.pick(*FAMILIES),
        "floors": [d.pick(1e-4, 0.01, 1 / 12, 1, 5) for _ in given["rows"][0]],
    }


def _em(d: Draw) -> Fields:
    iterations = d.pick(1, 2, 3, 5, 8, 8, 40)
    return d.labelled(20) | {"family": d.pick(*FAMILIES), "iterations": iterations}


GENERATORS: Generators = {
    "variance_floors": lambda d: {"rows": d.rows()},
    "e_step": _e_step,
    "m_step": _m_step,
    "em": _em,
    "icl": _em,
}
