"""These operations run the MCD and the MVE, step by step and whole."""

from kmeans_ref.basics.lists import Matrix, take
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.robust import consistency_factor, robust_ellipsoid
from kmeans_ref.beyond.robust.halves import central_rows, elemental_fits, half_size
from kmeans_ref.beyond.robust.mcd import (
    _search,
    concentrate,
    concentration_step,
    minimum_covariance_determinant,
)
from kmeans_ref.beyond.robust.mve import covering, minimum_volume_ellipsoid
from kmeans_ref.conformance.operations._fields import Fields, Operations, ellipsoid_fields, pick
from kmeans_ref.conformance.operations.guards import _outliers
from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.kim.mahalanobis import fit_ellipsoid


def _concentration_step(rows: Matrix, subset: list[int], h: int) -> list[int]:
    return concentration_step(rows, fit_ellipsoid(take(rows, subset)), h).rows


def _mcd(rows: Matrix, seed: int) -> Fields:
    half = minimum_covariance_determinant(rows, Random(seed), quick_distances)
    return {"half": half.rows, **pick(half.ellipsoid, "center log_det")}


def _elemental_fits(rows: Matrix, count: int, seed: int) -> list[Fields]:
    return [pick(fit, "center log_det") for fit in elemental_fits(rows, count, Random(seed))]


def _concentrate(rows: Matrix, subset: list[int], h: int, steps: int) -> list[int]:
    return concentrate(rows, fit_ellipsoid(take(rows, subset)), h, steps).rows


def _mcd_search(rows: Matrix, h: int, starts: int, seed: int) -> list[list[int]]:
    return [half.rows for half in _search(rows, h, starts, Random(seed), quick_distances)]


def _covering(rows: Matrix, subset: list[int], h: int) -> Fields:
    return ellipsoid_fields(
        rows, covering(rows, fit_ellipsoid(take(rows, subset)), h, quick_distances)
    )


OPERATIONS: Operations = {
    "half_size": half_size,
    "central_rows": central_rows,
    "concentration_step": _concentration_step,
    "mcd": _mcd,
    "mve": lambda rows, seed: ellipsoid_fields(
        rows, minimum_volume_ellipsoid(rows, Random(seed), quick_distances)
    ),
    "consistency_factor": consistency_factor,
    "robust_ellipsoid": lambda rows, robust, seed: ellipsoid_fields(
        rows, robust_ellipsoid(rows, robust, seed, quick_distances)
    ),
    "robust_outliers": _outliers,
    "elemental_fits": _elemental_fits,
    "concentrate": _concentrate,
    "mcd_search": _mcd_search,
    "covering": _covering,
}
