"""These functions turn the caller's rows into the checked and scaled points that we cluster."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from kmeans_ref.api.checks import check_k, checked_rows, checked_table, is_frame
from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.basics.scaling import SAFE, Scaling, fit_scaling, scale

Rows = Iterable[Iterable[float]]


@dataclass(frozen=True)
class Data:
    """This holds the checked `rows`, and the `points` that they become when they are scaled."""

    columns: list[str]
    scale: str
    scaling: Scaling
    rows: Matrix = field(repr=False)
    points: Matrix = field(repr=False)


def prepare(rows: Rows, columns: Sequence[str] | None, method: str) -> Data:
    """Check and copy the caller's rows, and scale them by `method`."""
    checked, names = checked_table(rows, columns)
    scaling = fit_scaling(checked, method)
    return Data(names, method, scaling, checked, scale(checked, scaling))


def check_clusters(k: int, data: Data) -> None:
    """Refuse a k above the number of distinct rows, before or after scaling."""
    check_k(k, data.rows)
    try:
        check_k(k, data.points)
    except InputError as error:
        raise InputError(f"{error} once they are scaled: one value dwarfs the others") from None


def scale_more(data: Data, rows: Rows, what: str = "row") -> Matrix:
    """Check further rows in the data's own units, and scale them as the data were scaled.

    From a data frame that has the data's column names, the columns are taken by name.
    """
    if is_frame(frame := cast(Any, rows)):
        by_name = {str(name): name for name in frame.columns}
        if set(data.columns) <= set(by_name):
            rows = frame[[by_name[name] for name in data.columns]]
    checked = checked_rows(rows, what)
    if (width := len(checked[0])) != len(data.columns):
        raise InputError(
            f"each {what} needs length {len(data.columns)}, as in the data, not {width}"
        )
    scaled = scale(checked, data.scaling)
    for i, row in enumerate(scaled):
        if max(map(abs, row)) > 10 * SAFE:
            raise InputError(f"{what} {i} is too far from the data to measure")
    return scaled


def given_centers(data: Data, centers: Rows, k: int) -> Matrix:
    """Check and scale the caller's own initial centroids."""
    scaled = scale_more(data, centers, "starting centre")
    if len(scaled) != k:
        raise InputError(f"k is {k}, so init needs {k} starting centres, not {len(scaled)}")
    return scaled
