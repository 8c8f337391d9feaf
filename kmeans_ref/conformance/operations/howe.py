"""These operations run the plain functions of `howe/`."""

from dataclasses import asdict
from functools import partial
from typing import Any

from kmeans_ref.basics import agreement
from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.conformance.operations._fields import Fields, Operations, pick
from kmeans_ref.fast.logistic import check_regression, fit_logistic
from kmeans_ref.howe import logistic
from kmeans_ref.howe.augmented import Classifier, augment, firm_means, firm_rows


def _firm(rows: Matrix, labels: Labels, probabilities: Matrix, ratio: float) -> Fields:
    firm = firm_rows(rows, labels, lambda *_: probabilities, ratio)
    return {"firm": firm, "means": firm_means(rows, labels, firm)}


_LARGE = 1e4
"""Beyond this, dependent columns can round the plain Hessian to singular. The twin copes."""


def _fit(rows: Matrix, labels: Labels, penalty: float) -> logistic.Fit:
    if all(abs(x) <= _LARGE for row in rows for x in row):
        return logistic.newton(rows, labels, penalty)
    fit = fit_logistic(rows, labels, penalty)
    return logistic.Fit(fit.coefficients, fit.steps, fit.converged)


def _logistic(rows: Matrix, labels: Labels, penalty: float) -> Fields:
    check_regression(penalty, "newton")
    fit = _fit(rows, labels, penalty)
    loss = logistic.loss(rows, labels, fit.coefficients, penalty)
    return {**pick(fit, "converged coefficients"), "loss": loss}


def _derivatives(rows: Matrix, labels: Labels, coefficients: Matrix, penalty: float) -> Fields:
    return {
        "loss": logistic.loss(rows, labels, coefficients, penalty),
        "gradient": logistic.gradient(rows, labels, coefficients, penalty),
        "hessian": logistic.hessian(rows, coefficients, penalty),
    }


def _classifier(name: str, penalty: float) -> Classifier:
    method = {"ovr": logistic.one_vs_rest, "multinomial": logistic.multinomial}[name]
    return partial(method, fit=partial(_fit, penalty=penalty))


def _augment(classifier: str, penalty: float, **arguments: Any) -> Fields:
    run = augment(classifier=_classifier(classifier, penalty), **arguments)
    return {
        "trace": list(map(asdict, run.trace)),
        **pick(run, "stopped period"),
        **asdict(run.final),
    }


OPERATIONS: Operations = {
    "logistic": _logistic,
    "firm": _firm,
    "accuracy": lambda truth, labels: {
        "majority": agreement.majority_accuracy(truth, labels),
        "matched": agreement.matched_accuracy(truth, labels),
    },
    "logistic_derivatives": _derivatives,
    "probabilities": lambda rows, labels, classifier, penalty: _classifier(classifier, penalty)(
        rows, labels
    ),
    "augment": _augment,
}
