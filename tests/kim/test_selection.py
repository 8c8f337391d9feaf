from itertools import combinations

import pytest
from pytest import approx
from strategies import blobs

from kmeans_ref.kim.selection import pair_agreements, reason_to_stop, top_pairs
from kmeans_ref.kim.two_stage import two_stage


def test_only_the_columns_that_share_clusters_agree():
    rows, sample = blobs([[0, 0, 0, 0], [12, 12, 0, 0]], 40), list(range(80))
    alone = {j: two_stage(rows, sample, "ess", 1.25, [j]).final.labels for j in range(4)}
    agreements = pair_agreements(alone)
    assert agreements.pop((0, 1)) == 1
    assert list(agreements.values()) == approx([0] * 5, abs=0.05)


def test_the_top_pairs_are_the_best_five_of_those_above_0():
    def top(aris):
        agreements = dict(zip(combinations(range(4), 2), aris))
        return [agreements[pair] for pair in top_pairs(agreements)]

    assert top([0.1, 0.6, 0.2, 0.5, 0.3, 0.4]) == [0.6, 0.5, 0.4, 0.3, 0.2]
    assert top([0.1, 0, -0.2, 0.5, 0, 0]) == [0.5, 0.1]


@pytest.mark.parametrize(
    ("best", "previous", "reason"),
    [
        (0.05, None, None),
        (0.049, None, "below_minimum"),
        (0.049, 0.06, "below_minimum"),
        (0.4, 0.8, None),
        (0.39, 0.8, "below_half"),
    ],
)
def test_either_of_step_7s_conditions_stops_the_search(best, previous, reason):
    assert reason_to_stop(best, previous) == reason
