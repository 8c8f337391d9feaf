"""Even clean data has some rows flagged. How many depends on the method and the group's size."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.cutoffs import share_beyond
from kmeans_ref.beyond.screening import GroupTest, OutlierRule, screen
from kmeans_ref.kim.mahalanobis import Distances, mahalanobis_distances

SIMULATED_ROWS = 600
LARGE_SAMPLE = 100
"""With this many rows for each dimension, robust distances follow χ² closely enough."""


def expected_by_chance(
    tests: Sequence[GroupTest], rule: OutlierRule, distances: Distances = mahalanobis_distances
) -> float:
    """Return how many rows these tests would flag, on average, in normal groups of their sizes.

    >>> rule = OutlierRule(cutoff="exact")
    >>> round(expected_by_chance([screen([[x] for x in range(40)], rule)], rule), 6)
    1.0
    """
    counts, no_formula = [], []
    for test in tests:
        n, p = len(test.distances), test.ellipsoid.rank
        if test.cutoff is None:  # No row is flagged by its distance.
            continue
        if not rule.robust or test.fallback:
            counts.append(n * share_beyond(test.cutoff, n, p))
        elif rule.cutoff == "exact" or n >= LARGE_SAMPLE * p:
            counts.append(n * (1 - rule.quantile))
        else:
            no_formula.append((n, p))
    if no_formula:
        counts.append(_simulated(tuple(sorted(no_formula)), replace(rule, seed=0), distances))
    return math.fsum(counts)


@lru_cache(maxsize=64)
def _simulated(
    shapes: tuple[tuple[int, int], ...], rule: OutlierRule, distances: Distances
) -> float:
    """Return the mean number of rows flagged in simulated normal groups of these shapes (n, p).

    The groups get the very test that the data got. A quicker search with fewer random starts would
    find looser halves, and so would flag too few rows.
    """
    rng, flagged = Random(0), 0
    repeats = math.ceil(SIMULATED_ROWS / sum(n for n, _ in shapes))
    for n, p in shapes * repeats:
        rows = [[rng.normal() for _ in range(p)] for _ in range(n)]
        flagged += len(screen(rows, rule, distances).flagged())
    return flagged / repeats
