"""The MCD and the MVE share the size of a half, and the subsets that a search starts from."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.lists import Matrix, Vector, take
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.ties import rising
from kmeans_ref.kim.mahalanobis import Ellipsoid, fit_ellipsoid


class NoRobustFit(InputError):
    """The rows have no robust ellipsoid. Unless another reason is given, it is an exact fit."""

    def __init__(
        self,
        reason: str = "over half the rows are equal or lie in one plane",
        flat: list[int] | None = None,
    ) -> None:
        super().__init__(reason)
        self.flat = flat  # These are the numbers of such rows, if the search came upon them.


def half_size(n: int, p: int) -> int:
    """Return h = ⌊(n + p + 1) / 2⌋, the size of subset that withstands the most outliers.

    >>> half_size(75, 3)
    39
    """
    return (n + p + 1) // 2


def elemental_fits(rows: Matrix, count: int, rng: Random) -> Iterator[Ellipsoid]:
    """Yield the ellipsoids of all subsets of p + 1 rows, or of `count` random ones if fewer.

    The fewer rows a subset has, the likelier it is to hold no outlier. Singular ones are skipped.
    """
    n, p = len(rows), len(rows[0])
    subsets = (
        map(list, combinations(range(n), p + 1))
        if math.comb(n, p + 1) <= count
        else (rng.sample(n, p + 1) for _ in range(count))
    )
    fits = (fit_ellipsoid(take(rows, subset)) for subset in subsets)
    return (fit for fit in fits if fit.rank == p)


def central_rows(rows: Matrix, count: int) -> list[int]:
    """Return the `count` rows nearest the median, each column in units of its median deviation."""
    scores = []
    for column in zip(*rows):
        middle = _median(column)
        deviations = [abs(x - middle) for x in column]
        unit = _median(deviations) or max(deviations) or 1.0
        scores.append([deviation / unit for deviation in deviations])
    return sorted(rising(list(map(math.hypot, *scores)))[:count])


def _median(values: Vector) -> float:
    return sorted(values)[len(values) // 2]


def inflated(ellipsoid: Ellipsoid, times: float) -> Ellipsoid:
    """Return the ellipsoid with its covariance multiplied by `times`."""
    stretch = math.sqrt(times)
    return replace(ellipsoid, factor=[[stretch * x for x in row] for row in ellipsoid.factor])


def by_volume(ellipsoids: list[Ellipsoid]) -> list[int]:
    """Return the indices of the ellipsoids in order of rising volume.

    We compare their geometric mean radii, which cannot overflow as a determinant can.
    """
    return rising([math.exp(e.log_det / (2 * e.rank)) for e in ellipsoids])
