"""In an exact fit, over half the rows lie exactly on one point, line or plane.

The tightest half then has no volume, so no robust distance exists. In the limit, every row that is
off the fit is infinitely far away, so those rows are the outliers.
"""

import math

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import DEPENDENT, covariance, solve_lower
from kmeans_ref.basics.lists import Matrix, take
from kmeans_ref.basics.ties import TIE
from kmeans_ref.kim.mahalanobis import fit_ellipsoid


def rows_off_fit(rows: Matrix, flat: list[int]) -> list[int]:
    """Return the rows that are not on the point, line or plane that the `flat` rows span.

    On the fit, each column that does not span is a linear function of those that do. A row is off
    the fit if it misses that function by more than the rounding that the `flat` rows may have.

    >>> rows_off_fit([[0, 0], [1, 2], [2, 4], [5, 10], [3, 7]], flat=[0, 1, 2])
    [4]
    """
    fit, matrix = fit_ellipsoid(take(rows, flat)), covariance(take(rows, flat))
    dependent = [j for j in range(len(matrix)) if j not in fit.spanning]
    slopes = {j: solve_lower(fit.factor, take(matrix[j], fit.spanning)) for j in dependent}
    off = []
    for i, row in enumerate(rows):
        z = solve_lower(fit.factor, [row[j] - fit.center[j] for j in fit.spanning])
        for j in dependent:
            miss = abs(row[j] - fit.center[j] - dot(slopes[j], z))
            rounding = math.sqrt(DEPENDENT * matrix[j][j] * len(flat)) * math.hypot(1, *z)
            if miss > rounding + TIE * abs(fit.center[j]):
                off.append(i)
                break
    return off
