"""Even clean data has some rows flagged. How many depends on the method and the group's size."""

import math
from functools import lru_cache, partial

from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.cutoffs import share_beyond
from kmeans_ref.beyond.outliers import GroupTest, OutlierRule
from kmeans_ref.beyond.robust import robust_ellipsoid
from kmeans_ref.kim.mahalanobis import Distances, mahalanobis_distances
from kmeans_ref.kim.outliers import distance_test

SIMULATED_ROWS = 600
SIMULATED_STARTS = 50
LARGE_SAMPLE = 200
"""With this many rows for each dimension, robust distances follow χ² closely enough."""


def expected_by_chance(
    test: GroupTest, rule: OutlierRule, distances: Distances = mahalanobis_distances
) -> float:
    """Return how many rows this test would flag, on average, in a normal group of the same size."""
    n, p = len(test.distances), test.ellipsoid.rank
    if test.cutoff is None:
        return 0.0
    if not rule.robust or test.fallback:
        return n * share_beyond(test.cutoff, n, p)
    if rule.cutoff == "exact" or n >= LARGE_SAMPLE * p:
        return n * (1 - rule.quantile)
    return n * _simulated_share(n, p, rule.robust, rule.quantile, distances)


@lru_cache(maxsize=64)
def _simulated_share(n: int, p: int, method: str, quantile: float, distances: Distances) -> float:
    """Return the share of rows flagged in simulated normal groups, since there is no formula.

    To save time each search makes fewer random starts than usual, which changes the share little.
    """
    fit = partial(robust_ellipsoid, method=method, distances=distances, starts=SIMULATED_STARTS)
    rng, groups, flagged = Random(0), math.ceil(SIMULATED_ROWS / n), 0
    for _ in range(groups):
        rows = [[rng.normal() for _ in range(p)] for _ in range(n)]
        flagged += len(distance_test(rows, quantile, fit, distances).flagged())
    return flagged / (groups * n)
