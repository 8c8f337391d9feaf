"""These functions give the outlines of Voronoi cells and ellipses, for the page to draw."""

import math

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.lists import Matrix, Vector
from kmeans_ref.kim.mahalanobis import Ellipsoid

CORNERS = 60


def voronoi_cells(centers: Matrix, low: Vector, high: Vector) -> list[Matrix]:
    """Return the corners of each centroid's Voronoi cell, within the box from `low` to `high`.

    >>> voronoi_cells([[1, 1], [3, 1]], [0, 0], [4, 2])[0]
    [[0, 0], [2.0, 0.0], [2.0, 2.0], [0, 2]]
    """
    cells = []
    for own in centers:
        cell: Matrix = [low, [high[0], low[1]], high, [low[0], high[1]]]
        for other in centers:
            cell = _nearer_part(cell, own, other)
        cells.append(cell)
    return cells


def _nearer_part(polygon: Matrix, own: Vector, other: Vector) -> Matrix:
    """Cut off the part of a convex polygon that is nearer to `other` than to `own`."""
    middle = [(a + b) / 2 for a, b in zip(own, other)]
    outwards = [b - a for a, b in zip(own, other)]
    beyond = [dot(outwards, [x - m for x, m in zip(corner, middle)]) for corner in polygon]
    kept = []
    for i, corner in enumerate(polygon):
        j = (i + 1) % len(polygon)
        if beyond[i] <= 0:
            kept.append(corner)
        if beyond[i] * beyond[j] < 0:
            share = beyond[i] / (beyond[i] - beyond[j])
            kept.append([a + share * (b - a) for a, b in zip(corner, polygon[j])])
    return kept


def ellipse(shape: Ellipsoid, radius: float) -> Matrix:
    """Return points at this Mahalanobis distance from the centre, or none if the shape is flat."""
    if shape.rank < 2:
        return []
    angles = [math.tau * i / CORNERS for i in range(CORNERS)]
    circle = [[radius * math.cos(angle), radius * math.sin(angle)] for angle in angles]
    return [[c + dot(line, z) for c, line in zip(shape.center, shape.factor)] for z in circle]
