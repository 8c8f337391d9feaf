"""`dbscan` finds the dense regions of the caller's rows."""

from kmeans_ref.api.checks import checked_rows
from kmeans_ref.api.data import Rows
from kmeans_ref.basics.checks import InputError, check_number, check_whole
from kmeans_ref.beyond import dbscan as plain

MAX_ROWS = 10_000
"""Every row is compared with every other, so the time is quadratic."""


def dbscan(rows: Rows, eps: float, min_samples: int = 5) -> plain.DensityClusters:
    """Cluster by density, with scikit-learn's arguments and numbering. Noise has the label −1.

    A core row has at least `min_samples` rows, itself included, within the Euclidean distance
    `eps`. The columns are not scaled.

    >>> dbscan([[0], [1], [5], [8], [9]], eps=1, min_samples=2).labels
    [0, 0, -1, 1, 1]
    """
    check_number("eps", eps, 0, strictly=True)
    check_whole("min_samples", min_samples, 1)
    points = checked_rows(rows)
    if len(points) > MAX_ROWS:
        raise InputError(
            f"DBSCAN takes at most {MAX_ROWS:,} rows, not {len(points):,}: run it on a sample"
        )
    return plain.dbscan(points, float(eps), int(min_samples))
