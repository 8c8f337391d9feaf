"""Kim's search stops at the first weak column, but real tables have many columns that say a little.

Together those columns say a lot, so we let the search find a start, and then admit every other
column whose mean differs between the clusters. A column of noise has the same mean in all of them.
"""

from collections.abc import Callable, Sequence

from kmeans_ref.basics.beta import beta_cdf
from kmeans_ref.basics.geometry import explained_share
from kmeans_ref.basics.lists import Labels, Matrix, take, take_columns
from kmeans_ref.basics.ties import falling
from kmeans_ref.kim.selection import G_MIN, TOP_PAIRS, Agreements

SHORTLIST = 2 * TOP_PAIRS
SIGNIFICANCE = 0.001


def shortlist(columns: Sequence[int], agreements: Agreements) -> list[int]:
    """Return the ten columns that agree most with some other column, for Kim's search to use.

    Each round of the search builds a tree, so a hundred rounds would take too long. Ten columns
    are enough to hold his five best pairs, and the other columns can still be admitted afterwards.
    """
    best = dict.fromkeys(columns, -1.0)
    for pair, ari in agreements.items():
        for j in pair:
            best[j] = max(best[j], ari)
    return sorted(take(columns, falling(list(best.values()))[:SHORTLIST]))


def differing_columns(rows: Matrix, labels: Labels, columns: Sequence[int]) -> dict[int, float]:
    """Return the columns that differ between the clusters, each with its SSB/SST, highest first.

    This is a one-way analysis of variance. If a column has nothing to do with the k clusters, its
    SSB/SST has the Beta((k − 1)/2, (n − k)/2) distribution. We ask for a value that chance would
    give less than once in a thousand times. In a large table a trivial difference passes that
    test, so the value must also reach the minimum of Kim's Step 7, which is 0.05.

    >>> rows = [[x, x % 2] for x in range(20)]
    >>> list(differing_columns(rows, [0] * 10 + [1] * 10, [0, 1]))
    [0]
    """
    n, k = len(rows), max(labels) + 1
    if not 1 < k < n:
        return {}
    shares = [explained_share(take_columns(rows, [j]), labels) for j in columns]
    found = {}
    for i in falling(shares):
        p_value = 1 - beta_cdf(shares[i], (k - 1) / 2, (n - k) / 2)
        if p_value < SIGNIFICANCE and shares[i] >= G_MIN:
            found[columns[i]] = shares[i]
    return found


def admit(
    rows: Matrix, selected: list[int], columns: list[int], cluster: Callable[[list[int]], Labels]
) -> dict[int, float]:
    """Return the further `columns` that differ between the clusters, each with its SSB/SST.

    The admitted columns sharpen the clusters, which can reveal more columns. So we `cluster` again
    and repeat, until no column is admitted.
    """
    admitted: dict[int, float] = {}
    while others := [j for j in columns if j not in selected and j not in admitted]:
        found = differing_columns(rows, cluster([*selected, *admitted]), others)
        if not found:
            break
        admitted |= found
    return admitted
