"""These functions show what McCaffrey's demo does: the data, the labels and each cluster's rows."""

from collections.abc import Iterable

from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.basics.lists import Matrix, members
from kmeans_ref.basics.rng import Random
from kmeans_ref.display.clusters import cluster_sections
from kmeans_ref.display.sections import Grid, Section
from kmeans_ref.experiments.mccaffrey import SEED
from kmeans_ref.mccaffrey.seeding import random_partition


def show_vector(values: Iterable[float], decimals: int = 0) -> str:
    """Format numbers on one line (McCaffrey's ShowVector).

    >>> show_vector([0, 1, 2]), show_vector([67, 240], 1)
    ('0 1 2', '67.0 240.0')
    """
    return " ".join(f"{value:.{decimals}f}" for value in values)


def show_matrix(rows: Matrix, numbers: Iterable[int], columns: list[str]) -> Grid:
    """Return a table of the rows that have these row numbers (McCaffrey's ShowMatrix)."""
    return Grid(["row", *columns], [[f"[{i:2}]", *(f"{x:.1f}" for x in rows[i])] for i in numbers])


def demo_sections(run: KMeansResult) -> list[Section]:
    """Describe the article's run, iteration by iteration."""
    rows, columns = run.data.rows, run.columns
    # Each partition is listed with the centroids computed from it, which the next iteration uses.
    labellings = [random_partition(len(rows), run.k, Random(SEED))]
    labellings += [state.labels for state in run.trace]
    centroids = [state.center_rows or [] for state in (*run.trace, run.trace[-1])]
    passes = [
        [f"iteration {t}" if t else "start", show_vector(labels), ", ".join(map(str, medoids))]
        for t, (labels, medoids) in enumerate(zip(labellings, centroids))
    ]
    abnormal = [
        f"Cluster {c}: row {row}, {show_vector(rows[row], 1)}, "
        f"at distance {run.distances[row]:.2f} from its centroid."
        for c, row in enumerate(run.farthest)
    ]
    return [
        Section(
            "McCaffrey (2013): finding abnormal data with k-means",
            ["Heights in inches, weights in pounds.", show_matrix(rows, range(len(rows)), columns)],
        ),
        Section(
            f"Clustering with k = {run.k}, from a random partition (seed {SEED})",
            [
                Grid(["", "cluster of each row", "centroid rows"], passes, "<<<"),
                f"Iteration {len(run.trace)} moved no row, so the clustering is complete.",
            ],
        ),
        *(
            Section(f"Cluster {c}", [show_matrix(rows, group, columns)])
            for c, group in enumerate(members(run.labels))
        ),
        *cluster_sections(run, columns, run.used, list(map(str, run.farthest))),
        Section("The most abnormal row of each cluster", abnormal),
    ]
