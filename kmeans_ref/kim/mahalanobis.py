"""The Mahalanobis distance measures how far a row is from a mean, allowing for the covariance.

Its square is d² = (x − mean)ᵀ·S⁻¹·(x − mean), where S is the covariance matrix. If L is the
Cholesky factor of S, so that S = L·Lᵀ, then d is the length of the z that solves L·z = x − mean.
Turning x into z is called whitening. In a large sample from a normal distribution, d² has
approximately a χ² distribution (Kim, section 2.2).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from kmeans_ref.basics.chi2 import chi2_quantile
from kmeans_ref.basics.geometry import mean
from kmeans_ref.basics.linalg import covariance, solve_lower, spanning_cholesky
from kmeans_ref.basics.lists import Matrix, Vector


@dataclass(frozen=True)
class Ellipsoid:
    """An ellipsoid is a centre and the Cholesky factor L of a covariance matrix.

    A column that is constant, or a linear combination of earlier ones, would make the matrix
    singular. The factor therefore covers only the other columns, which are listed in `spanning`.
    """

    center: list[float]
    spanning: list[int]
    factor: list[list[float]]

    @property
    def rank(self) -> int:
        """Return the number of spanning columns, which is the degrees of freedom of d²."""
        return len(self.spanning)

    @property
    def log_det(self) -> float:
        """Return the log of the covariance's determinant, which is 2·Σ log Lᵢᵢ."""
        return 2 * math.fsum(math.log(row[i]) for i, row in enumerate(self.factor))


def fit_ellipsoid(rows: Matrix) -> Ellipsoid:
    """Return the ellipsoid of the rows' mean and sample covariance.

    >>> fit_ellipsoid([[0, 0], [1, 2], [2, 4]])
    Ellipsoid(center=[1.0, 2.0], spanning=[0], factor=[[1.0]])
    """
    # n rows span at most n − 1 dimensions, as two points span only a line.
    spanning, factor = spanning_cholesky(covariance(rows), most=len(rows) - 1)
    return Ellipsoid(mean(rows), spanning, factor)


def mahalanobis(row: Vector, ellipsoid: Ellipsoid) -> float:
    """Return the Mahalanobis distance d (not d²) from the ellipsoid's centre to one row.

    >>> wide = Ellipsoid(center=[0, 0], spanning=[0, 1], factor=[[2, 0], [0, 1]])
    >>> mahalanobis([2, 0], wide), mahalanobis([0, 2], wide)
    (1.0, 2.0)
    """
    difference = [row[j] - ellipsoid.center[j] for j in ellipsoid.spanning]
    z = solve_lower(ellipsoid.factor, difference)
    return math.hypot(*z)


def mahalanobis_distances(rows: Matrix, ellipsoid: Ellipsoid) -> list[float]:
    """Return the Mahalanobis distance of each row."""
    return [mahalanobis(row, ellipsoid) for row in rows]


Distances = Callable[[Matrix, Ellipsoid], list[float]]
"""This is the type of `mahalanobis_distances`, and of any function that can stand in for it."""


def cutoff(quantile: float, rank: int) -> float:
    """Return √χ²(quantile, rank), the distance that covers that share of a normal distribution.

    >>> round(cutoff(0.975, 4), 3)
    3.338
    """
    return math.sqrt(chi2_quantile(quantile, rank))
