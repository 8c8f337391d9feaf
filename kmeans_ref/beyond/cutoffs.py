"""The χ² cutoff is right only for large groups. These cutoffs are right for a group of any size.

A row takes part in the mean and covariance that it is measured against, and pulls them towards
itself. Its d² can therefore never exceed (n − 1)²/n. For n rows from a normal distribution in p
dimensions, d² as a share of that limit has the Beta(p/2, (n − p − 1)/2) distribution (Wilks 1963).
"""

import math

from kmeans_ref.basics.beta import beta_cdf, beta_quantile, f_quantile
from kmeans_ref.basics.linalg import centered
from kmeans_ref.basics.lists import Matrix, columns_of

ANY_OUTLIER = 0.05
"""A group of clean rows has this probability that any of its rows is called wild."""

ANY_WILD_VALUE = 0.001
"""The same holds for single columns. It is lower, since their values are often far from normal."""


def largest_distance(n: int) -> float:
    """Return the largest Mahalanobis distance that a row can have in its own group of n rows.

    >>> round(largest_distance(10), 3)
    2.846
    """
    return (n - 1) / math.sqrt(n)


def wilks_cutoff(quantile: float, n: int, p: int) -> float:
    """Return the distance that this share of normal rows stays within, in their own group of n.

    The group needs more than p + 1 rows. As n grows, this approaches the χ² cutoff.

    >>> round(wilks_cutoff(0.975, 10, 2), 3), round(wilks_cutoff(0.975, 10_000, 2), 3)
    (2.297, 2.716)
    """
    return largest_distance(n) * math.sqrt(beta_quantile(quantile, p / 2, (n - p - 1) / 2))


def share_beyond(cutoff: float, n: int, p: int) -> float:
    """Return the share of normal rows that lie beyond the cutoff, in their own group of n."""
    return 1 - beta_cdf((cutoff / largest_distance(n)) ** 2, p / 2, (n - p - 1) / 2)


def new_row_cutoff(quantile: float, n: int, p: int) -> float:
    """Return the cutoff for a row that is not among the n rows that gave the ellipsoid.

    Such a row has not pulled the ellipsoid towards itself, and its d² is a multiple of an F
    variable (Hotelling's T²).
    """
    return math.sqrt((n + 1) / n * (n - 1) * p / (n - p) * f_quantile(quantile, p, n - p))


def wild_row_cutoff(n: int, p: int) -> float:
    """Return the cutoff that a whole group of n normal rows stays within 19 times in 20."""
    return wilks_cutoff(math.pow(1 - ANY_OUTLIER, 1 / n), n, p)


def rows_with_a_wild_value(rows: Matrix) -> list[int]:
    """Return the rows that are wild in some single column (Grubbs's test).

    This needs no covariance, so it works in a group with more columns than rows. A column is
    skipped if it has only two values, since one row that differs from equal rows is always at the
    largest possible distance.

    >>> rows_with_a_wild_value([[1, 5], [2, 7], [3, 6], [2, 6], [1, 5000]])
    [4]
    """
    n, wild = len(rows), set()
    for column in columns_of(rows):
        if len(set(column)) > 2:
            peak = max(map(abs, column))  # In this unit no sum can overflow.
            deviations = centered([x / peak for x in column])
            sd = math.hypot(*deviations) / math.sqrt(n - 1)
            limit = wilks_cutoff(1 - ANY_WILD_VALUE / (n * len(rows[0])), n, 1)
            wild |= {i for i, deviation in enumerate(deviations) if abs(deviation) > limit * sd}
    return sorted(wild)
