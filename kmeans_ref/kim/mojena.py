"""Mojena's rule (1977) reads the number of clusters from a tree (Kim, section 3).

Most merges join rows of the same cluster, and are low. A merge that is unusually high has probably
joined two different clusters, so the rule undoes it.
"""

from kmeans_ref.basics.geometry import average, standard_deviation
from kmeans_ref.basics.ties import exceeds
from kmeans_ref.kim.ward import Merge

MOJENA = 1.25
"""This is the constant that Milligan and Cooper (1985) recommend. Kim calls it k; we say c."""


def mojena_threshold(tree: list[Merge], c: float = MOJENA) -> float:
    """Return the mean of the tree's heights plus c times their standard deviation."""
    heights = [merge.height for merge in tree] or [0.0]
    top = max(heights) or 1.0  # Dividing by it keeps the squares of the heights from overflowing.
    shares = [height / top for height in heights]
    return top * (average(shares) + c * standard_deviation(shares))


def mojena_k(tree: list[Merge], c: float = MOJENA) -> int:
    """Return the number of clusters that remain when every merge above the threshold is undone.

    >>> from kmeans_ref.kim.ward import ward
    >>> mojena_k(ward([[1], [2], [3], [11], [12], [13]]))
    2
    """
    threshold = mojena_threshold(tree, c)
    return 1 + sum(exceeds(merge.height, threshold) for merge in tree)
