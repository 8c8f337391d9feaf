"""A list of labels does not say what a cluster is. A profile does, in the table's own units."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from kmeans_ref.basics.geometry import (
    Distance,
    average,
    distances_to,
    euclidean,
    standard_deviation,
)
from kmeans_ref.basics.lists import Labels, Matrix, Vector, grouped, members, take
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.ties import falling
from kmeans_ref.beyond.cleaning import is_constant
from kmeans_ref.kim.two_stage import draw_sample

NOTABLE = 0.5
"""A difference of half a standard deviation is what Cohen (1988) calls a medium effect."""


@dataclass(frozen=True)
class Difference:
    """This compares a cluster's mean in one column with the mean of all the other rows.

    `effect` is the difference of the two, in standard deviations of the whole column.
    """

    column: str
    mean: float
    others: float
    effect: float


@dataclass(frozen=True)
class Profile:
    """A profile has a cluster's mean and standard deviation in each column.

    `distinctive` lists the columns that set it apart, the largest effect first. `silhouette` is the
    mean silhouette of its rows.
    """

    size: int
    means: list[float]
    deviations: list[float]
    distinctive: list[Difference]
    silhouette: float


def profiles(rows: Matrix, labels: Labels, names: list[str], widths: Vector) -> list[Profile]:
    """Return the profile of each cluster, given the columns' names and each cluster's silhouette.

    >>> low, high = profiles([[1, 5], [3, 7], [11, 7], [13, 5]], [0, 0, 1, 1], ["a", "b"], [0, 0])
    >>> high.means, [(d.column, d.others, round(d.effect, 2)) for d in high.distinctive]
    ([12.0, 6.0], [('a', 2.0, 1.7)])
    """
    n, found = len(rows), [Profile(len(g), [], [], [], w) for g, w in zip(members(labels), widths)]
    for name, column in zip(names, zip(*rows)):
        # Dividing by a power of two changes no digit, and keeps the squares from overflowing.
        unit = math.ldexp(0.5, math.frexp(max(map(abs, column)))[1])
        values = [x / unit for x in column]
        groups, spread = grouped(values, labels), standard_deviation(values)
        totals, varies = list(map(math.fsum, groups)), not is_constant(column)
        for c, (profile, own) in enumerate(zip(found, groups)):
            middle = average(own)
            profile.means.append(middle * unit)
            profile.deviations.append(standard_deviation(own) * unit)
            if len(own) < n and varies:
                others = math.fsum(totals[:c] + totals[c + 1 :]) / (n - len(own))
                effect = (middle - others) / spread
                profile.distinctive.append(Difference(name, middle * unit, others * unit, effect))
    for profile in found:
        notable = [d for d in profile.distinctive if abs(d.effect) >= NOTABLE]
        profile.distinctive[:] = take(notable, falling([abs(d.effect) for d in notable]))
    return found


def silhouettes(
    rows: Matrix,
    labels: Labels,
    distance: Distance = euclidean,
    reference: list[list[int]] | None = None,
    of: Iterable[int] | None = None,
) -> list[float]:
    """Return the silhouette (b − a) / max(a, b) of each row, or only of the rows numbered in `of`.

    Here a is the row's mean distance to the other rows of its cluster, and b is its mean distance
    to the nearest other cluster (Rousseeuw 1987). It is near 1 for a row deep inside its cluster,
    near 0 on a border, and negative if another cluster is nearer. A row that is alone scores 0.

    The distances are measured to the `reference` rows of each cluster, which by default are all.

    >>> [round(s, 2) for s in silhouettes([[0], [1], [4], [9]], [0, 0, 1, 1])]
    [0.85, 0.82, -0.3, 0.41]
    """
    reference = reference or members(labels)
    groups, counted = [take(rows, g) for g in reference], {i for g in reference for i in g}
    widths = []
    for i in range(len(rows)) if of is None else of:
        totals = [math.fsum(distances_to(rows[i], group, distance)) for group in groups]
        companions = len(groups[labels[i]]) - (i in counted)
        others = [totals[c] / len(group) for c, group in enumerate(groups) if c != labels[i]]
        if companions and others:
            a, b = totals[labels[i]] / companions, min(others)
            widths.append((b - a) / (max(a, b) or 1.0))
        else:
            widths.append(0.0)
    return widths


def sample_of_each(labels: Labels, size: int, rng: Random) -> list[list[int]]:
    """Return the numbers of up to `size` random rows of each cluster."""
    return [take(group, draw_sample(len(group), size, rng)) for group in members(labels)]
