"""These operations give Beta and F quantiles, and the cutoffs that are exact in a small group."""

from kmeans_ref.basics import beta
from kmeans_ref.beyond import cutoffs
from kmeans_ref.conformance.operations._fields import Fields, Operations


def _exact_cutoffs(quantile: float, n: int, p: int) -> Fields:
    return {
        "own_row": cutoffs.wilks_cutoff(quantile, n, p),
        "new_row": cutoffs.new_row_cutoff(quantile, n, p),
        "wild_row": cutoffs.wild_row_cutoff(n, p),
    }


OPERATIONS: Operations = {
    "beta_cdf": beta.beta_cdf,
    "beta_quantile": beta.beta_quantile,
    "f_quantile": beta.f_quantile,
    "exact_cutoffs": _exact_cutoffs,
}
