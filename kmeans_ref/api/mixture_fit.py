"""These are the stages of `gaussian_mixture`: cleaning, the search, and the final fit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from kmeans_ref.api.clean_table import CleanTable
from kmeans_ref.api.data import Data
from kmeans_ref.api.progress import Progress
from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.linalg import covariance as sample_covariance
from kmeans_ref.basics.lists import Labels, Matrix, Vector, count_distinct, take, take_columns
from kmeans_ref.basics.scaling import fit_scaling
from kmeans_ref.basics.scaling import scale as scaled
from kmeans_ref.beyond.choose_k import MAX_K, ward_started
from kmeans_ref.beyond.choose_mixture import (
    Candidate,
    flag_columns,
    has_enough_rows,
    least_rows,
    scored,
    search,
    simplest_good,
)
from kmeans_ref.beyond.cleaning import Cleaning, clean
from kmeans_ref.beyond.mixture import (
    MAX_ITER,
    Fit,
    floored_cholesky,
    variance_floors,
)
from kmeans_ref.fast.kmeans import bounded_kmeans
from kmeans_ref.fast.mahalanobis import whitened_columns
from kmeans_ref.fast.mixture import quick_e_step, quick_em
from kmeans_ref.fast.ward import quick_ward
from kmeans_ref.kim.mahalanobis import Ellipsoid, fit_ellipsoid
from kmeans_ref.kim.ward import Merge

MAX_MIXTURE_COLUMNS = 200
WHITENED_START = (5, 10)
"""The second initialisation is tried for up to this many components and this many columns."""


@dataclass(frozen=True)
class Step:
    """This records one iteration of the final fit."""

    centers: Matrix
    labels: list[int]
    log_likelihood: float


def clean_for_mixture(data: Data) -> tuple[CleanTable, Cleaning, list[int]]:
    """Clean the table as `auto` does, and also return the rows that have no gross value.

    Nearly equal columns stay, since a mixture can find groups in their difference. Only a column
    that is exactly a linear function of earlier ones is left out, and so are flags.
    """
    cleaning = clean(data.rows, find_twins=False)
    fitted = sorted(cleaning.rows + cleaning.repeats)
    scaling = fit_scaling(take(data.rows, fitted), data.scale)
    data = replace(data, scaling=scaling, points=scaled(data.rows, scaling), limits=cleaning.limits)
    if len(cleaning.columns) > MAX_MIXTURE_COLUMNS:
        raise InputError(
            f"a mixture takes at most {MAX_MIXTURE_COLUMNS} columns, not "
            f"{len(cleaning.columns):,}: pick some with `columns`"
        )
    flags = flag_columns(take(data.rows, cleaning.rows))
    cleaning = replace(cleaning, columns=[j for j in cleaning.columns if j not in flags])
    distinct = take_columns(take(data.points, cleaning.rows), cleaning.columns)
    spanning = fit_ellipsoid(distinct).spanning
    if 0 < len(spanning) < count_distinct(distinct, len(spanning) + 2) - 1:
        cleaning = replace(cleaning, columns=take(cleaning.columns, spanning))
    return CleanTable(data, take(data.points, fitted), cleaning), cleaning, fitted


def run_search(
    rows: Matrix, k: int | None, family: str | None, max_k: int | None, progress: Progress
) -> list[Candidate]:
    """Run the search, with EM started from k-means, which is itself started from Ward's cut.

    k-means cuts across long groups that lie side by side. So the families that can describe those
    are also started from k-means on the whitened rows, where such groups are no longer thin.
    """
    if k and count_distinct(rows, k) < k:
        raise InputError(f"k is {k}, but fewer different rows are left to fit a mixture to")
    p, fits = len(rows[0]), 0

    @cache
    def view(whitened: bool) -> tuple[Matrix, list[Merge]]:
        points = rows
        if whitened:
            factor = floored_cholesky(sample_covariance(rows), variance_floors(rows))
            points = list(zip(*whitened_columns(rows, Ellipsoid([0.0] * p, [*range(p)], factor))))
        return points, quick_ward(points)

    @cache
    def start(k: int, whitened: bool) -> Labels:
        progress("k-means starts", min(k, MAX_K), MAX_K)
        points, tree = view(whitened)
        return ward_started(points, tree, count_distinct(points, k), bounded_kmeans)

    def starts(k: int, name: str) -> list[Labels]:
        twice = name in ("tied", "full") and 1 < k <= WHITENED_START[0] and p <= WHITENED_START[1]
        return [start(k, False), start(k, True)] if twice else [start(k, False)]

    def em(
        rows: Matrix, probabilities: Matrix, name: str, floors: Vector, tolerance: float
    ) -> Iterator[Fit]:
        nonlocal fits
        fits += 1
        progress(f"model {fits}: {name}, k =", len(probabilities[0]), max(k or MAX_K, 1))
        return quick_em(rows, probabilities, name, floors, tolerance)

    return search(rows, starts, em, k, family, max_k)


def chosen_candidate(
    candidates: list[Candidate], rows: Matrix, k: int | None, family: str | None
) -> Candidate:
    """Return the best candidate, or say why there is none."""
    if best := simplest_good(candidates):
        return best
    n, p, name = len(rows), len(rows[0]), family or "equal"
    advice = "use a lower `k`" if k and k > 1 else "use fewer columns"
    advice += ", or a simpler `covariance`" if name != "equal" else ""
    if not has_enough_rows(n, k or 1, p, name):
        raise InputError(
            f"there are too few different rows ({n:,}) for {name} covariance with k = {k or 1} and "
            f"{p} column{'s' * (p > 1)}: {advice}"
        )
    least = least_rows(p, name)
    rows_left = f"fewer than the {least} rows that its covariance needs" if least > 1 else "no row"
    raise InputError(f"a component collapsed, and was left with {rows_left}: {advice}")


def final_fit(
    points: Matrix, chosen: Candidate, floors: Vector, progress: Progress
) -> tuple[Fit, list[Step], str]:
    """Carry the chosen fit on with all the rows. If it then collapses, stop just before that."""
    final = quick_e_step(points, chosen.fit.mixture)

    def step(fit: Fit) -> Step:
        return Step([c.center for c in fit.mixture.components], fit.labels, fit.log_likelihood)

    steps = [step(final)]
    for fit in quick_em(points, final.probabilities, chosen.covariance, floors):
        progress("final fit", len(steps), MAX_ITER)
        if scored(fit, chosen.covariance).collapsed:
            return final, steps, "collapsed"
        final = fit
        steps.append(step(fit))
    return final, steps, "max_iter" if len(steps) > MAX_ITER else "converged"
