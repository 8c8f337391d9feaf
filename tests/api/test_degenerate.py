"""Degenerate data has a decided outcome from all three methods, whatever the options."""

import math

import pytest
from pytest import approx
from strategies import blobs, blocks, distinct, flat, normal_rows, row_numbers

from kmeans_ref import InputError, adjusted_rand_index, augmented_kmeans, automated_kmeans, cluster
from kmeans_ref.api.augmented import CLASSIFIERS
from kmeans_ref.basics.scaling import SCALES
from kmeans_ref.beyond.choose_k import K_RULES
from kmeans_ref.beyond.restarts import INITS
from kmeans_ref.mccaffrey.kmeans import CENTERS

TWO = blobs([[-8, -8, -8], [8, 8, 8]], 10)


def mapped(change):
    return [[change(x) for x in row] for row in TWO]


STILL_TWO = {
    "one column": [row[:1] for row in TWO],
    "a constant column": [[0.1, *row] for row in TWO],
    "a huge constant column": [[1e300, *row] for row in TWO],
    "dependent columns": [[x, y, 2 * x, x + y] for x, y, _ in TWO],
    "two distinct rows": [TWO[0]] * 10 + [TWO[-1]] * 10,
    "near 1e-300": mapped(lambda x: x * 1e-300),
    "near 1e300": mapped(lambda x: x * 1e300),
    "far from zero": mapped(lambda x: x + 1e12),
}
DATA = {
    **STILL_TWO,
    "one row": [[1, 2, 3]],
    "two rows": [[1, 2, 3], [4, 5, 7]],
    "all equal": [[0.1, 0.2, 0.3]] * 7,
    "more columns than rows": normal_rows(4, 9),
    "heavy ties": [[i % 2, i % 3 // 2, i // 10] for i in range(12)],
    "one wild value": [[1e300, 0, 0], *TWO],
    "tiny beside huge": [[x * 1e-300, y * 1e300, z] for x, y, z in TWO],
    "a rounding apart": [[0.3, 1], [0.1 + 0.2, 1]] * 3,
}

SHARED = [{"scale": scale} for scale in SCALES] + [{"robust": "mcd"}, {"robust": "mve"}]
SHARED += [{"cutoff": "exact"}, {"cutoff": "exact", "robust": "mcd"}]
OPTIONS = {
    cluster: [
        *({"center": center, "init": init, "restarts": 2} for center in CENTERS for init in INITS),
        *({"center": center, "distance": "manhattan"} for center in CENTERS),
        {"max_iter": 1, "init": "partition"},
    ],
    automated_kmeans: [
        *({"k": None, "k_rule": rule} for rule in K_RULES),
        *({"k": None, "select": select, "scale": "none"} for select in ("hinov", "none")),
        {"k": None, "heights": "distance", "max_k": 2},
        {"k": None, "sample": 3},
        {"k": 1, "reselect": True},
    ],
    augmented_kmeans: [
        *({"classifier": classifier} for classifier in CLASSIFIERS),
        {"solver": "gradient", "scale": "minmax"},
        {"penalty": 0},
        {"ratio": 1e9},
    ],
}
each_method = pytest.mark.parametrize("method", OPTIONS)


@each_method
@pytest.mark.parametrize("name", DATA)
def test_every_option_gives_a_finite_result_that_agrees_with_itself(method, name):
    rows = DATA[name]
    for options in SHARED + OPTIONS[method]:
        result = method(rows, **{"k": min(distinct(rows), 2), **options})
        outliers = result.local_outliers + result.global_outliers
        numbers = [*flat(result.centers), *result.distances, result.sum_of_squares]
        assert all(map(math.isfinite, numbers + [o.distance or 0 for o in outliers])), options
        assert len(result.sizes) == result.k and min(result.sizes) > 0, options
        assert 0 <= result.ssb_sst <= 1, options
        assert result.assign(rows) == result.labels, options


@each_method
@pytest.mark.parametrize("name", STILL_TWO)
def test_two_plain_clusters_survive(method, name):
    for scale in SCALES:
        result = method(STILL_TWO[name], k=None if method is automated_kmeans else 2, scale=scale)
        assert adjusted_rand_index(result.labels, blocks(2, 10)) == 1, scale


@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_extreme_units_change_nothing_but_the_centres(unit):
    plain, extreme = (
        cluster(r, 2, "mean", quantile=0.6) for r in (TWO, mapped(lambda x: x * unit))
    )
    assert [x / unit for x in flat(extreme.centers)] == approx(flat(plain.centers))
    assert row_numbers(extreme.local_outliers) == row_numbers(plain.local_outliers) != []


@each_method
@pytest.mark.parametrize("name", ["one row", "all equal"])
def test_equal_rows_are_one_cluster_with_no_outliers(method, name):
    rows = DATA[name]
    result = method(rows, k=None if method is automated_kmeans else 1)
    assert result.centers == [approx(rows[0])]
    assert result.local_outliers == result.global_outliers == []
    with pytest.raises(InputError, match="k is 2, but there is only 1 distinct row"):
        method(rows, k=2)


@each_method
def test_k_may_be_the_number_of_rows(method):
    assert method(TWO, k=20).sizes == [1] * 20


@pytest.mark.parametrize("wild", [1e12, -1e12, 1e300, -1e300])
def test_one_wild_value_leaves_the_other_clusters_intact(wild):
    result = cluster([[wild], *STILL_TWO["one column"]], 3)
    assert adjusted_rand_index(result.labels, [2, *blocks(2, 10)]) == 1
    assert row_numbers(result.global_outliers) == [0]


@pytest.mark.parametrize("seed", range(4))
def test_copies_of_one_row_never_serve_as_two_centres(seed):
    result = cluster([[0]] * 10 + [[5], [9]], 3, init="partition", restarts=1, seed=seed)
    assert sorted(result.centers) == [[0], [5], [9]]
