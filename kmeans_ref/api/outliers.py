"""A result finds its outliers only when they are first read, since many callers never read them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from kmeans_ref.basics.lists import Labels, Matrix, grouped, members, sizes, take
from kmeans_ref.beyond.chance import expected_by_chance
from kmeans_ref.beyond.cutoffs import rows_with_a_wild_value
from kmeans_ref.beyond.outliers import GroupTest, OutlierRule, screen, small_cluster_limit
from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.kim.outliers import Outlier, cluster_tests, flagged_rows


@dataclass(frozen=True)
class NotJudged:
    """This names a group that is too small for the outlier test, so only a wild row is flagged.

    `cluster` is None for the whole table. The reason is `too_few_rows` or `cutoff_out_of_reach`.
    """

    cluster: int | None
    rows: int
    reason: str


@dataclass(frozen=True)
class Outliers:
    """This runs the steps of `kim.outliers.find_outliers` on one partition, as they are needed.

    The rows in `gross` had a gross value, and are always listed.
    """

    rows: Matrix = field(repr=False)
    labels: Labels = field(repr=False)
    rule: OutlierRule = field(default_factory=OutlierRule)
    gross: Sequence[int] = ()

    @cached_property
    def overall(self) -> GroupTest:
        """Return the test of all the rows against one ellipsoid."""
        return self._test(self.rows)

    @cached_property
    def by_cluster(self) -> list[GroupTest | str]:
        """Return the test of each cluster, or the reason why it was not tested."""
        if max(self.labels) == 0 and self.rule.small_cluster is None:
            return [self.overall]
        small = small_cluster_limit(sizes(self.labels), self.rule.small_cluster)
        clusters = grouped(self.rows, self.labels)
        return cluster_tests(clusters, small, self.overall.ellipsoid.rank, self._test)

    @cached_property
    def local_outliers(self) -> list[Outlier]:
        """Return the rows far from their own cluster, and then those flagged with no distance."""
        return self._listed(members(self.labels), self.by_cluster)

    @cached_property
    def global_outliers(self) -> list[Outlier]:
        """Return the rows far from the data as a whole, and then those flagged with no distance."""
        return self._listed([range(len(self.rows))], [self.overall])

    @cached_property
    def not_judged(self) -> list[NotJudged]:
        """Return the groups that are too small for the test."""
        groups = [*zip(range(len(self.by_cluster)), sizes(self.labels), self.by_cluster)]
        return [
            NotJudged(cluster, size, reason)
            for cluster, size, test in [*groups, (None, len(self.rows), self.overall)]
            if (reason := _why_not_judged(test))
        ]

    @cached_property
    def by_chance(self) -> dict[str, float]:
        """Return how many `local` and `global` outliers clean normal rows would have on average."""
        groups: dict[str, list[GroupTest | str]] = {
            "local": self.by_cluster,
            "global": [self.overall],
        }
        return {
            kind: math.fsum(
                expected_by_chance(test, self.rule, quick_distances)
                for test in tests
                if not isinstance(test, str)
            )
            for kind, tests in groups.items()
        }

    def _test(self, rows: Matrix) -> GroupTest:
        return screen(rows, self.rule, quick_distances)

    def _listed(
        self, groups: Sequence[Sequence[int]], tests: Sequence[GroupTest | str]
    ) -> list[Outlier]:
        others: dict[int, str] = {}
        for numbers, test in zip(groups, tests):
            if isinstance(test, GroupTest) and test.off_fit:
                others |= dict.fromkeys(take(numbers, test.off_fit), "exact_fit")
            elif _why_not_judged(test) == "too_few_rows" and self.rule.wild_rows:
                wild = rows_with_a_wild_value(take(self.rows, numbers))
                others |= dict.fromkeys(take(numbers, wild), "wild_value")
        others |= dict.fromkeys(self.gross, "gross_value")
        found = [outlier for outlier in flagged_rows(groups, tests) if outlier.row not in others]
        return found + [Outlier(row, None, others[row]) for row in sorted(others)]


def _why_not_judged(test: GroupTest | str) -> str | None:
    if isinstance(test, str):
        return test if test == "too_few_rows" else None
    return test.not_judged
