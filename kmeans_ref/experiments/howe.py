"""This module reproduces Howe's three tables of results (Tables 1, 2 and 4)."""

from collections.abc import Hashable, Sequence
from concurrent.futures import Executor

from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import load
from kmeans_ref.datasets.power_exponential import howe_mixture
from kmeans_ref.experiments.claims import Claim, Exhibit, within
from kmeans_ref.experiments.paired import Advantage, Method, compare, experiment

Cells = tuple[float, float, float]
"""These are the % of runs better, the % better or equal, and the mean gain when better."""

# Each entry holds the data set, the table's number, the number of runs in the paper and in our
# quick version, and the published results for accuracy and for iterations.
TABLES: list[tuple[str, int, int, int, Cells, Cells]] = [
    ("simulated", 1, 5000, 80, (81.8, 86.5, 5.1), (50.7, 60.5, 4.86)),
    ("iris", 2, 1000, 300, (95.3, 99.9, 3.2), (31.3, 35.1, 4.59)),
    ("wine", 4, 1000, 150, (78.2, 83.0, 0.7), (59.2, 84.0, 4.59)),
]
POINTS = 5.0
GAIN_SHARE = 0.15


def reproduce(
    full: bool = False, executor: Executor | None = None, progress: Progress = quiet
) -> list[Exhibit]:
    """Reproduce the tables, with as many runs as the paper if `full`, or else with fewer."""
    exhibits = []
    for name, number, paper_runs, quick_runs, accuracy, iterations in TABLES:
        runs = paper_runs if full else quick_runs

        def report(task: str, done: int, total: int, name: str = name) -> None:
            progress(f"{name} {task}", done, total)

        if name == "simulated":
            found = experiment(_fresh_mixture, Method(k=4), runs, 0, executor, report)
        else:
            data = load(name)
            found = compare(
                data.rows, data.truth or [], replications=runs, executor=executor, progress=report
            )
        claims = _column("accuracy", accuracy, found.accuracy, full)
        claims += _column("iterations", iterations, found.iterations, full)
        remark = f"{runs:,} runs; the paper has {paper_runs:,}."
        if not full:
            remark += " Tolerances are widened by half our 95% interval; --full runs them all."
        exhibits.append(Exhibit(f"Howe: {name} data (Table {number})", remark, claims))
    return exhibits


def _fresh_mixture(rng: Random) -> tuple[Matrix, Sequence[Hashable]]:
    data = howe_mixture(rng)
    return data.rows, data.truth or []


def _column(measure: str, published: Cells, found: Advantage, full: bool) -> list[Claim]:
    def margin(cell: str, allowed: float) -> float:
        low, high = found.intervals.get(cell, (0.0, 0.0))
        return allowed if full else allowed + (high - low) / 2

    better, held, gain = published
    return [
        within(f"{measure}: % better", better, found.better, margin("better", POINTS), 1),
        within(
            f"{measure}: % better or equal",
            held,
            found.better_or_equal,
            margin("better_or_equal", POINTS),
            1,
        ),
        within(
            f"{measure}: mean gain",
            gain,
            found.mean_gain,
            margin("mean_gain", GAIN_SHARE * gain),
            2,
        ),
    ]
