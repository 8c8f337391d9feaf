from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from kmeans_ref import InputError
from kmeans_ref.api.augmented import make_classifier
from kmeans_ref.basics.linalg import centered, transpose
from kmeans_ref.basics.lists import take
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import load
from kmeans_ref.experiments.paired import advantage, as_published, compare, wilson
from kmeans_ref.howe.augmented import augment, firm_means, firm_rows
from kmeans_ref.mccaffrey.kmeans import assign_leaving_none_empty
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus

IRIS = load("iris")


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_the_result_is_the_same_on_any_executor(pool):
    with pool(2) as executor:
        spread = compare(IRIS.rows, IRIS.truth, replications=25, executor=executor)
    assert spread == compare(IRIS.rows, IRIS.truth, replications=25)


def test_the_gain_on_iris_vanishes_when_the_columns_are_centred():
    moved = transpose([centered(column) for column in zip(*IRIS.rows)])
    assert compare(IRIS.rows, IRIS.truth, replications=30).accuracy.better > 80
    assert compare(moved, IRIS.truth, replications=30).accuracy.better < 10


def test_with_every_row_firm_nothing_is_gained_or_lost():
    found = compare(IRIS.rows, IRIS.truth, replications=10, ratio=0)
    for column in found.accuracy, found.matched_accuracy, found.iterations:
        assert (column.better, column.better_or_equal, column.mean_gain) == (0, 100, None)


def test_a_cycle_is_scored_in_the_state_it_would_have_at_the_cap():
    rows, (classifier, _) = IRIS.rows, make_classifier("ovr", IRIS.rows)
    rng = Random(0)
    starts = (take(rows, kmeans_plus_plus(rows, 3, rng)) for _ in range(50))
    run = next(run for run in (augment(rows, s, classifier) for s in starts) if run.period)
    means = run.trace[0].means
    for cap in range(1, len(run.trace) + 6):
        labels = assign_leaving_none_empty(rows, means).labels
        means = firm_means(rows, labels, firm_rows(rows, labels, classifier, 1.5))
        if cap >= len(run.trace):
            assert as_published(run, cap) == (labels, cap)


def test_confidence_intervals():
    assert wilson(0, 10, 1.96) == pytest.approx((0, 100 * 1.96**2 / (10 + 1.96**2)))
    assert wilson(50, 100, 1.96) == pytest.approx((40.38, 59.62), abs=0.01)
    assert advantage([2, 4, 0]).intervals["mean_gain"] == pytest.approx((1.04, 4.96), abs=0.001)


def test_truth_must_label_every_row():
    with pytest.raises(InputError, match="3 labels for 150 rows"):
        compare(IRIS.rows, ["a", "b", "c"])
