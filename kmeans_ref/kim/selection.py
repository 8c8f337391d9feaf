"""Variable selection rests on one idea: columns that hold the same clusters agree with each other.

Each column alone partitions the rows. Two columns that hold the same clusters give similar
partitions, with a high adjusted Rand index (ARI). A column of noise agrees with no other column.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations

from kmeans_ref.basics.agreement import ari_of_cells
from kmeans_ref.basics.lists import Labels, take
from kmeans_ref.basics.ties import exceeds, falling

TOP_PAIRS = 5
G_MIN = 0.05
G_FACTOR = 0.5

Agreements = dict[tuple[int, int], float]
"""The ARI of each pair of columns."""


@dataclass(frozen=True)
class Pair:
    """This records one pair of columns.

    `ari` compares the partitions that the two columns give separately (Step 2). `ssb_sst` rates
    the partition that they give together (Step 3).
    """

    columns: tuple[int, int]
    ari: float
    ssb_sst: float


def agreement(a: Labels, b: Labels) -> float:
    """Return the adjusted Rand index of two partitions."""
    return ari_of_cells(Counter(zip(a, b)))


def pair_agreements(partitions: dict[int, Labels]) -> Agreements:
    """Return the ARI of every pair of columns, given the partition of each column (Step 2).

    >>> pair_agreements({0: [0, 0, 1, 1], 1: [1, 1, 0, 0], 2: [0, 1, 0, 1]})
    {(0, 1): 1.0, (0, 2): -0.5, (1, 2): -0.5}
    """
    return {(a, b): agreement(partitions[a], partitions[b]) for a, b in combinations(partitions, 2)}


def top_pairs(agreements: Agreements) -> list[tuple[int, int]]:
    """Return the five pairs of highest ARI (Step 2).

    Unlike the paper, we leave out a pair whose ARI is 0 or less, since it agrees only by chance.

    >>> top_pairs({(0, 1): 0.2, (0, 2): -0.1, (1, 2): 0.7})
    [(1, 2), (0, 1)]
    """
    positive = [pair for pair, ari in agreements.items() if ari > 0]
    return take(positive, falling([agreements[pair] for pair in positive])[:TOP_PAIRS])


def reason_to_stop(best: float, previous: float | None) -> str | None:
    """Return why the best candidate's ARI is too low to add it, or None if it is not (Step 7).

    The paper calls that ARI λ, and the ARI of the column added before it η. The search stops if
    λ < G_min or λ < G_fac·η. In the first round there is no η.

    >>> reason_to_stop(0.3, None), reason_to_stop(0.3, 0.7), reason_to_stop(0.04, None)
    (None, 'below_half', 'below_minimum')
    """
    if exceeds(G_MIN, best):
        return "below_minimum"
    if previous is not None and exceeds(G_FACTOR * previous, best):
        return "below_half"
    return None
