"""Data of Kim's design (section 4.2): normal clusters a set distance apart, noise and outliers.

Kim used R's clusterGeneration (Qiu and Joe 2006). This generator takes its separation index and
the shape of its design, but it is simpler, and its random numbers are ours:

- Only the closest pair of clusters has exactly the given separation. Nothing is stretched to bring
  every cluster's nearest neighbour to it, so the other pairs lie somewhat further apart.
- Separation is measured along Fisher's direction, not along the best of all directions.
- Noise columns are independent of each other.
- There can be at most one cluster more than there are true columns.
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
"""The truth of a planted outlier. The clusters are "1" to k."""


@dataclass(frozen=True)
class Simulated(Dataset):
    """A `Dataset` that knows which of its columns are noise."""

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
    """k clusters, each of a size within `sizes`, with rows and columns shuffled.

    A separation of 0.01 leaves clusters touching, 0.21 separated, and 0.4 well separated.
    Outliers are uniform within four standard deviations of each column's mean, so now and then
    one lands inside a cluster.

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
    # The index is (d − z·s) / (d + z·s) for centres d apart whose deviations add up to s.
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
    """d / s along Fisher's direction, for clusters whose covariances are shape·shapeᵀ."""
    between = add_multiple(center_a, -1.0, center_b)
    both = [[*a, *b] for a, b in zip(shape_a, shape_b)]
    direction = solve(multiply(both, transpose(both)), between)
    deviations = (math.hypot(*multiply([direction], shape)[0]) for shape in (shape_a, shape_b))
    return dot(direction, between) / math.fsum(deviations)


def _simplex(p: int) -> Matrix:
    """p + 1 points in p dimensions, all the same distance apart."""
    return [*identity(p), [(1 - math.sqrt(p + 1)) / p] * p]


def _random_shape(p: int, rng: Random) -> Matrix:
    """A square root of a covariance that has random axes, with variances from 1 to 10."""
    deviations = [math.sqrt(1 + 9 * rng.uniform()) for _ in range(p)]
    return [[x * sd for x, sd in zip(row, deviations)] for row in _random_rotation(p, rng)]


def _random_rotation(p: int, rng: Random) -> Matrix:
    """Random directions, made perpendicular and of length 1 (Gram-Schmidt)."""
    axes: list[list[float]] = []
    for _ in range(p):
        axis = [rng.normal() for _ in range(p)]
        for earlier in axes:
            axis = add_multiple(axis, -dot(axis, earlier), earlier)
        axes.append([x / math.hypot(*axis) for x in axis])
    return axes
