"""Howe's Table 2, from his folder and the two that it builds on, with 250 runs for his 1,000."""

from functools import cache
from statistics import fmean, stdev

from pytest import approx
from strategies import bundled

from kmeans_ref.basics.agreement import majority_accuracy
from kmeans_ref.basics.lists import take
from kmeans_ref.basics.rng import Random
from kmeans_ref.howe.augmented import augment
from kmeans_ref.howe.logistic import newton, one_vs_rest
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus

IRIS = [list(map(float, cells[:4])) for cells in bundled("iris")]
SPECIES = [cells[4] for cells in bundled("iris")]


def test_on_iris_it_beats_kmeans_in_95_percent_of_runs_by_3_points():
    fit = cache(lambda labels: newton(IRIS, labels))  # The runs meet the same labels many times.
    chances = cache(lambda labels: one_vs_rest(IRIS, labels, lambda _, two: fit(tuple(two))))

    def classifier(rows, labels):
        return chances(tuple(labels))

    rng, gains = Random(0), []
    for _ in range(250):
        start = take(IRIS, kmeans_plus_plus(IRIS, 3, rng))
        plain, augmented = (augment(IRIS, start, classifier, r).final.labels for r in (0, 1.5))
        gains.append(
            100 * (majority_accuracy(SPECIES, augmented) - majority_accuracy(SPECIES, plain))
        )
    wins = [gain for gain in gains if gain > 0]
    assert sum(gain < 0 for gain in gains) <= 2  # The paper has 99.9% better or equal.
    assert len(wins) / 250 == approx(0.953, abs=0.04)  # Both margins are 3 standard errors.
    assert fmean(wins) == approx(3.2, abs=3 * stdev(wins) / len(wins) ** 0.5)
