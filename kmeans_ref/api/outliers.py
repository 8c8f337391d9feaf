"""A result finds its outliers only when they are first read, since many callers never read them."""

from dataclasses import dataclass, field
from functools import cached_property

from kmeans_ref.basics.lists import Labels, Matrix, grouped, members, sizes
from kmeans_ref.beyond.outliers import OutlierRule, screen, small_cluster_limit
from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.kim.outliers import DistanceTest, Outlier, cluster_tests, flagged_rows


@dataclass(frozen=True)
class Outliers:
    """This runs the steps of `kim.outliers.find_outliers` on one partition, as they are needed."""

    rows: Matrix = field(repr=False)
    labels: Labels = field(repr=False)
    rule: OutlierRule = field(default_factory=OutlierRule)

    @cached_property
    def overall(self) -> DistanceTest:
        """Return the test of all the rows against one ellipsoid."""
        return self._test(self.rows)

    @cached_property
    def by_cluster(self) -> list[DistanceTest | str]:
        """Return the test of each cluster, or the reason why it was not tested."""
        small = small_cluster_limit(sizes(self.labels), self.rule.small_cluster)
        clusters = grouped(self.rows, self.labels)
        return cluster_tests(clusters, small, self.overall.ellipsoid.rank, self._test)

    @cached_property
    def local_outliers(self) -> list[Outlier]:
        """Return the rows far from their own cluster, and then those of the untested clusters."""
        return flagged_rows(members(self.labels), self.by_cluster)

    @cached_property
    def global_outliers(self) -> list[Outlier]:
        """Return the rows that are far from the data as a whole, farthest first."""
        return flagged_rows([range(len(self.rows))], [self.overall])

    def _test(self, rows: Matrix) -> DistanceTest:
        return screen(rows, self.rule, quick_distances)
