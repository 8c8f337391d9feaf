"""McCaffrey's displays: the data, the clustering as a vector, and the data by cluster."""

from collections.abc import Iterable

from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.basics.lists import Matrix, members
from kmeans_ref.basics.rng import Random
from kmeans_ref.display.clusters import cluster_sections
from kmeans_ref.display.sections import Grid, Section
from kmeans_ref.experiments.mccaffrey import SEED
from kmeans_ref.mccaffrey.seeding import random_partition


def show_vector(values: Iterable[float], decimals: int = 0) -> str:
    """Numbers on one line: his ShowVector.

    >>> show_vector([0, 1, 2]), show_vector([67, 240], 1)
    ('0 1 2', '67.0 240.0')
    """
    return " ".join(f"{value:.{decimals}f}" for value in values)


def show_matrix(rows: Matrix, numbers: Iterable[int], columns: list[str]) -> Grid:
    """The rows with these numbers: his ShowMatrix."""
    return Grid(["row", *columns], [[f"[{i:2}]", *(f"{x:.1f}" for x in rows[i])] for i in numbers])


def demo_sections(run: KMeansResult) -> list[Section]:
    """The article's run, pass by pass."""
    rows, columns = run.data.rows, run.columns
    # The article lists each clustering with its own centroids: those that the next pass uses.
    labellings = [random_partition(len(rows), run.k, Random(SEED))]
    labellings += [state.labels for state in run.trace]
    centroids = [state.center_rows or [] for state in (*run.trace, run.trace[-1])]
    passes = [
        [f"pass {t}" if t else "start", show_vector(labels), ", ".join(map(str, medoids))]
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
                f"Pass {len(run.trace)} moved no row, so the clustering is complete.",
            ],
        ),
        *(
            Section(f"Cluster {c}", [show_matrix(rows, group, columns)])
            for c, group in enumerate(members(run.labels))
        ),
        *cluster_sections(run, columns, run.used, list(map(str, run.farthest))),
        Section("The most abnormal row of each cluster", abnormal),
    ]
