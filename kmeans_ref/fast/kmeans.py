"""These twins of `mccaffrey.kmeans` skip the rows that cannot have changed cluster (Hamerly 2010).

A row's margin is how much nearer its own centroid is than the nearest other one. By the triangle
inequality, an iteration can reduce that margin by at most the move of the row's own centroid plus
the longest move of any other. Each cluster adds up those moves as its drift, and a row is measured
again only when the drift may have used up its margin.
"""

import math
from collections.abc import Callable, Iterator
from itertools import islice, repeat

from kmeans_ref.basics.geometry import Distance, euclidean
from kmeans_ref.basics.lists import Matrix, take
from kmeans_ref.basics.ties import index_of_min
from kmeans_ref.fast.totals import Totals
from kmeans_ref.mccaffrey.kmeans import (
    MAX_ITER,
    Assignment,
    Run,
    assign_leaving_none_empty,
    objective,
    update_centroids,
)

CAUTION = 1 - 1e-8
"""Margins are shortened by this factor, which allows for rounding and for ties."""


def quick_kmeans(
    rows: Matrix,
    centers: Matrix,
    center: str = "mean",
    distance: Distance = euclidean,
    max_iter: int = MAX_ITER,
    center_rows: list[int] | None = None,
) -> Run:
    """Return what `kmeans` returns. Medoids settle too soon for bounds to pay, so they get none."""
    if center == "mean" and center_rows is None:
        return bounded_kmeans(rows, centers, distance, max_iter)

    def iterations(centers: Matrix, center_rows: list[int] | None) -> Iterator[Assignment]:
        while True:
            current = quick_assignment(rows, centers, distance, center_rows)
            yield current
            centers, center_rows = update_centroids(rows, current.labels, center, distance)

    passes = iterations(centers, center_rows)
    return run_until_stable(passes, lambda state: objective(rows, state, distance), max_iter)


def bounded_kmeans(
    rows: Matrix, centers: Matrix, distance: Distance = euclidean, max_iter: int = MAX_ITER
) -> Run:
    """Return what `kmeans` returns with means."""
    passes = bounded_iterations(rows, centers, distance)
    return run_until_stable(passes, lambda state: objective(rows, state, distance), max_iter)


def run_until_stable(
    passes: Iterator[Assignment], cost_of: Callable[[Assignment], float], max_iter: int
) -> Run:
    """Apply the stopping rules of `kmeans` to iterations that a twin produces one at a time."""
    trace: list[Assignment] = []
    for current in islice(passes, max_iter):
        if trace and current.labels == trace[-1].labels:
            return Run([*trace, current], current, "converged")
        if current in trace:
            cycle = trace[trace.index(current) :]
            return Run([*trace, current], cycle[index_of_min(list(map(cost_of, cycle)))], "cycle")
        trace.append(current)
    return Run(trace, trace[-1], "max_iter")


def quick_assign(rows: Matrix, centers: Matrix, distance: Distance = euclidean) -> list[int]:
    """Return what `assign` returns, but leave the loops to `map`, which is compiled."""
    to_each_center = [map(distance, rows, repeat(tuple(center))) for center in centers]
    return list(map(index_of_min, zip(*to_each_center)))


def quick_assignment(
    rows: Matrix,
    centers: Matrix,
    distance: Distance = euclidean,
    center_rows: list[int] | None = None,
) -> Assignment:
    """Return what `assign_leaving_none_empty` returns, calling it only if a cluster is empty."""
    labels = quick_assign(rows, centers, distance)
    if len(set(labels)) < len(centers):
        return assign_leaving_none_empty(rows, centers, distance, center_rows)
    return Assignment([list(center) for center in centers], labels, center_rows)


class ClusterBounds:
    """This holds one cluster's rows, each with the drift up to which it is sure to stay."""

    def __init__(self, width: int) -> None:
        self.safe_until: dict[int, float] = {}
        self.drift = 0.0
        self.totals = Totals(width)

    def doubtful(self, rows: Matrix, centers: Matrix, own: int, distance: Distance) -> list[int]:
        """Measure again the rows whose margin may be used up, and return those that have none."""
        drift, rivals, doubtful = self.drift, [*centers[:own], *centers[own + 1 :]], []
        for i, limit in self.safe_until.items():
            if limit <= drift:
                row, nearest_rival = rows[i], math.inf
                for rival in rivals:
                    if (gap := distance(row, rival)) < nearest_rival:
                        nearest_rival = gap
                limit = (drift + nearest_rival) * CAUTION - distance(row, centers[own])
                self.safe_until[i] = limit
                if limit <= drift:
                    doubtful.append(i)
        return doubtful

    def exchange(self, rows: Matrix, joined: list[int], left: list[int]) -> None:
        """Add the rows that `joined`, to be measured next time, and remove those that `left`."""
        self.safe_until.update(zip(joined, repeat(0.0)))
        for i in left:
            del self.safe_until[i]
        self.totals.add(take(rows, joined), without=take(rows, left))


def bounded_iterations(rows: Matrix, centers: Matrix, distance: Distance) -> Iterator[Assignment]:
    """Yield the iterations of k-means with means, for as long as they are asked for."""
    k = len(centers)
    clusters = [ClusterBounds(len(rows[0])) for _ in range(k)]
    labels = [k] * len(rows)  # At first every row is in a spare cluster, and must be measured.
    doubtful = list(range(len(rows)))
    while True:
        joined: list[list[int]] = [[] for _ in range(k + 1)]
        left: list[list[int]] = [[] for _ in range(k + 1)]
        for i, label in zip(doubtful, quick_assign(take(rows, doubtful), centers, distance)):
            if label != labels[i]:
                left[labels[i]].append(i)
                joined[label].append(i)
                labels[i] = label
        for cluster, arrivals, departures in zip(clusters, joined, left):
            cluster.exchange(rows, arrivals, departures)
        if not all(cluster.safe_until for cluster in clusters):
            # The plain version moves the centroids of empty clusters. We start afresh from there.
            restart = assign_leaving_none_empty(rows, centers, distance)
            yield from bounded_iterations(rows, restart.centers, distance)
        yield Assignment([list(center) for center in centers], list(labels))

        before, centers = centers, [tuple(cluster.totals.mean()) for cluster in clusters]
        moves = list(map(distance, before, centers))
        doubtful = []
        for c, cluster in enumerate(clusters):
            cluster.drift += moves[c] + max(moves[:c] + moves[c + 1 :], default=0.0)
            doubtful += cluster.doubtful(rows, centers, c, distance)
