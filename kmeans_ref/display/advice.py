"""These notes suggest another option, where `api.advice` has found that it would help."""

from kmeans_ref.api.advice import means_do_better, scatter_in_zscores
from kmeans_ref.api.augmented import AugmentedResult
from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.api.results import Clustering
from kmeans_ref.display.words import counted


def advice(result: Clustering) -> list[str]:
    """Return the notes for this result. Most results have none."""
    n = len(result.labels)
    if isinstance(result, KMeansResult) and (better := means_do_better(result)):
        return [
            "medoids do much worse than means here: one iteration with means moves "
            f"{better.moved:,} of the {n:,} rows, and raises SSB/SST from {result.ssb_sst:.3f} to "
            f"{better.ssb_sst:.3f}. A medoid is a single row, so it keeps that row's noise in "
            "every column. Try --center mean"
        ]
    if isinstance(result, AugmentedResult) and (left := scatter_in_zscores(result)) is not None:
        return [
            f"{len(result.scatter):,} of the {n:,} rows are scatter because of the units: the "
            "values differ so little that the regression's penalty keeps all the probabilities "
            f"close together. In z-scores the same clusters have {counted(left, 'scatter row')}. "
            "Try --scale zscore"
        ]
    return []
