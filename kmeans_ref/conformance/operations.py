"""Each operation of the specification calls the package, and names the fields of the answer.

A trace comes first in its answer, so that the first difference found is in the earliest iteration
that went wrong.
"""

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from kmeans_ref.api.augmented import augmented_kmeans, make_classifier
from kmeans_ref.api.automated import automated_kmeans, checked_sample_size, run_vote
from kmeans_ref.api.checks import checked_rows
from kmeans_ref.api.clustering import cluster
from kmeans_ref.api.outliers import Outliers
from kmeans_ref.api.results import Clustering
from kmeans_ref.api.ward import ward_linkage
from kmeans_ref.basics import agreement, chi2, geometry, linalg, scaling, ties
from kmeans_ref.basics.checks import InputError, check_choice
from kmeans_ref.basics.geometry import DISTANCES
from kmeans_ref.basics.lists import Labels, Matrix, Vector, take
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond import scores
from kmeans_ref.beyond.hinov import hinov
from kmeans_ref.beyond.outliers import OutlierRule
from kmeans_ref.beyond.robust import consistency_factor, robust_ellipsoid
from kmeans_ref.beyond.robust.halves import NoRobustFit, central_rows, half_size
from kmeans_ref.beyond.robust.mcd import concentration_step, minimum_covariance_determinant
from kmeans_ref.beyond.robust.mve import minimum_volume_ellipsoid
from kmeans_ref.fast.logistic import fit_logistic
from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.howe.augmented import firm_means, firm_rows
from kmeans_ref.kim import selection
from kmeans_ref.kim.mahalanobis import Ellipsoid, fit_ellipsoid, mahalanobis_distances
from kmeans_ref.kim.mojena import mojena_k, mojena_threshold
from kmeans_ref.kim.two_stage import draw_sample
from kmeans_ref.kim.ward import cut
from kmeans_ref.mccaffrey import kmeans
from kmeans_ref.mccaffrey.seeding import kmeans_plus_plus, random_partition

Fields = dict[str, Any]


def answer(op: str, arguments: Fields) -> Fields:
    """Return the reply to a request, without its id.

    >>> answer("mean", {"rows": [[1, 2], [3, 6]]})
    {'output': {'value': [2.0, 4.0]}}
    """
    if op not in OPERATIONS:
        return {"not_implemented": True}
    try:
        found = OPERATIONS[op](**arguments)
    except InputError as error:
        kinds = {linalg.SingularMatrixError: "singular_matrix", NoRobustFit: "no_robust_fit"}
        return {"error": kinds.get(type(error), "invalid_input"), "message": str(error)}
    return {"output": found if isinstance(found, dict) else {"value": found}}


def _pick(record: object, names: str) -> Fields:
    return {name: getattr(record, name) for name in names.split()}


def _draws(draw: Callable[..., float], seed: int, count: int, **limit: int) -> list[float]:
    rng = Random(seed)
    return [draw(rng, **limit) for _ in range(count)]


def _sums_of_squares(rows: Matrix, labels: Labels) -> Fields:
    return {
        "sst": geometry.sst(rows),
        "ssw": geometry.ssw(rows, labels),
        "ssb": geometry.ssb(rows, labels),
        "ssb_sst": geometry.explained_share(rows, labels),
    }


def _order(values: Vector) -> Fields:
    names = ("index_of_min", "index_of_max", "rising", "falling")
    return {name: getattr(ties, name)(values) for name in names}


def _scale(rows: Matrix, scale: str) -> Fields:
    fit = scaling.fit_scaling(checked_rows(rows), scale)
    return {**asdict(fit), "points": scaling.scale(rows, fit)}


def _pass(state: kmeans.Assignment) -> Fields:
    return _pick(state, "center_rows centers labels")


def _assign(rows: Matrix, centers: Matrix, center_rows: list[int] | None, distance: str) -> Fields:
    return _pass(kmeans.assign_leaving_none_empty(rows, centers, DISTANCES[distance], center_rows))


def _update(rows: Matrix, labels: Labels, center: str, distance: str) -> Fields:
    centers, center_rows = kmeans.update_centroids(rows, labels, center, DISTANCES[distance])
    return {"center_rows": center_rows, "centers": centers}


def _clustering(result: Clustering) -> Fields:
    return _pick(result, "stopped labels sizes centers farthest sum_of_squares ssb_sst")


def _cluster(**arguments: Any) -> Fields:
    result = cluster(**arguments)
    trace = list(map(_pass, result.trace))
    return {"trace": trace, "center_rows": result.center_rows, **_clustering(result)}


def _ward_linkage(rows: Matrix, heights: str) -> Fields:
    tree = ward_linkage(rows, heights)
    return {
        "pairs": [[merge.left, merge.right] for merge in tree],
        "heights": [merge.height for merge in tree],
        "sizes": [merge.size for merge in tree],
    }


def _ellipsoid(rows: Matrix, fit: Ellipsoid) -> Fields:
    return {**_pick(fit, "spanning center log_det"), "distances": mahalanobis_distances(rows, fit)}


def _flagged(found: Outliers) -> Fields:
    lists = _pick(found, "local_outliers global_outliers")
    return {name: [asdict(outlier) for outlier in lists[name]] for name in lists}


def _outliers(rows: Matrix, labels: Labels, **rule: Any) -> Fields:
    return _flagged(Outliers(rows, labels, OutlierRule(**rule, wild_rows=False)))


def _mojena(rows: Matrix, heights: str, mojena: float) -> Fields:
    tree = ward_linkage(rows, heights)
    return {"threshold": mojena_threshold(tree, mojena), "k": mojena_k(tree, mojena)}


def _tstep(rows: Matrix, columns: list[int], **options: Any) -> Fields:
    return _pick(CachedTwoStage(rows, **options).run(columns).final, "labels centers")


def _choose_k(rows: Matrix, heights: str, seed: int, k_rule: str, **options: Any) -> Fields:
    vote = run_vote(rows, ward_linkage(rows, heights), Random(seed), k_rule, simple=True, **options)
    return _pick(vote, "scores gap_errors votes structure k")


def _automated(rows: Matrix, **options: Any) -> Fields:
    check_choice("select", options["select"], ("forward", "hinov", "none"))
    result = automated_kmeans(rows, **options)
    kims_rule = replace(result.outliers.rule, wild_rows=False)
    number = result.columns.index
    steps = [
        {
            "columns": list(map(number, step.columns)),
            **_pick(step.clustering, "k sizes ssb_sst"),
            "candidates": [{"column": number(c), "ari": ari} for c, ari in step.candidates.items()],
        }
        for step in result.steps
    ]
    return {
        "sample": result.sample,
        **_pick(result.opening, "constant coded"),
        "pairs": [asdict(pair) for pair in result.opening.pairs],
        "steps": steps,
        "selected": list(map(number, result.selected)),
        "selection_stopped": result.selection_stopped,
        **_pick(result.vote, "scores gap_errors votes structure"),
        "k": result.k,
        **_clustering(result),
        **_flagged(replace(result.outliers, rule=kims_rule)),
    }


def _concentration_step(rows: Matrix, subset: list[int], h: int) -> list[int]:
    return concentration_step(rows, fit_ellipsoid(take(rows, subset)), h).rows


def _mcd(rows: Matrix, seed: int) -> Fields:
    half = minimum_covariance_determinant(rows, Random(seed), quick_distances)
    return {"half": half.rows, **_pick(half.ellipsoid, "center log_det")}


def _classify(rows: Matrix, labels: Labels, classifier: str, penalty: float) -> Matrix:
    return make_classifier(classifier, rows, penalty)[0](rows, labels)


def _firm(rows: Matrix, labels: Labels, probabilities: Matrix, ratio: float) -> Fields:
    firm = firm_rows(rows, labels, lambda *_: probabilities, ratio)
    return {"firm": firm, "means": firm_means(rows, labels, firm)}


def _augmented(**arguments: Any) -> Fields:
    result = augmented_kmeans(**arguments)
    trace = [asdict(step) for step in result.trace]
    return {"trace": trace, **_clustering(result), **_pick(result, "period scatter")}


OPERATIONS: dict[str, Callable[..., Any]] = {
    # Foundations
    "next_int": lambda **given: _draws(Random.next_int, **given),
    "uniform": lambda **given: _draws(Random.uniform, **given),
    "below": lambda **given: _draws(Random.below, **given),
    "sample": lambda seed, n, size: Random(seed).sample(n, size),
    "distance": lambda a, b, distance: DISTANCES[distance](a, b),
    "mean": geometry.mean,
    "standard_deviation": geometry.standard_deviation,
    "sums_of_squares": _sums_of_squares,
    "exceeds": ties.exceeds,
    "order": _order,
    "scale": _scale,
    "covariance": linalg.covariance,
    "cholesky": lambda matrix, most: dict(
        zip(("spanning", "factor"), linalg.spanning_cholesky(matrix, most))
    ),
    "solve": linalg.solve,
    "inverse": linalg.inverse,
    "determinant": linalg.determinant,
    "chi2_cdf": chi2.chi2_cdf,
    "chi2_quantile": chi2.chi2_quantile,
    "rand_index": lambda a, b: agreement.rand_index(a, b),
    "adjusted_rand_index": lambda a, b: agreement.adjusted_rand_index(a, b),
    # McCaffrey
    "random_partition": lambda n, k, seed: random_partition(n, k, Random(seed)),
    "kmeans_plus_plus": lambda rows, k, distance, seed: kmeans_plus_plus(
        rows, k, Random(seed), DISTANCES[distance]
    ),
    "assign": _assign,
    "update": _update,
    "farthest": kmeans.farthest_rows,
    "cluster": _cluster,
    # Kim
    "ward_linkage": _ward_linkage,
    "ward_cut": lambda rows, heights, k: cut(ward_linkage(rows, heights), k),
    "draw_sample": lambda n, size, seed: draw_sample(n, size, Random(seed)),
    "ward_cluster": lambda **given: _cluster(init="ward", **given),
    "ellipsoid": lambda rows: _ellipsoid(rows, fit_ellipsoid(rows)),
    "outliers": _outliers,
    "sample_size": checked_sample_size,
    "mojena": _mojena,
    "tstep": _tstep,
    "silhouette": lambda rows, labels: scores.silhouette(scores.distance_table(rows), labels),
    "calinski": scores.calinski_harabasz,
    "bic": lambda rows, labels: {
        "gaussian": scores.gaussian_bic(rows, labels),
        "mixture": scores.mixture_bic(rows, labels),
        "uniform": scores.uniform_bic(rows),
    },
    "choose_k": _choose_k,
    "reason_to_stop": selection.reason_to_stop,
    "hinov": lambda totals: hinov(dict(enumerate(totals))),
    "automated_kmeans": _automated,
    # Robust
    "half_size": half_size,
    "central_rows": central_rows,
    "concentration_step": _concentration_step,
    "mcd": _mcd,
    "mve": lambda rows, seed: _ellipsoid(
        rows, minimum_volume_ellipsoid(rows, Random(seed), quick_distances)
    ),
    "consistency_factor": consistency_factor,
    "robust_ellipsoid": lambda rows, robust, seed: _ellipsoid(
        rows, robust_ellipsoid(rows, robust, seed, quick_distances)
    ),
    "robust_outliers": _outliers,
    # Howe
    "logistic": lambda **given: _pick(fit_logistic(**given), "coefficients loss"),
    "classify": _classify,
    "firm": _firm,
    "augmented_kmeans": _augmented,
    "accuracy": lambda truth, labels: {
        "majority": agreement.majority_accuracy(truth, labels),
        "matched": agreement.matched_accuracy(truth, labels),
    },
}
