"""These generators make inputs for cleaning a table, and for admitting its columns."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators
from kmeans_ref.conformance.fresh.generators.kim import partitions, selection_rows


def _nearly_gross(d: Draw) -> Fields:
    """Return whole numbers in a row, and one more that is about as far out as the limit."""
    n, sign = d.whole(9, 30), d.pick(1, -1)
    values = [*range(n), 2 * n + d.pick(-2, -1, -1, 0)]
    return {"rows": [[sign * x] for x in d.shuffled(values)]}


def _clean(d: Draw) -> Fields:
    if not d.large and d.chance(0.2):
        return _nearly_gross(d)
    n = d.pick(100, 400, 1000, 1001) if d.large else d.pick(9, 10, 11, d.size(1, 70), d.size(1, 70))
    rows = d.table(n, d.size(1, 3))
    if d.chance(0.4):  # This column is a twin of the first, or nearly.
        noise = d.pick(0, 0.02, 0.1, 0.3)
        rows = [[*row, round(noise * d.normal() - row[0], 6)] for row in rows]
    if d.chance(0.25):  # This one is constant but for rounding, or nearly.
        level, unit = d.pick((1, 2**-52), (1, 2**-43), (1, 2**-39), (0, 2**-50))
        most = d.pick(1, 9, 10)
        rows = [[*row, level + unit * d.whole(0, most)] for row in rows]
    for i in d.subset(n, d.pick(0, 0, 1, 1, 2, 4)):
        column = [row[0] for row in rows]
        rows[i][0] = max(column) + (max(column) - min(column)) * d.pick(0.5, 1, 1.5, 3, -3, 100)
    if not d.large and d.chance(0.3):
        rows = d.shuffled(rows * d.whole(1, 3) + rows[: d.pick(0, 0, 2)])
    return {"rows": rows}


def _differing_columns(d: Draw) -> Fields:
    if d.chance(0.6):
        return d.labelled(60)
    # With this many rows, a difference can be significant and still too small a share.
    labels, gaps = d.labels(d.whole(400, 700), 2), [d.whole(2, 7) / 10 for _ in range(4)]
    rows = [[round(gap * label + d.normal(), 4) for gap in gaps] for label in labels]
    return {"rows": rows, "labels": labels}


def _coded_columns(d: Draw) -> Fields:
    rows = selection_rows(d)
    return {"rows": rows, "partitions": partitions(d, len(rows), len(rows[0]))}


GENERATORS: Generators = {
    "clean": _clean,
    "shortlist": lambda d: {"partitions": partitions(d, d.size(2, 16), d.size(2, 14))},
    "differing_columns": _differing_columns,
    "coded_columns": _coded_columns,
}
