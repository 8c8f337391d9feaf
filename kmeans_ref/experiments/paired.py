"""Howe's experiment (section 3) runs plain and augmented k-means from the same initialisations.

Each replication is one such pair of runs.
"""

import math
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise

from kmeans_ref.api.augmented import check_options, make_classifier, run_augmented
from kmeans_ref.api.checks import check_k
from kmeans_ref.api.data import Rows, prepare
from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.basics.agreement import majority_accuracy, matched_accuracy
from kmeans_ref.basics.checks import InputError, check_whole, checked_list
from kmeans_ref.basics.chi2 import chi2_quantile
from kmeans_ref.basics.geometry import average, standard_deviation
from kmeans_ref.basics.lists import Matrix, take
from kmeans_ref.basics.rng import Random, spawn_seeds
from kmeans_ref.basics.ties import exceeds
from kmeans_ref.fast.logistic import KnownFits
from kmeans_ref.howe.augmented import MAX_ITER, RATIO, AugmentedRun, Classifier
from kmeans_ref.howe.logistic import PENALTY
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus

REPLICATIONS = 200
BATCH = 10  # A worker process is given this many replications at a time.

Draw = Callable[[Random], tuple[Matrix, Sequence[Hashable]]]
"""A draw is a function that returns the rows and their true classes for one replication."""


@dataclass(frozen=True)
class Method:
    """This holds the settings of augmented k-means that an experiment uses."""

    k: int
    classifier: str | Classifier = "ovr"
    solver: str = "newton"
    ratio: float = RATIO
    penalty: float = PENALTY
    max_iter: int = MAX_ITER
    features: str = "all"


@dataclass(frozen=True)
class Trial:
    """A trial records what augmented k-means gained over plain k-means in one replication.

    `accuracy` (purity) and `matched_accuracy` are gains in percentage points, and `iterations` is
    the number saved. The last three fields say how the augmented run went, as in `Comparison`.
    """

    accuracy: float
    matched_accuracy: float
    iterations: int
    s_rose: bool
    unsettled: bool
    unconverged: bool


@dataclass(frozen=True)
class Advantage:
    """An advantage is one column of Howe's tables.

    It gives the percentage of runs in which augmented k-means was better, the percentage in which
    it was better or equal, and its mean gain when better. `intervals` holds the 95% confidence
    interval of each of the three that has one.
    """

    better: float
    better_or_equal: float
    mean_gain: float | None
    intervals: dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Comparison:
    """A comparison gives augmented k-means' advantage in purity, matched accuracy and iterations.

    `accuracy` is the purity. The last three fields are the percentages of runs in which the
    objective S rose at some iteration, the stopping rule was never met, and a regression did not
    converge.
    """

    k: int
    replications: int
    accuracy: Advantage
    matched_accuracy: Advantage
    iterations: Advantage
    s_rose: float
    unsettled: float
    unconverged: float


def compare(
    rows: Rows,
    truth: Sequence[Hashable],
    k: int | None = None,
    *,
    replications: int = REPLICATIONS,
    classifier: str | Classifier = "ovr",
    solver: str = "newton",
    features: str = "all",
    ratio: float = RATIO,
    penalty: float = PENALTY,
    max_iter: int = MAX_ITER,
    scale: str = "none",
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = quiet,
) -> Comparison:
    """Run the paired experiment on rows of known class. k defaults to the number of classes.

    Each replication has its own seed, so the result is the same with or without an `executor`.
    """
    points, truth = prepare(rows, None, scale).points, checked_list(truth, "truth", "labels")
    if len(truth) != len(points):
        raise InputError(f"truth has {len(truth)} labels for {len(points)} rows")
    k = len(set(truth)) if k is None else k
    check_k(k, points)
    method = Method(k, classifier, solver, ratio, penalty, max_iter, features)
    return experiment(partial(_same, points, truth), method, replications, seed, executor, progress)


def _same(
    rows: Matrix, truth: Sequence[Hashable], rng: Random
) -> tuple[Matrix, Sequence[Hashable]]:
    return rows, truth


def experiment(
    draw: Draw,
    method: Method,
    replications: int,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = quiet,
) -> Comparison:
    """Run the paired experiment on data from `draw`, which may differ in each replication."""
    check_options(
        method.classifier,
        method.solver,
        method.ratio,
        method.penalty,
        method.max_iter,
        method.features,
    )
    check_whole("replications", replications, 1, 10**7)
    seeds = spawn_seeds(seed, replications)
    batches = [seeds[start : start + BATCH] for start in range(0, replications, BATCH)]
    trials: list[Trial] = []
    for batch in (executor.map if executor else map)(partial(_trials, draw, method), batches):
        trials += batch
        progress("replications", len(trials), replications)
    return Comparison(
        k=method.k,
        replications=replications,
        accuracy=advantage([trial.accuracy for trial in trials]),
        matched_accuracy=advantage([trial.matched_accuracy for trial in trials]),
        iterations=advantage([trial.iterations for trial in trials]),
        s_rose=100 * average([trial.s_rose for trial in trials]),
        unsettled=100 * average([trial.unsettled for trial in trials]),
        unconverged=100 * average([trial.unconverged for trial in trials]),
    )


def _trials(draw: Draw, method: Method, seeds: list[int]) -> list[Trial]:
    return [paired_trial(draw, method, Random(seed)) for seed in seeds]


def paired_trial(draw: Draw, method: Method, rng: Random) -> Trial:
    """Run both methods on one draw of the data, from the same k-means++ initialisation."""
    rows, truth = draw(rng)
    start = take(rows, kmeans_plus_plus(rows, method.k, rng))
    known = _shared_fits(tuple(map(tuple, rows)), method.penalty, method.solver)
    classifier, regression = make_classifier(
        method.classifier, rows, method.penalty, method.solver, known, method.features
    )
    plain = run_augmented(rows, start, classifier, 0, method.max_iter)
    augmented = run_augmented(rows, start, classifier, method.ratio, method.max_iter)
    before, plain_count = as_published(plain, method.max_iter)
    after, augmented_count = as_published(augmented, method.max_iter)
    return Trial(
        accuracy=100 * (majority_accuracy(truth, after) - majority_accuracy(truth, before)),
        matched_accuracy=100 * (matched_accuracy(truth, after) - matched_accuracy(truth, before)),
        iterations=plain_count - augmented_count,
        s_rose=any(exceeds(b.s, a.s) for a, b in pairwise(augmented.trace)),
        unsettled=augmented.stopped != "converged",
        unconverged=regression is not None and regression.unconverged > 0,
    )


@lru_cache(maxsize=1)
def _shared_fits(rows: Matrix, penalty: float, solver: str) -> KnownFits:
    """Return the cache of fitted regressions that all runs with these arguments share.

    Runs on the same rows meet the same partitions many times, so each is fitted only once.
    """
    return {}


def as_published(run: AugmentedRun, max_iter: int) -> tuple[list[int], int]:
    """Return the labels and the number of iterations that Howe's program would report.

    His program does not detect cycles, so it would keep going round one until `max_iter`.
    """
    if not run.period:
        return run.final.labels, len(run.trace)
    cycle = run.trace[-run.period :]
    return cycle[(max_iter - len(run.trace) - 1) % run.period].labels, max_iter


def advantage(gains: Sequence[float]) -> Advantage:
    """Return how often the gain is above 0, how often at least 0, and its mean when above 0.

    >>> advantage([2, 4, 0, -1]).better, advantage([2, 4, 0, -1]).mean_gain
    (50.0, 3.0)
    """
    n, wins, held = len(gains), [gain for gain in gains if gain > 0], sum(g >= 0 for g in gains)
    z = math.sqrt(chi2_quantile(0.95, 1))
    intervals = {"better": wilson(len(wins), n, z), "better_or_equal": wilson(held, n, z)}
    if len(wins) > 1:
        margin = z * standard_deviation(wins) / math.sqrt(len(wins))
        intervals["mean_gain"] = (average(wins) - margin, average(wins) + margin)
    return Advantage(
        100 * len(wins) / n, 100 * held / n, average(wins) if wins else None, intervals
    )


def wilson(hits: int, n: int, z: float) -> tuple[float, float]:
    """Return Wilson's confidence interval for a percentage, which stays sensible near 0 and 100."""
    middle = (hits + z * z / 2) / (n + z * z)
    margin = z * math.sqrt(hits * (n - hits) / n + z * z / 4) / (n + z * z)
    return 100 * max(middle - margin, 0.0), 100 * min(middle + margin, 1.0)
