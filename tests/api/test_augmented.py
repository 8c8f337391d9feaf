from itertools import pairwise, permutations

import pytest
from pytest import approx
from strategies import blobs, blocks, flat

from kmeans_ref import InputError, adjusted_rand_index, augmented_kmeans, cluster
from kmeans_ref.api.augmented import CLASSIFIERS
from kmeans_ref.basics.agreement import majority_accuracy
from kmeans_ref.basics.geometry import euclidean, mean
from kmeans_ref.basics.rng import spawn_seeds
from kmeans_ref.datasets import load
from kmeans_ref.fast.logistic import Regression
from kmeans_ref.howe.augmented import firm_means

IRIS, SPECIES = load("iris").rows, load("iris").truth
LINE = [[0], [1], [4], [6], [9], [10]]


def test_each_iteration_follows_howes_steps():
    result, regression = augmented_kmeans(IRIS, 3), Regression(IRIS)
    for now, following in pairwise(result.trace):
        gaps = [[euclidean(row, m) for m in now.means] for row in IRIS]
        assert [g[label] for g, label in zip(gaps, now.labels)] == approx(list(map(min, gaps)))
        assert now.s == approx(sum(min(g) ** 2 for g in gaps))
        ranked = map(sorted, regression.one_vs_rest(now.labels))
        assert now.firm == [i for i, (_, second, top) in enumerate(ranked) if top > 1.5 * second]
        for c, moved in enumerate(following.means):
            assert moved == approx(mean([IRIS[i] for i in now.firm if now.labels[i] == c]))
    changes = [abs(a.s - b.s) for a, b in pairwise(result.trace)]
    assert result.stopped == "converged" and changes[-1] < 1e-5 <= min(changes[:-1])
    assert result.scatter == [i for i in range(150) if i not in result.trace[-1].firm] != []


@pytest.mark.parametrize("unit", [1, 1e-4])
def test_a_ratio_of_zero_is_plain_kmeans(unit):
    rows = [[unit * x for x in row] for row in IRIS]
    result = augmented_kmeans(rows, 3, ratio=0, seed=4)
    plain = cluster(rows, 3, "mean", restarts=1, seed=4)
    assert (result.labels, result.centers, result.scatter) == (plain.labels, plain.centers, [])


def test_on_iris_it_usually_beats_kmeans_from_the_same_start():
    def accuracy(seed, ratio):
        return majority_accuracy(SPECIES, augmented_kmeans(IRIS, 3, ratio=ratio, seed=seed).labels)

    assert sum(accuracy(seed, 1.5) > accuracy(seed, 0) for seed in spawn_seeds(0, 15)) >= 12


def test_the_model_as_printed_excludes_no_row():
    result = augmented_kmeans(IRIS, 3, "multinomial", penalty=1e-4)
    assert result.scatter == []
    assert result.labels == augmented_kmeans(IRIS, 3, ratio=0).labels


@pytest.mark.parametrize("seed", [5, 6])  # one enters its cycle at the higher S, one at the lower
def test_a_cycle_on_iris_is_detected_and_its_lowest_s_returned(seed):
    result = augmented_kmeans(IRIS, 3, seed=seed)
    first, second, again = result.trace[-3:]
    assert (result.stopped, result.period) == ("cycle", 2)
    assert first == again and first.s != approx(second.s)
    assert result.sum_of_squares == approx(min(first.s, second.s))
    assert result.assign(IRIS) == result.labels


def test_labels_and_centres_agree_at_the_cap():
    result = augmented_kmeans(IRIS, 3, max_iter=2, scale="zscore")
    assert (result.stopped, len(result.trace)) == ("max_iter", 2)
    assert result.centers == result.trace[-1].means and result.assign(IRIS) == result.labels


@pytest.mark.parametrize("classifier", CLASSIFIERS)
@pytest.mark.parametrize("k", [1, 2, 3])
def test_every_classifier_finds_one_two_or_three_plain_clusters(classifier, k):
    result = augmented_kmeans(blobs([[-20, 0], [20, 0], [0, 30]][:k], 12), k, classifier)
    assert adjusted_rand_index(result.labels, blocks(k, 12)) == 1
    assert (result.stopped, result.scatter, result.unconverged) == ("converged", [], 0)


def test_both_solvers_give_the_same_run():
    assert augmented_kmeans(IRIS, 3, solver="gradient").trace == augmented_kmeans(IRIS, 3).trace


def test_regressions_that_do_not_converge_are_counted():
    assert augmented_kmeans(LINE, 2, penalty=0).unconverged > 0


def test_a_mean_that_attracts_no_row_is_moved_to_one():
    assert augmented_kmeans(LINE, 2, ratio=0, init=[[0], [100]]).sizes == [3, 3]


def test_a_cluster_with_no_firm_row_uses_all_its_rows():
    assert firm_means([[0], [2], [10], [14]], [0, 0, 1, 1], firm=[0]) == [[0], [12]]


def test_a_plain_function_can_be_the_classifier():
    def by_position(rows, labels):
        return [[1 - x / 10, x / 10] for (x,) in rows]

    result = augmented_kmeans(LINE, 2, by_position, init=[[0], [10]])
    assert result.scatter == [2, 3]  # 0.6 is exactly 1.5 times 0.4, and so not more
    assert flat(result.centers) == [0.5, 9.5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"classifier": "svm"}, "classifier must be one of ovr"),
        ({"classifier": lambda rows, labels: [[1.0]] * 6}, "must return 6 rows of 2"),
        ({"classifier": lambda rows, labels: [[2, -1]] * 6}, "none negative"),
        ({"classifier": lambda rows, labels: None}, "probability rows must be a list"),
        ({"solver": "lbfgs"}, "solver must be one of newton, gradient"),
        ({"ratio": -1}, "ratio must be"),
        ({"penalty": -1}, "penalty must be"),
        ({"max_iter": 0}, "max_iter must be"),
        ({"init": "ward"}, "init must be"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        augmented_kmeans(LINE, 2, **options)


@pytest.mark.parametrize("classifier", CLASSIFIERS)
def test_the_numbering_of_the_clusters_changes_nothing(classifier):
    starts = permutations([IRIS[0], IRIS[60], IRIS[120]])
    first, *others = (augmented_kmeans(IRIS, 3, classifier, init=start) for start in starts)
    for other in others:
        assert other.scatter == first.scatter
        assert adjusted_rand_index(other.labels, first.labels) == 1
