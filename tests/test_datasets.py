import math
from collections import Counter
from itertools import combinations

import pytest

from kmeans_ref import InputError
from kmeans_ref.basics.geometry import average, mean
from kmeans_ref.basics.linalg import cholesky, covariance, multiply, transpose
from kmeans_ref.basics.lists import take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import BUNDLED, load
from kmeans_ref.datasets.power_exponential import howe_mixture, power_exponential
from kmeans_ref.datasets.separated import PLANTED, separated_clusters, standard_gap


def test_the_bundled_sets_have_their_published_shapes():
    shapes = [(len(data.rows), len(data.columns)) for data in map(load, BUNDLED)]
    assert shapes == [(20, 2), (150, 4), (178, 13), (75, 4), (20, 6), (21, 4), (342, 4), (50, 4)]
    assert Counter(load("penguins").truth) == {"Adelie": 151, "Chinstrap": 68, "Gentoo": 123}
    assert load("usarrests").ids[::49] == ["Alabama", "Wyoming"]
    assert Counter(load("wine").truth) == {"1": 59, "2": 71, "3": 48}
    with pytest.raises(InputError, match="one of people, iris"):
        load("../iris")


@pytest.mark.parametrize("beta", [1, 0.75])
def test_power_exponential_rows_have_the_moments_of_the_closed_form(beta):
    sigma = [[6, -1], [-1, 1]]
    rows = power_exponential(20_000, beta, [7, 9], sigma, Random(0))
    # E[g^(1/β)] / 2 scales AᵀA, since u·uᵀ averages to half the identity.
    factor = 2 ** (1 / beta) * math.gamma(2 / beta) / math.gamma(1 / beta) / 2
    shape = multiply(transpose(cholesky(sigma)), cholesky(sigma))
    assert mean(rows) == pytest.approx([7, 9], abs=0.1)
    for found, wanted in zip(covariance(rows), shape):
        assert found == pytest.approx([factor * x for x in wanted], rel=0.05, abs=0.06)


def test_howes_mixture_has_his_cluster_sizes():
    assert list(Counter(howe_mixture(Random(0)).truth).values()) == [38, 56, 94, 112]


@pytest.mark.parametrize(("k", "separation"), [(3, 0.21), (5, 0.4)])
def test_the_closest_clusters_have_the_separation_asked_for(k, separation):
    data = separated_clusters(k, separation, 4, Random(1), sizes=(1500, 2000))
    sizes = Counter(data.truth)
    assert sizes.pop(PLANTED) == 10 and len(sizes) == k
    assert all(1500 <= size <= 2000 for size in sizes.values())

    groups = [[row for row, t in zip(data.rows, data.truth) if t == label] for label in sizes]
    true = [j for j, name in enumerate(data.columns) if name not in data.noise]
    fits = [(mean(g), cholesky(covariance(g))) for g in (take_columns(g, true) for g in groups)]
    gap = min(standard_gap(*a, *b) for a, b in combinations(fits, 2))
    assert (gap - 1.96) / (gap + 1.96) == pytest.approx(separation, abs=0.02)
    for j in map(data.columns.index, data.noise):
        centers = [average([row[j] for row in group]) for group in groups]
        assert max(centers) - min(centers) < 0.15 * math.sqrt(covariance(data.rows)[j][j])


def test_two_round_clusters_are_their_distance_over_their_deviations_apart():
    assert standard_gap([0, 0], [[1, 0], [0, 1]], [9, 12], [[2, 0], [0, 2]]) == pytest.approx(5)
