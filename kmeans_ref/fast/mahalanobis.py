"""This twin of `kim.mahalanobis.mahalanobis_distances` works on whole columns at a time."""

import math

from kmeans_ref.basics.linalg import add_multiple
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.kim.mahalanobis import Ellipsoid


def quick_distances(rows: Matrix, ellipsoid: Ellipsoid) -> list[float]:
    """Return the Mahalanobis distance of each row."""
    solved = whitened_columns(rows, ellipsoid)
    return list(map(math.hypot, *solved)) if solved else [0.0] * len(rows)


def whitened_columns(rows: Matrix, ellipsoid: Ellipsoid) -> list[list[float]]:
    """Return the z that solves L·z = x − centre for every row, as one list for each entry of z.

    This is forward substitution for all the rows at once: each step finds one entry of z for every
    row. The sums are taken in another order, so the last digit can differ from the plain version.
    """
    columns = list(zip(*rows))
    solved: list[list[float]] = []
    for j, weights in zip(ellipsoid.spanning, ellipsoid.factor):
        middle, diagonal = ellipsoid.center[j], weights[len(solved)]
        rest = [(x - middle) / diagonal for x in columns[j]]
        for weight, z in zip(weights, solved):
            if weight:
                rest = add_multiple(rest, -weight / diagonal, z)
        solved.append(rest)
    return solved
