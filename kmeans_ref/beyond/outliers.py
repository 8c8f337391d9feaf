"""We add to Kim's outlier test a robust ellipsoid, safe units and a cap on what is small."""

from dataclasses import dataclass, replace

from kmeans_ref.basics.checks import check_choice, check_number
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.basics.rng import check_seed
from kmeans_ref.basics.scaling import SAFE, Scaling, scale, unscale
from kmeans_ref.beyond.robust import METHODS, robust_ellipsoid
from kmeans_ref.beyond.robust.halves import NoRobustFit
from kmeans_ref.kim.mahalanobis import Distances, Ellipsoid, fit_ellipsoid, mahalanobis_distances
from kmeans_ref.kim.outliers import QUANTILE, SMALL_SHARE, DistanceTest, distance_test

SMALL_AGAINST_TYPICAL = 0.25


@dataclass(frozen=True)
class OutlierRule:
    """These are the options of Kim's Step 0-4.

    They are the χ² quantile, the robust method (`mcd` or `mve`) if there is one, and the share of
    the rows under which a cluster is small.
    """

    quantile: float = QUANTILE
    robust: str | None = None
    small_cluster: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        check_number("quantile", self.quantile, 0, 1, strictly=True)
        check_seed(self.seed)
        if self.robust is not None:
            check_choice("robust", self.robust, METHODS)
        if self.small_cluster is not None:
            check_number("small_cluster", self.small_cluster, 0, 1)


def screen(
    rows: Matrix, rule: OutlierRule, distances: Distances = mahalanobis_distances
) -> DistanceTest:
    """Test one group of rows for outliers by the given rule.

    >>> screen([[0], [1], [0], [1], [0], [1], [0], [9]], OutlierRule()).flagged()
    [7]
    """
    units = _safe_units(rows)
    points = scale(rows, units)
    ellipsoid, fallback = _fit(points, rule, distances)
    test = distance_test(points, rule.quantile, lambda _: ellipsoid, distances)
    return replace(test, ellipsoid=_in_own_units(ellipsoid, units), fallback=fallback)


def small_cluster_limit(sizes: list[int], share: float | None = None) -> float:
    """Return the size under which a cluster is small, which is `share` of all the rows.

    The default share is 3%. Among thirty clusters that is an ordinary size, so the default limit
    is never above a quarter of the (upper) median size.

    >>> small_cluster_limit([500, 490, 10]), small_cluster_limit([100] * 31)
    (30.0, 25.0)
    """
    if share is not None:
        return share * sum(sizes)
    return min(SMALL_SHARE * sum(sizes), SMALL_AGAINST_TYPICAL * sorted(sizes)[len(sizes) // 2])


def _fit(rows: Matrix, rule: OutlierRule, distances: Distances) -> tuple[Ellipsoid, str | None]:
    """Return the rule's ellipsoid, or the classical one and the reason why it had to stand in."""
    if not rule.robust:
        return fit_ellipsoid(rows), None
    try:
        return robust_ellipsoid(rows, rule.robust, rule.seed, distances), None
    except NoRobustFit as reason:
        return fit_ellipsoid(rows), str(reason)


def _safe_units(rows: Matrix) -> Scaling:
    """Give another unit to each column that is too large or too small to square.

    That changes no Mahalanobis distance.
    """
    peaks = [max(max(column), -min(column)) for column in zip(*rows)]
    return Scaling([0.0] * len(peaks), [1.0 if 1 / SAFE < x < SAFE else x or 1.0 for x in peaks])


def _in_own_units(fit: Ellipsoid, units: Scaling) -> Ellipsoid:
    factor = [[x * units.spreads[j] for x in row] for j, row in zip(fit.spanning, fit.factor)]
    return Ellipsoid(unscale([fit.center], units)[0], fit.spanning, factor)
