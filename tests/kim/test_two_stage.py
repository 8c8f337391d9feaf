from functools import partial

import pytest
from strategies import blobs, blocks

from kmeans_ref.basics.lists import take, take_columns
from kmeans_ref.datasets import load
from kmeans_ref.kim.mojena import mojena_k
from kmeans_ref.kim.two_stage import sample_size, two_stage
from kmeans_ref.kim.ward import cut, ward
from kmeans_ref.mccaffrey.kmeans import kmeans, update_means

IRIS = load("iris").rows


def tstep_on(rows, sample, heights="ess"):
    return partial(two_stage, rows, sample, heights, 1.25)


@pytest.mark.parametrize("heights", ["ess", "distance"])
@pytest.mark.parametrize("columns", [[0], [3], [2, 3], [0, 1, 2, 3]])
def test_tstep_is_ward_and_mojena_on_the_sample_then_lloyd_on_all(columns, heights):
    rows, sample = take_columns(IRIS, columns), list(range(0, 150, 3))
    tree = ward(take(rows, sample), heights)
    start = update_means(take(rows, sample), cut(tree, mojena_k(tree)))
    assert tstep_on(IRIS, sample, heights)(columns).final == kmeans(rows, start).final


def test_with_fewer_than_k_values_the_values_are_the_partition():
    tstep = tstep_on([[0.0], [1.0], [0.0], [1.0], [1.0]], list(range(5)))
    assert tstep([0], 4).final.labels == [0, 1, 0, 1, 1]


@pytest.mark.parametrize("width", [1, 2])
def test_a_value_that_the_sample_missed_still_gets_its_cluster(width):
    tstep = tstep_on([[0.0] * width] * 5 + [[1.0] * width], [0, 1, 2])
    assert tstep(range(width), 2).final.labels == [0, 0, 0, 0, 0, 1]


def test_a_wild_row_that_the_sample_missed_gets_a_cluster_of_its_own():
    labels = tstep_on([*blobs([[0], [10], [20]], 4), [-1e12]], list(range(12)))([0], 3).final.labels
    assert labels.count(labels[-1]) == 1 and len(set(labels)) == 3


def test_a_small_sample_is_enough_for_plain_clusters():
    tstep = tstep_on(blobs([[0, 0], [12, 0], [6, 10]], 100), list(range(0, 300, 10)))
    assert tstep([0, 1]).final.labels == blocks(3, 100)


@pytest.mark.parametrize(
    ("sample", "size"), [(None, 1000), (1, 5000), (0.1, 500), (300, 300), (9999, 5000)]
)
def test_a_sample_is_a_share_up_to_1_and_a_count_above(sample, size):
    assert sample_size(5000, sample) == size
