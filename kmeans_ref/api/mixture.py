"""`gaussian_mixture` chooses a mixture on a clean sample, and then fits it to all the rows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from kmeans_ref.api.clean_table import with_means_for_gross_values
from kmeans_ref.api.data import (
    Data,
    Rows,
    check_clusters,
    checked_more,
    prepare,
    without_gross_columns,
)
from kmeans_ref.api.mixture_fit import (
    Step,
    chosen_candidate,
    clean_for_mixture,
    final_fit,
    run_search,
)
from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.api.results import Clustering, describe, fields_of
from kmeans_ref.basics.checks import InputError, check_choice, check_whole
from kmeans_ref.basics.linalg import multiply, transpose
from kmeans_ref.basics.lists import Labels, Matrix, take, take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.scaling import scale as scaled
from kmeans_ref.basics.scaling import unscale
from kmeans_ref.basics.ties import index_of_max
from kmeans_ref.beyond.choose_mixture import (
    Candidate,
    Score,
)
from kmeans_ref.beyond.cleaning import Cleaning
from kmeans_ref.beyond.gaussian import ellipsoid_of
from kmeans_ref.beyond.mixture import (
    FAMILIES,
    Mixture,
    e_step,
    variance_floors,
)
from kmeans_ref.beyond.screening import OutlierRule
from kmeans_ref.fast.mixture import quick_e_step
from kmeans_ref.kim.mahalanobis import Ellipsoid
from kmeans_ref.kim.outliers import QUANTILE
from kmeans_ref.kim.two_stage import DEFAULT_SAMPLE, draw_sample
from kmeans_ref.mccaffrey.kmeans import Assignment


@dataclass(frozen=True)
class MixtureResult(Clustering):
    """This adds the mixture to a `Clustering`. Each row's label is its most probable component.

    `covariances` are in the data's own units, over the `used` columns. `scores` lists the models
    that were tried on the `sample` of rows, in those units too. `mixture` is in scaled units.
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
    table, cleaning, fitted = clean_for_mixture(data)
    data, used = table.data, cleaning.columns

    drawn = take(cleaning.rows, draw_sample(len(cleaning.rows), DEFAULT_SAMPLE, Random(seed)))
    sample = take_columns(take(data.points, drawn), used)
    candidates = run_search(sample, k, covariance, max_k, progress)
    chosen = chosen_candidate(candidates, sample, k, covariance)

    # Scaling a column by s divides every density by s. We undo that in the reported likelihoods.
    per_row = math.fsum(math.log(data.scaling.spreads[j]) for j in used)
    points, family = take_columns(table.points, used), chosen.covariance
    final, steps, stopped = final_fit(points, chosen, variance_floors(points), progress)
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
    gross = without_gross_columns(data, rows, used)
    usual = [mixture.components[0].center if i in gross else x for i, x in enumerate(points)]
    found = [list(row) for row in quick_e_step(usual, mixture).probabilities]
    for i, good in gross.items():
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
