"""These generators make inputs for the Beta and F distributions, and for the exact cutoffs."""

from kmeans_ref.conformance.fresh.draw import Draw, Fields, Generators


def _shape(d: Draw) -> float:
    return d.pick(0.5, 1, 2, d.whole(1, 20) / 2, d.whole(1, 20) / 2, d.whole(10, 500))


def _probability(d: Draw) -> float:
    return d.pick(1e-6, 0.5, 0.975, 0.9999, d.whole(1, 999) / 1000, d.whole(1, 999) / 1000)


def _beta_cdf(d: Draw) -> Fields:
    a, b = _shape(d), _shape(d)
    x = d.pick(0, 1, -0.5, 1.5, (a + 1) / (a + b + 2), a / (a + b), *[_probability(d)] * 4)
    return {"x": x, "a": a, "b": b}


def _f_quantile(d: Draw) -> Fields:
    return {
        "probability": _probability(d),
        "numerator": 2 * _shape(d),
        "denominator": 2 * _shape(d),
    }


def _exact_cutoffs(d: Draw) -> Fields:
    p = d.size(1, 10)
    return {"quantile": _probability(d), "n": p + d.size(2, 500 if d.large else 30), "p": p}


GENERATORS: Generators = {
    "beta_cdf": _beta_cdf,
    "beta_quantile": lambda d: {"probability": _probability(d), "a": _shape(d), "b": _shape(d)},
    "f_quantile": _f_quantile,
    "exact_cutoffs": _exact_cutoffs,
}
