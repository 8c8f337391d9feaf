"""A scene is a small data set with two features, and the centroids that a run starts from."""

import math
from typing import Any

from kmeans_ref.basics.lists import Matrix, Vector
from kmeans_ref.basics.rng import Random
from kmeans_ref.datasets import load

BOX = [0, 0, 100, 64]
"""The part of the plane that is shown: left, bottom, right and top."""


def scenes() -> dict[str, dict[str, Any]]:
    """Return every scene by its name. They are the same on every machine."""
    rng = Random(3)

    def blob(n: int, x: float, y: float, across: float, up: float, tilt: float = 0) -> Matrix:
        draws = [(across * rng.normal(), up * rng.normal()) for _ in range(n)]
        return [[x + a, y + b + tilt * a] for a, b in draws]

    def ring(n: int, radius: float) -> Matrix:
        draws = [(math.tau * i / n, radius + 1.2 * rng.normal()) for i in range(n)]
        return [[50 + r * math.cos(angle), 32 + r * math.sin(angle)] for angle, r in draws]

    return {
        "blobs": _scene(
            "Three groups",
            "Drag a numbered centroid anywhere, then press Step.",
            [*blob(50, 24, 20, 6, 6), *blob(50, 50, 45, 6, 6), *blob(50, 76, 22, 6, 6)],
            [[12, 48], [34, 54], [56, 10]],
        ),
        "start": _scene(
            "Failure: a bad start",
            "Two centroids share one group, so the run ends in a local minimum. Press Initialise.",
            [*blob(50, 18, 32, 4, 6), *blob(50, 74, 48, 4, 4), *blob(50, 74, 15, 4, 4)],
            [[14, 50], [14, 14], [56, 32]],
        ),
        "sizes": _scene(
            "Failure: unequal sizes",
            "The border lies midway between centroids, and cuts the large group. Try the mixture.",
            [*blob(260, 40, 32, 12, 10), *blob(30, 80, 32, 2, 2)],
            [[30, 40], [88, 22]],
        ),
        "long": _scene(
            "Failure: long groups",
            "k-means prefers round clusters, so it cuts across long ones. Try the mixture.",
            [*blob(110, 50, 39, 17, 1.8, 0.15), *blob(110, 50, 25, 17, 1.8, 0.15)],
            [[34, 50], [66, 14]],
        ),
        "rings": _scene(
            "Failure: rings",
            "A Voronoi cell is convex, so no centroids can separate a ring from its inside.",
            [*ring(70, 9), *ring(150, 26)],
            [[50, 32], [84, 44]],
        ),
        "outlier": _scene(
            "Failure: one outlier",
            "One far point keeps a centroid to itself, so two groups share the other. Erase it.",
            [*blob(25, 12, 14, 2.5, 2.5), *blob(25, 32, 14, 2.5, 2.5), [94, 58]],
            [[14, 28], [68, 42]],
        ),
        "unscaled": _scene(
            "Failure: unscaled columns",
            "Income has the larger numbers, so age counts for nothing. Set Scale to z-scores.",
            [*blob(90, 50000, 28, 15000, 3), *blob(90, 50000, 62, 15000, 3)],
            [[40000, 38], [60000, 52]],
            [0, 10, 100000, 80],
            ("income", "age"),
        ),
        "iris": _scene(
            "Iris petals",
            "Fisher's three species. Two of them overlap.",
            [row[2:] for row in load("iris").rows],
            [[1.5, 1.5], [4, 2.5], [6.5, 1]],
            [0.75, -0.7, 7, 3.3],
            ("petal length", "petal width"),
        ),
        "people": _scene(
            "McCaffrey's people",
            "The 20 people of the article. He uses medoids.",
            load("people").rows,
            [[62, 200], [68, 180], [76, 230]],
            [55, 90, 82, 250],
            ("height", "weight"),
        ),
        "empty": _scene("Draw your own", "Press or drag on the plot to add points.", [], []),
    }


def _scene(
    title: str,
    lesson: str,
    rows: Matrix,
    centers: Matrix,
    box: Vector = BOX,
    axes: tuple[str, str] = ("x", "y"),
) -> dict[str, Any]:
    left, bottom, right, top = box
    shown = [[round(x, 2), round(y, 2)] for x, y in rows if left < x < right and bottom < y < top]
    return {
        "title": title,
        "lesson": lesson,
        "rows": shown,
        "centers": centers,
        "box": box,
        "axes": axes,
    }
