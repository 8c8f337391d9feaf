"""Howe's simulated data (section 3.1) are 300 rows in four overlapping clusters.

Each cluster is drawn from a power-exponential distribution, which generalises the normal.
"""

import math

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import cholesky, transpose
from kmeans_ref.basics.lists import Matrix, Vector
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import Dataset

HOWE_CLUSTERS: list[tuple[int, float, Vector, Matrix]] = [
    # Each cluster has a number of rows, a tail parameter β, a mean μ and a scale matrix Σ.
    (38, 1.0, [12, 12], [[0.5, 0], [0, 1]]),
    (56, 1.0, [13, 5], [[1.5, 0], [0, 1.5]]),
    (94, 0.75, [4.5, 14.5], [[0.5, 1], [1, 4]]),
    (112, 0.75, [7, 9], [[6, -1], [-1, 1]]),
]


def power_exponential(
    n: int, beta: float, center: Vector, sigma: Matrix, rng: Random
) -> list[list[float]]:
    """Draw n rows of two columns from a power-exponential distribution.

    β = 1 gives a normal distribution, and a lower β gives heavier tails.

    Each row is μ + Aᵀu·g^(1/(2β)), where u is uniform on the unit circle, g is drawn from
    Gamma(1/β, scale 2), and A is the Cholesky factor of Σ. It would take A, not Aᵀ, to give the
    cluster the shape Σ. Howe's tables were made with Aᵀ, so we keep it.
    """
    stretch = transpose(cholesky(sigma))
    rows = []
    for _ in range(n):
        angle = 2 * math.pi * rng.uniform()
        radius = rng.gamma(1 / beta, 2) ** (1 / (2 * beta))
        u = [math.cos(angle), math.sin(angle)]
        rows.append([middle + radius * dot(row, u) for middle, row in zip(center, stretch)])
    return rows


def howe_mixture(rng: Random) -> Dataset:
    """Draw one sample of Howe's four clusters, whose true classes are "0" to "3".

    >>> len(howe_mixture(Random(0)).rows)
    300
    """
    rows = [row for cluster in HOWE_CLUSTERS for row in power_exponential(*cluster, rng)]
    truth = [str(label) for label, (n, *_) in enumerate(HOWE_CLUSTERS) for _ in range(n)]
    return Dataset(["x1", "x2"], rows, truth)
