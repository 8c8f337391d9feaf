"""`gaussian_mixture` chooses a mixture on a clean sample, and then fits it to all the rows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from kmeans_ref.api.clean_table import CleanTable, with_means_for_gross_values
from kmeans_ref.api.data import Data, Rows, check_clusters, checked_more, prepare
from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.api.results import Clustering, describe, fields_of
from kmeans_ref.basics.checks import InputError, check_choice, check_whole
from kmeans_ref.basics.linalg import covariance as sample_covariance
from kmeans_ref.basics.linalg import multiply, transpose
from kmeans_ref.basics.lists import Labels, Matrix, Vector, count_distinct, take, take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.scaling import fit_scaling, unscale
from kmeans_ref.basics.scaling import scale as scaled
from kmeans_ref.basics.ties import index_of_max
from kmeans_ref.beyond.choose_k import MAX_K, ward_started
from kmeans_ref.beyond.choose_mixture import (
    Candidate,
    best_of,
    has_enough_rows,
    least_rows,
    scored,
    search,
)
from kmeans_ref.beyond.cleaning import Cleaning, clean, gross_values
from kmeans_ref.beyond.gaussian import ellipsoid_of
from kmeans_ref.beyond.mixture import (
    FAMILIES,
    MAX_ITER,
    Fit,
    Mixture,
    e_step,
    floored_cholesky,
    variance_floors,
)
from kmeans_ref.beyond.outliers import OutlierRule
from kmeans_ref.fast.kmeans import bounded_kmeans
from kmeans_ref.fast.mahalanobis import whitened_columns
from kmeans_ref.fast.mixture import quick_e_step, quick_em
from kmeans_ref.fast.ward import quick_ward
from kmeans_ref.kim.mahalanobis import Ellipsoid, fit_ellipsoid
from kmeans_ref.kim.outliers import QUANTILE
from kmeans_ref.kim.two_stage import DEFAULT_SAMPLE, draw_sample
from kmeans_ref.kim.ward import Merge
from kmeans_ref.mccaffrey.kmeans import Assignment

MAX_MIXTURE_COLUMNS = 200
WHITENED_START = (5, 10)
"""The second initialisation is tried for up to this many components and this many columns."""


@dataclass(frozen=True)
class Score:
    """This scores one model on the sample, in the data's own units. Higher is better."""

    k: int
    covariance: str
    log_likelihood: float
    parameters: int
    bic: float
    icl: float
    collapsed: bool


@dataclass(frozen=True)
class Step:
    """This records one iteration of the final fit, in the data's own units."""

    centers: Matrix
    labels: list[int]
    log_likelihood: float


@dataclass(frozen=True)
class MixtureResult(Clustering):
    """This adds the mixture to a `Clustering`. Each row's label is its most probable component.

    `covariances` are in the data's own units, over the `used` columns. `scores` lists the models
    that were tried on the `sample` of rows. `mixture` is in scaled units.
    """

    covariance: str
    weights: list[float]
    covariances: list[Matrix] = field(repr=False)
    probabilities: list[list[float]] = field(repr=False)
    log_likelihood: float
    scores: list[Score] = field(repr=False)
    sample: list[int] = field(repr=False)
    cleaning: Cleaning = field(repr=False)
    trace: list[Step] = field(repr=False)
    mixture: Mixture = field(repr=False)

    def assign(self, rows: Rows) -> list[int]:
        """Return the most probable component of each new row."""
        checked = checked_more(self.data, rows)
        return list(
            map(index_of_max, probabilities_of(self.data, checked, self.used, self.mixture))
        )

    def _cluster_again(self, points: Matrix, k: int, seed: int) -> Labels:
        try:
            return gaussian_mixture(points, k, self.covariance, scale="none", seed=seed).labels
        except InputError:  # The resample has too few rows, so none of the clusters is found again.
            return [0] * len(points)


def gaussian_mixture(
    rows: Rows,
    k: int | None = None,
    covariance: str | None = None,
    *,
    max_k: int | None = None,
    scale: str = "zscore",
    seed: int = 0,
    quantile: float = QUANTILE,
    cutoff: str = "chi2",
    robust: str | None = None,
    small_cluster: float | None = None,
    columns: Sequence[str] | None = None,
    progress: Progress = quiet,
) -> MixtureResult:
    """Fit a mixture of k normal distributions. `covariance` is one of FAMILIES.

    Whichever of the two is not given is chosen by ICL.

    >>> from kmeans_ref.datasets import load
    >>> result = gaussian_mixture(load("penguins").rows)
    >>> result.k, result.covariance
    (3, 'tied')
    """
    if covariance is not None:
        check_choice("covariance", covariance, FAMILIES)
    if max_k is not None:
        check_whole("max_k", max_k, 1)
    rule = OutlierRule(quantile, robust, small_cluster, seed, cutoff)
    data = prepare(rows, columns, scale)
    if k is not None:
        check_clusters(k, data)
    table, cleaning, fitted = _cleaned(data)
    data, used = table.data, cleaning.columns

    drawn = take(cleaning.rows, draw_sample(len(cleaning.rows), DEFAULT_SAMPLE, Random(seed)))
    sample = take_columns(take(data.points, drawn), used)
    candidates = _search(sample, k, covariance, max_k, progress)
    chosen = _chosen(candidates, sample, k, covariance)

    # Scaling a column by s divides every density by s. We undo that in the reported likelihoods.
    per_row = math.fsum(math.log(data.scaling.spreads[j]) for j in used)
    points, family = take_columns(table.points, used), chosen.covariance
    final, steps, stopped = _final_fit(points, chosen, variance_floors(points), progress)
    probabilities = probabilities_of(data, data.rows, used, final.mixture)
    labels, gross = list(map(index_of_max, probabilities)), {v.row for v in cleaning.gross}
    if gross:
        data = with_means_for_gross_values(table, cleaning, take(labels, fitted), labels)
    means = [component.center for component in final.mixture.components]
    shared = describe(data, Assignment(means, labels), stopped, rule, used)
    shared = replace(shared, outliers=replace(shared.outliers, gross=sorted(gross)))
    return MixtureResult(
        **fields_of(shared),
        covariance=family,
        weights=final.mixture.weights,
        covariances=[_own_covariance(data, used, c) for c in final.mixture.components],
        probabilities=probabilities,
        log_likelihood=final.log_likelihood - len(points) * per_row,
        scores=[_score(candidate, len(sample) * per_row) for candidate in candidates],
        sample=drawn,
        cleaning=cleaning,
        trace=[_own_step(step, shared, fitted, len(points) * per_row) for step in steps],
        mixture=final.mixture,
    )


def probabilities_of(
    data: Data, rows: Matrix, used: list[int], mixture: Mixture
) -> list[list[float]]:
    """Return each row's probability of each component. The rows are in the data's own units.

    A row with a gross value is judged by its other columns, or by the weights if it has no others.
    """
    points = take_columns(scaled(rows, data.scaling), used)
    gross: dict[int, set[int]] = {}
    for value in gross_values(rows, data.limits or {}):
        gross.setdefault(value.row, set()).add(value.column)
    usual = [mixture.components[0].center if i in gross else x for i, x in enumerate(points)]
    found = [list(row) for row in quick_e_step(usual, mixture).probabilities]
    for i, columns in gross.items():
        good = [place for place, j in enumerate(used) if j not in columns]
        margins = []
        for component in mixture.components:
            part = take(component.factor, good)
            matrix = multiply(part, transpose(part)) if good else []
            margins.append(ellipsoid_of(take(component.center, good), matrix))
        fit = e_step([take(points[i], good)], Mixture(mixture.weights, margins))
        found[i] = list(fit.probabilities[0])
    for i, row in enumerate(found):
        if not math.isfinite(math.fsum(row)):
            raise InputError(f"row {i} is too far from the data to measure")
    return found


def _cleaned(data: Data) -> tuple[CleanTable, Cleaning, list[int]]:
    """Clean the table as `auto` does, and also return the rows that have no gross value.

    Nearly equal columns stay, since a mixture can find groups in their difference. Only a column
    that is exactly a linear function of earlier ones is left out.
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
    distinct = take_columns(take(data.points, cleaning.rows), cleaning.columns)
    spanning = fit_ellipsoid(distinct).spanning
    if 0 < len(spanning) < count_distinct(distinct, len(spanning) + 2) - 1:
        cleaning = replace(cleaning, columns=take(cleaning.columns, spanning))
    return CleanTable(data, take(data.points, fitted), cleaning), cleaning, fitted


def _search(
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


def _chosen(
    candidates: list[Candidate], rows: Matrix, k: int | None, family: str | None
) -> Candidate:
    """Return the best candidate, or say why there is none."""
    if best := best_of(candidates):
        return best
    n, p, name = len(rows), len(rows[0]), family or "equal"
    advice = "use a lower `k`" if k and k > 1 else "use fewer columns"
    advice += ", or a simpler `covariance`" if name != "equal" else ""
    if not has_enough_rows(n, k or 1, p, name):
        raise InputError(
            f"{n:,} different rows are too few to estimate {name} covariances in {p} columns"
            f"{f' for {k} components' if k and k > 1 else ''}: {advice}"
        )
    least = least_rows(p, name)
    rows_left = f"fewer than the {least} rows that its covariance needs" if least > 1 else "no row"
    raise InputError(f"a component collapsed, and was left with {rows_left}: {advice}")


def _final_fit(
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


def _score(found: Candidate, shift: float) -> Score:
    return Score(
        found.k,
        found.covariance,
        found.log_likelihood - shift,
        found.parameters,
        found.bic - 2 * shift,
        found.icl - 2 * shift,
        found.collapsed,
    )


def _own_step(step: Step, result: Clustering, fitted: list[int], shift: float) -> Step:
    """Put a step into the data's own units, with every column and every row."""
    centers = [list(center) for center in scaled(result.centers, result.data.scaling)]
    for center, found in zip(centers, step.centers):
        for j, value in zip(result.used, found):
            center[j] = value
    labels = list(result.labels)
    for row, label in zip(fitted, step.labels):
        labels[row] = label
    return Step(unscale(centers, result.data.scaling), labels, step.log_likelihood - shift)


def _own_covariance(data: Data, used: list[int], component: Ellipsoid) -> Matrix:
    """Return L·Lᵀ in the data's own units. An entry too large for a float becomes infinite."""
    matrix = multiply(component.factor, transpose(component.factor))
    units = take(data.scaling.spreads, used)
    return [[x * a * b for x, b in zip(row, units)] for row, a in zip(matrix, units)]
