from collections import Counter
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import distinct, seeds, tables

from kmeans_ref.basics.geometry import DISTANCES
from kmeans_ref.basics.lists import take
from kmeans_ref.basics.rng import Random
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus, random_partition


@given(st.integers(1, 8), st.integers(0, 8), seeds)
def test_a_random_partition_leaves_no_cluster_empty(k, spare, seed):
    labels = list(random_partition(k + spare, k, Random(seed)))
    assert len(labels) == k + spare and set(labels) == set(range(k))


@given(tables(), seeds)
def test_kmeans_plus_plus_never_picks_a_copy_of_a_chosen_row(rows, seed):
    k = distinct(rows)
    assert distinct(take(rows, kmeans_plus_plus(rows, k, Random(seed)))) == k


@pytest.mark.parametrize("distance", DISTANCES.values(), ids=DISTANCES)
def test_the_second_row_is_drawn_in_proportion_to_its_squared_distance(distance):
    rows, rng = [[0, 0], [1, 1], [3, 0]], Random(0)
    counts = Counter(tuple(kmeans_plus_plus(rows, 2, rng, distance)) for _ in range(6000))
    for first, second in permutations(range(3), 2):
        squares = [distance(rows[first], row) ** 2 for row in rows]
        assert counts[first, second] / 6000 == approx(squares[second] / sum(squares) / 3, abs=0.015)


def test_distances_too_small_to_square_still_count():
    assert sorted(kmeans_plus_plus([[0], [1e-200], [1]], 3, Random(0))) == [0, 1, 2]
