from itertools import product

import pytest
from pytest import approx
from strategies import blobs, blocks, normal_rows

from kmeans_ref import InputError, adjusted_rand_index, cluster
from kmeans_ref.basics.geometry import DISTANCES, ssw
from kmeans_ref.basics.lists import take
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.restarts import INITS
from kmeans_ref.datasets import load
from kmeans_ref.mccaffrey.kmeans import CENTERS
from kmeans_ref.mccaffrey.seeding import random_partition

PEOPLE, IRIS = load("people").rows, load("iris").rows


def digits(labels):
    return "".join(map(str, labels))


def test_mccaffreys_run_pass_by_pass():
    result = cluster(PEOPLE, 3, init="partition", restarts=1)
    assert digits(random_partition(20, 3, Random(0))) == "01222210121200111202"
    assert [(state.center_rows, digits(state.labels)) for state in result.trace] == [
        ([13, 1, 4], "01222000200110220202"),
        ([7, 12, 3], "01221000201110220202"),
        ([0, 12, 3], "01221000201110220202"),
    ]
    assert result.centers == take(PEOPLE, [0, 12, 3])
    assert (result.farthest, result.stopped) == ([5, 10, 15], "converged")


@pytest.mark.parametrize("distance", DISTANCES)
@pytest.mark.parametrize("center", CENTERS)
@pytest.mark.parametrize("init", INITS)
def test_every_start_centre_and_distance_finds_plain_clusters(init, center, distance):
    result = cluster(blobs([[0, 0], [12, 0], [0, 12]], 15), 3, center, init, distance=distance)
    assert adjusted_rand_index(result.labels, blocks(3, 15)) == 1


def test_restarts_find_the_best_of_all_partitions_of_a_tiny_set():
    rows = normal_rows(10, 2)
    best = min(ssw(rows, labels) for labels in product([0, 1], repeat=10) if len(set(labels)) == 2)
    assert cluster(rows, 2, "mean", restarts=30).sum_of_squares == approx(best)


def test_restarts_find_the_known_optimum_of_iris():
    assert cluster(IRIS, 3, "mean").sum_of_squares == approx(78.8514, abs=1e-4)


def test_more_restarts_never_do_worse():
    costs = [cluster(IRIS, 8, restarts=count).sum_of_squares for count in (1, 2, 5, 20)]
    assert costs == sorted(costs, reverse=True) and costs[-1] < costs[0]


def test_the_seed_alone_decides_the_run():
    first, again, other = (cluster(IRIS, 6, restarts=1, seed=seed) for seed in (1, 1, 2))
    assert first == again and first.labels != other.labels


def test_given_centres_are_in_the_datas_own_units():
    start = [[60, 110], [70, 220]]
    result = cluster(PEOPLE, 2, "mean", start, scale="zscore")
    assert result.trace[0].centers == [approx(center) for center in start]


def test_medoids_are_the_very_rows_even_after_scaling():
    result = cluster(IRIS, 3, scale="zscore")
    assert result.centers == take(IRIS, result.center_rows)


def test_a_ward_start_on_a_sample_names_rows_of_the_whole_data():
    rows = blobs([[0], [20]], 600)
    start = cluster(rows, 2, init="ward").trace[0]
    assert start.centers == take(rows, start.center_rows) and start.labels == blocks(2, 600)


@pytest.mark.parametrize("center", CENTERS)
@pytest.mark.parametrize("cap", [1, 2])
def test_labels_and_centres_agree_at_the_cap(center, cap):
    result = cluster(IRIS, 3, center, IRIS[:3], max_iter=cap)
    assert (result.stopped, len(result.trace)) == ("max_iter", cap)
    assert result.assign(IRIS) == result.labels


def test_labels_and_centres_agree_after_a_cycle():
    rows = [[0, 2], [4, 9], [8, 8], [5, 4]]
    result = cluster(rows, 2, init=rows[:2], distance="manhattan")
    assert (result.stopped, result.center_rows) == ("cycle", [0, 1])
    assert result.assign(rows) == result.labels


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"center": "median"}, "center must be one of medoid, mean"),
        ({"init": "random"}, "init must be one of"),
        ({"distance": "cosine"}, "distance must be one of"),
        ({"restarts": 0}, "restarts must be a whole number of at least 1"),
        ({"max_iter": 0}, "max_iter must be a whole number of at least 1"),
        ({"init": [[60, 110]]}, "needs 2 initial centroids, not 1"),
        ({"init": [[60], [70]]}, "each initial centroid needs length 2"),
        ({"init": [[60, 110], [70, None]]}, "initial centroid 1, column 1"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        cluster(PEOPLE, 2, **options)
