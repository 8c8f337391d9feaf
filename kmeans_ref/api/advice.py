"""These checks find out whether another option would have given a much better result.

Each one tries that option for a single step, so it speaks only when it has seen the option help.
"""

from dataclasses import dataclass
from itertools import islice

from kmeans_ref.api.augmented import AugmentedResult, make_classifier
from kmeans_ref.api.automated import AutoResult
from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.basics.geometry import DISTANCES, explained_share
from kmeans_ref.basics.lists import sizes, take, take_columns
from kmeans_ref.basics.scaling import fit_scaling, scale
from kmeans_ref.beyond.mixture import certain, variance_floors
from kmeans_ref.beyond.pca import principal_coordinates
from kmeans_ref.fast.kmeans import quick_assignment
from kmeans_ref.fast.mixture import quick_em
from kmeans_ref.howe.augmented import firm_rows
from kmeans_ref.mccaffrey.kmeans import update_means

TRIAL_AXES = 3
TRIAL_STEPS = 10
MUCH_MORE = 1.1
"""Means do much better than medoids if they explain a tenth more variance after one iteration."""


@dataclass(frozen=True)
class MeansDoBetter:
    """One iteration with means moves this many rows to another cluster, and gives this SSB/SST."""

    moved: int
    ssb_sst: float


def means_do_better(result: KMeansResult) -> MeansDoBetter | None:
    """Run one iteration with means from the medoids' clusters, and report a large improvement.

    A mean averages away the noise of its rows. A medoid is a single row, and keeps its own noise in
    every column. With many columns that noise can outweigh the differences between the clusters.
    """
    if result.center != "medoid" or result.k == 1:
        return None
    points = result.data.points
    means = update_means(points, result.labels)
    labels = quick_assignment(points, means, DISTANCES[result.distance]).labels
    moved = sum(new != old for new, old in zip(labels, result.labels))
    if moved and (share := explained_share(points, labels)) > MUCH_MORE * result.ssb_sst:
        return MeansDoBetter(moved, share)
    return None


def scatter_in_zscores(result: AugmentedResult) -> int | None:
    """Return how many rows would be scatter in z-scores, if the units make most rows scatter.

    In small units a logistic regression needs large coefficients, which its penalty forbids. All
    the probabilities then stay near 1/k, and no row is firm. To tell that from clusters that truly
    overlap, we classify the same clusters in z-scores, and see whether most of the scatter is gone.
    """
    if result.data.scale == "zscore" or 2 * len(result.scatter) <= len(result.labels):
        return None
    points = scale(result.data.rows, fit_scaling(result.data.rows, "zscore"))
    classifier, _ = make_classifier(result.classifier, points, result.penalty)
    scatter = len(points) - len(firm_rows(points, result.labels, classifier, result.ratio))
    return scatter if 2 * scatter < len(result.scatter) else None


def mixture_may_do_better(result: AutoResult) -> str | None:
    """Return `unequal` or `long` if the clusters show signs of a shape that k-means cannot follow.

    They are unequal if one's rows lie twice as far from their centroid as another's. For long
    groups we run a few iterations of EM from the clusters, and see whether many rows change sides.
    """
    if result.k == 1 or result.select != "extended":
        return None
    points = take_columns(take(result.data.points, result.sample), result.used)
    labels, axes = take(result.labels, result.sample), principal_coordinates(points, TRIAL_AXES)
    if len(set(labels)) < result.k or min(sizes(labels)) < 2 * (len(axes[0]) + 1):
        return None
    if not min(result.mean_distances):
        return None
    if max(result.mean_distances) > 2 * min(result.mean_distances):
        return "unequal"
    *_, last = islice(quick_em(axes, certain(labels), "full", variance_floors(axes)), TRIAL_STEPS)
    moved = sum(new != old for new, old in zip(last.labels, labels))
    return "long" if 10 * moved > len(labels) else None
