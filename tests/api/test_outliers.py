import pytest
from pytest import approx
from strategies import blobs, blocks, normal_rows, row_numbers

from kmeans_ref import chi2_quantile
from kmeans_ref.api.outliers import Outliers
from kmeans_ref.beyond.outliers import OutlierRule, screen, small_cluster_limit
from kmeans_ref.kim.outliers import Outlier

RING = [[x, y] for x in (-1, 0, 1) for y in (-1, 0, 1)] * 3


def test_a_row_between_two_clusters_is_a_local_outlier_but_no_global_one():
    rows = [*RING, *([x + 20, y] for x, y in RING), [10, 0]]
    found = Outliers(rows, [*blocks(2, 27), 0])
    assert [(o.row, o.reason) for o in found.local_outliers] == [(54, "distance")]
    assert found.global_outliers == []


def test_outliers_come_farthest_first_and_ties_by_row():
    rows = [[0, 8], [0, -8], [20, 0], *RING]
    found = Outliers(rows, [0] * len(rows))
    assert row_numbers(found.local_outliers) == [2, 0, 1]
    assert found.global_outliers == found.local_outliers


def test_a_row_exactly_at_the_cutoff_is_flagged():
    quantile = 0.6826894921370859  # the share of a normal within one standard deviation
    assert screen([[-1], [0], [1]], OutlierRule(quantile)).flagged() == [0, 2]


def test_a_singular_covariance_uses_its_rank_as_degrees_of_freedom():
    result = screen([[x, y, x + y, 5] for x, y in normal_rows(30, 2)], OutlierRule(0.9))
    assert result.cutoff**2 == approx(chi2_quantile(0.9, 2))


def test_equal_rows_have_no_cutoff_and_no_outliers():
    result = screen([[0.1, 7]] * 9, OutlierRule())
    assert (result.cutoff, result.flagged(), result.distances) == (None, [], [0] * 9)


def test_distances_do_not_depend_on_any_columns_unit():
    rows = normal_rows(30, 2)
    plain = screen(rows, OutlierRule())
    extreme = screen([[x * 1e-300, y * 1e300] for x, y in rows], OutlierRule())
    assert extreme.distances == approx(plain.distances)
    assert extreme.ellipsoid.center[1] == approx(plain.ellipsoid.center[1] * 1e300)


@pytest.mark.parametrize(("share", "reason"), [(None, "small_cluster"), (0, "too_few_rows")])
def test_a_tiny_cluster_is_flagged_whole_with_no_invented_distance(share, reason):
    rows, labels = [[50, 50], [51, 52], *RING * 4], [1, 1] + [0] * 108
    found = Outliers(rows, labels, OutlierRule(small_cluster=share))
    assert found.local_outliers == [Outlier(0, None, reason), Outlier(1, None, reason)]


def test_small_is_under_3_percent_by_default():
    assert small_cluster_limit([500, 480, 20]) == 30


def test_a_cluster_of_exactly_the_share_is_not_small():
    found = Outliers(normal_rows(100, 1), [1] * 7 + [0] * 93, OutlierRule(small_cluster=0.07))
    assert "small_cluster" not in found.by_cluster


def test_forty_equal_clusters_are_not_small_unless_a_share_says_so():
    rows = blobs([[20 * i] for i in range(40)], 5)
    assert Outliers(rows, blocks(40, 5)).local_outliers == []
    assert small_cluster_limit([5] * 40, 0.03) == 6
