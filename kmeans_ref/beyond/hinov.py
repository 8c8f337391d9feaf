"""HINoV (Carmone, Kara and Maxwell 1999) is the older method of selection in Kim's section 2.1.

It ranks the columns by how much each agrees with all the others, and keeps the best of them.
"""

import math
from itertools import pairwise

from kmeans_ref.basics.lists import take
from kmeans_ref.basics.ties import exceeds, falling, index_of_max
from kmeans_ref.kim.selection import G_FACTOR, Agreements


def total_agreements(agreements: Agreements) -> dict[int, float]:
    """Return each column's score, which is the sum of its ARIs with all the other columns."""
    columns = sorted({j for pair in agreements for j in pair})
    scores: dict[int, list[float]] = {j: [] for j in columns}
    for pair, ari in agreements.items():
        for j in pair:
            scores[j].append(ari)
    return {j: math.fsum(aris) for j, aris in scores.items()}


def hinov(totals: dict[int, float]) -> list[int]:
    """Return the columns that HINoV keeps, best first.

    Its authors find the cut by eye on a scree plot. We cut at the largest drop that leaves at least
    two columns. If even the last column scores over half as much as the first, all are kept.

    >>> hinov({0: 0.9, 1: 0.02, 2: 1.1, 3: 0.8, 4: 0.01})
    [2, 0, 3]
    """
    ranked = take(list(totals), falling(list(totals.values())))
    scores = [totals[j] for j in ranked]
    if len(ranked) <= 2 or exceeds(scores[-1], G_FACTOR * scores[0]):
        return ranked
    return ranked[: 2 + index_of_max([above - below for above, below in pairwise(scores[1:])])]
