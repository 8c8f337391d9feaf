"""Does forward feature selection help Howe's method? Each line compares it with plain k-means.

python -m benchmarks.features [RUNS]
"""

import statistics
import sys
from functools import partial

from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import load
from kmeans_ref.datasets.power_exponential import howe_mixture
from kmeans_ref.experiments.paired import Method, compare, experiment

NOISE_COLUMNS = 3


def with_noise(rows, rng):
    """Add normal columns of mean 0, with half the standard deviation of the median column."""
    spread = statistics.median(map(statistics.stdev, zip(*rows))) / 2
    return [[*row, *(spread * rng.normal() for _ in range(NOISE_COLUMNS))] for row in rows]


def noisy_simulation(rng):
    data = howe_mixture(rng)
    return with_noise(data.rows, rng), data.truth


def simulated(replications, features):
    """Do as `compare` does, but on a fresh sample in each run, as Howe does."""
    return experiment(noisy_simulation, Method(4, features=features), replications)


def cell(found):
    gain = "-" if found.mean_gain is None else f"{found.mean_gain:.1f}"
    return f"{found.better:.0f} / {found.better_or_equal:.0f} / {gain}"


def main(runs):
    iris, wine = load("iris"), load("wine")
    cases = {
        "iris": partial(compare, iris.rows, iris.truth),
        "iris + noise": partial(compare, with_noise(iris.rows, Random(0)), iris.truth),
        "simulated + noise": simulated,
        "wine": partial(compare, wine.rows, wine.truth),
    }
    print("| Data | `--features` | Accuracy | Iterations | Never converged |\n" + "|---" * 5 + "|")
    for name, run in cases.items():
        for features in "all", "forward":
            found = run(replications=runs, features=features)
            cells = cell(found.accuracy), cell(found.iterations), f"{found.unsettled:.0f}%"
            print(f"| {name} | `{features}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
