"""These operations fit a Gaussian mixture by EM, and score it."""

from itertools import islice
from typing import Any

from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.beyond import mixture
from kmeans_ref.beyond.choose_mixture import scored
from kmeans_ref.conformance.operations._fields import (
    Fields,
    Operations,
    pick,
)
from kmeans_ref.kim.mahalanobis import Ellipsoid


def _model(fitted: mixture.Mixture) -> Fields:
    return {
        "weights": fitted.weights,
        "means": [component.center for component in fitted.components],
        "factors": [component.factor for component in fitted.components],
    }


def _e_step(rows: Matrix, weights: list[float], means: Matrix, factors: list[Any]) -> Fields:
    columns = list(range(len(rows[0])))
    components = [Ellipsoid(list(m), columns, factor) for m, factor in zip(means, factors)]
    fit = mixture.e_step(rows, mixture.Mixture(weights, components))
    return pick(fit, "probabilities log_likelihood labels")


def _iterations(rows: Matrix, labels: Labels, family: str, iterations: int) -> list[mixture.Fit]:
    floors = mixture.variance_floors(rows)
    fits = mixture.em(rows, mixture.certain(labels), family, floors, tolerance=-float("inf"))
    return list(islice(fits, iterations))


def _em(**arguments: Any) -> Fields:
    fits = _iterations(**arguments)
    trace = [{**_model(fit.mixture), "log_likelihood": fit.log_likelihood} for fit in fits]
    return {"trace": trace, "labels": fits[-1].labels}


def _icl(family: str, **arguments: Any) -> Fields:
    candidate = scored(_iterations(family=family, **arguments)[-1], family)
    return pick(candidate, "parameters bic icl collapsed")


OPERATIONS: Operations = {
    "variance_floors": mixture.variance_floors,
    "m_step": lambda **given: _model(mixture.m_step(**given)),
    "e_step": _e_step,
    "em": _em,
    "icl": _icl,
}
