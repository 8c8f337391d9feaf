"""Howe's simulated data (section 3.1): 300 rows in four overlapping power-exponential clusters."""

import math

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import cholesky, transpose
from kmeans_ref.basics.lists import Matrix, Vector
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import Dataset

HOWE_CLUSTERS: list[tuple[int, float, Vector, Matrix]] = [
    # rows, β, μ, Σ
    (38, 1.0, [12, 12], [[0.5, 0], [0, 1]]),
    (56, 1.0, [13, 5], [[1.5, 0], [0, 1.5]]),
    (94, 0.75, [4.5, 14.5], [[0.5, 1], [1, 4]]),
    (112, 0.75, [7, 9], [[6, -1], [-1, 1]]),
]


def power_exponential(
    n: int, beta: float, center: Vector, sigma: Matrix, rng: Random
) -> list[list[float]]:
    """n rows μ + Aᵀu·g^(1/(2β)) in the plane. β = 1 is normal, and a lower β has heavier tails.

    u is uniform on the unit circle, g ~ Gamma(1/β, scale 2), and A is the Cholesky factor of Σ.
    Howe's tables were made with Aᵀ where A would give the shape Σ, so we keep his Aᵀ.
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
    """One draw of Howe's four clusters, whose truth is "0" to "3".

    >>> len(howe_mixture(Random(0)).rows)
    300
    """
    rows = [row for cluster in HOWE_CLUSTERS for row in power_exponential(*cluster, rng)]
    truth = [str(label) for label, (n, *_) in enumerate(HOWE_CLUSTERS) for _ in range(n)]
    return Dataset(["x1", "x2"], rows, truth)
