"""These functions compare the clusters with the true classes, where those are known."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from kmeans_ref.basics.agreement import ari_of_cells, tabulate
from kmeans_ref.display.sections import Grid, Section
from kmeans_ref.display.words import counted
from kmeans_ref.kim.outliers import Outlier

Cells = Mapping[tuple[str, int], int]
"""This maps each (class, cluster) to its number of rows, which is a cell of the confusion table."""

WIDEST = 20


def cells_without(outliers: Iterable[Outlier], truth: Sequence[str], labels: list[int]) -> Cells:
    """Count the rows of each class in each cluster, leaving out the `outliers`."""
    flagged = {outlier.row for outlier in outliers}
    return Counter(pair for row, pair in enumerate(zip(truth, labels)) if row not in flagged)


def truth_section(every: Cells, ordinary: Cells | None = None) -> Section:
    """Give the adjusted Rand index (ARI) and the confusion table of the clusters and classes.

    `every` counts all the rows. `ordinary` leaves out the local outliers, and is shown if it
    differs.
    """
    blocks = _scored("All", every)
    if ordinary is not None and ordinary != every:
        blocks += _scored("Without the local outliers,", ordinary) if ordinary else []
    return Section("Agreement with the truth", blocks)


def _scored(which: str, cells: Cells) -> list[str | Grid]:
    headline = f"{which} {counted(sum(cells.values()), 'row')}: ARI {ari_of_cells(cells):.4f}"
    table = tabulate(cells)
    if max(len(table.row_labels), len(table.column_labels)) > WIDEST:
        return [f"{headline}. The confusion table is too large to show; --json has it."]
    rows = [[name, *map(str, counts)] for name, counts in zip(table.row_labels, table.counts)]
    return [headline, Grid(["class \\ cluster", *map(str, table.column_labels)], rows, "<")]


def truth_record(cells: Cells) -> dict[str, Any] | None:
    """Return the ARI and the confusion table for JSON, or None if there are no rows to score."""
    if not cells:
        return None
    table = tabulate(cells)
    return {
        "ari": ari_of_cells(cells),
        "classes": table.row_labels,
        "clusters": table.column_labels,
        "counts": table.counts,
    }
