from statistics import fmean, stdev

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import clouds

from kmeans_ref.kim.mojena import mojena_k
from kmeans_ref.kim.ward import ward


@given(clouds(), st.sampled_from([0, 1.25, 2.5]))
def test_mojena_counts_the_heights_above_the_mean_plus_c_deviations(rows, c):
    tree = ward(rows)
    heights = [merge.height for merge in tree]
    assert mojena_k(tree, c) == 1 + sum(h > fmean(heights) + c * stdev(heights) for h in heights)


@pytest.mark.parametrize("rows", [[[1]], [[1], [2]], [[1]] * 5])
def test_mojena_says_1_when_no_height_stands_out(rows):
    assert mojena_k(ward(rows)) == 1
