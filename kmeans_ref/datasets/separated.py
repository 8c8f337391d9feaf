"""This simulates Kim's design (section 4.2): separated normal clusters, noise and outliers.

Kim used R's clusterGeneration (Qiu and Joe 2006). This generator takes its separation index and
the outline of its design. It uses our own random numbers, and is simpler in four ways:

- Only the closest pair of clusters has exactly the given separation. Nothing is stretched to bring
  every cluster's nearest neighbour to it, so the other pairs lie somewhat further apart.
- Separation is measured along Fisher's discriminant direction, not the best of all directions.
- Noise columns are independent of each other.
- k can be at most one more than the number of true columns, which are those that are not noise.
"""

import math
from dataclasses import dataclass
from itertools import combinations

from kmeans_ref.basics.checks import check_number, check_whole
from kmeans_ref.basics.chi2 import chi2_quantile
from kmeans_ref.basics.geometry import average, dot, standard_deviation
from kmeans_ref.basics.linalg import add_multiple, identity, multiply, solve, transpose
from kmeans_ref.basics.lists import Matrix, Vector, take
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import Dataset

PLANTED = "0"
"""This is the true class of an outlier that the simulator adds. The clusters are "1" to k."""


@dataclass(frozen=True)
class Simulated(Dataset):
    """This adds the names of the noise columns to a `Dataset`."""

    truth: list[str]
    noise: list[str]


def separated_clusters(
    k: int,
    separation: float,
    true_columns: int,
    rng: Random,
    noise_columns: int = 2,
    outliers: int = 10,
    sizes: tuple[int, int] = (2000, 4000),
) -> Simulated:
    """Draw k clusters, each of a size in the range `sizes`, and shuffle the rows and columns.

    With a `separation` of 0.01 the clusters touch, with 0.21 they are separated, and with 0.4 they
    are well separated. Outliers are drawn uniformly within four standard deviations of each
    column's mean, so one of them sometimes lands inside a cluster.

    >>> data = separated_clusters(3, 0.21, 4, Random(0), sizes=(50, 50))
    >>> len(data.rows), len(data.columns), len(data.noise)
    (160, 6, 2)
    """
    check_whole("true_columns", true_columns, 1)
    check_whole("k", k, 2, true_columns + 1)
    check_number("separation", separation, -1, 1, strictly=True)
    check_whole("the least size", sizes[0], 1, sizes[1])
    shapes = [_random_shape(true_columns, rng) for _ in range(k)]
    corners = multiply(_simplex(true_columns)[:k], _random_rotation(true_columns, rng))
    # The separation index is (d − z·s) / (d + z·s), where two means are d apart and the clusters'
    # standard deviations add up to s. Solving for d / s says how far to spread the corners.
    z = math.sqrt(chi2_quantile(0.95, 1))
    closest = min(standard_gap(*a, *b) for a, b in combinations(zip(corners, shapes), 2))
    reach = z * (1 + separation) / (1 - separation) / closest

    rows, truth = [], []
    for label, (corner, shape) in enumerate(zip(corners, shapes), start=1):
        for _ in range(sizes[0] + rng.below(sizes[1] - sizes[0] + 1)):
            draw = [rng.normal() for _ in corner]
            rows.append([reach * c + dot(weights, draw) for c, weights in zip(corner, shape)])
            truth.append(str(label))
    moments = [(average(column), standard_deviation(column)) for column in zip(*rows)]
    noise = [moments[rng.below(true_columns)] for _ in range(noise_columns)]
    rows = [row + [m + sd * rng.normal() for m, sd in noise] for row in rows]
    for _ in range(outliers):
        rows.append([m + sd * (8 * rng.uniform() - 4) for m, sd in moments + noise])
        truth.append(PLANTED)

    width = true_columns + noise_columns
    row_order, column_order = rng.sample(len(rows), len(rows)), rng.sample(width, width)
    names = [f"x{j + 1}" for j in range(width)]
    return Simulated(
        columns=names,
        rows=[take(rows[i], column_order) for i in row_order],
        truth=take(truth, row_order),
        noise=[name for name, j in zip(names, column_order) if j >= true_columns],
    )


def standard_gap(center_a: Vector, shape_a: Matrix, center_b: Vector, shape_b: Matrix) -> float:
    """Return the distance between two clusters' means over the sum of their standard deviations.

    Both are measured along Fisher's discriminant direction. A cluster's covariance is shape·shapeᵀ.
    """
    between = add_multiple(center_a, -1.0, center_b)
    both = [[*a, *b] for a, b in zip(shape_a, shape_b)]
    direction = solve(multiply(both, transpose(both)), between)
    deviations = (math.hypot(*multiply([direction], shape)[0]) for shape in (shape_a, shape_b))
    return dot(direction, between) / math.fsum(deviations)


def _simplex(p: int) -> Matrix:
    """Return p + 1 points in p dimensions that are all the same distance apart."""
    return [*identity(p), [(1 - math.sqrt(p + 1)) / p] * p]


def _random_shape(p: int, rng: Random) -> Matrix:
    """Return a square root of a covariance matrix with random axes and variances from 1 to 10."""
    deviations = [math.sqrt(1 + 9 * rng.uniform()) for _ in range(p)]
    return [[x * sd for x, sd in zip(row, deviations)] for row in _random_rotation(p, rng)]


def _random_rotation(p: int, rng: Random) -> Matrix:
    """Return p random directions, made perpendicular and of length 1 by the Gram-Schmidt method."""
    axes: list[list[float]] = []
    for _ in range(p):
        axis = [rng.normal() for _ in range(p)]
        for earlier in axes:
            axis = add_multiple(axis, -dot(axis, earlier), earlier)
        axes.append([x / math.hypot(*axis) for x in axis])
    return axes
