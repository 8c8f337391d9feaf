"""These twins of the loss, gradient and Hessian in `howe.logistic` work on whole columns."""

import math
from dataclasses import dataclass
from itertools import chain
from operator import add, mul, sub, truediv

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import add_multiple, symmetric
from kmeans_ref.basics.lists import Labels, Matrix, Vector
from kmeans_ref.howe.logistic import penalized


@dataclass(frozen=True)
class DesignMatrix:
    """This holds the features by column, and the matrix P that makes the penalty ½·βᵀPβ."""

    features: Matrix
    penalty: Matrix


@dataclass(frozen=True)
class Evaluation:
    """This is the model at one value of `weights`, which lists the βs one after another."""

    weights: list[float]
    probabilities: list[list[float]]
    loss: float
    gradient: list[float]


def softmax_by_class(scores: Matrix) -> tuple[list[list[float]], list[float]]:
    """Return each class's probability at each row, and each row's log Σ exp(score).

    >>> softmax_by_class([[1000.0, 0.0], [0.0, 0.0]])[0]
    [[1.0, 0.5], [0.0, 0.5]]
    """
    highest = list(map(max, zip(*scores)))
    powers = [list(map(math.exp, map(sub, score, highest))) for score in scores]
    totals = list(map(math.fsum, zip(*powers)))
    probabilities = [list(map(truediv, power, totals)) for power in powers]
    return probabilities, list(map(add, highest, map(math.log, totals)))


def combine(columns: Matrix, weights: Vector) -> list[float]:
    """Return Σ weight·column."""
    total = [weights[0] * x for x in columns[0]]
    for weight, column in zip(weights[1:], columns[1:]):
        total = add_multiple(total, weight, column)
    return total


def per_class(weights: Vector, width: int) -> list[Vector]:
    """Split the weights into the β of each class but the last."""
    return [weights[start : start + width] for start in range(0, len(weights), width)]


def evaluate(design: DesignMatrix, labels: Labels, weights: Vector) -> Evaluation:
    """Return the probabilities, the loss and the gradient, which share most of their work."""
    betas = per_class(weights, len(design.features))
    scores = [*(combine(design.features, beta) for beta in betas), [0.0] * len(labels)]
    probabilities, log_totals = softmax_by_class(scores)
    loss = math.fsum([total - scores[c][i] for i, (c, total) in enumerate(zip(labels, log_totals))])
    gradient = []
    for c, (beta, centred) in enumerate(zip(betas, penalized(betas))):
        pulls = [dot(row, centred) for row in design.penalty]
        errors = [p - (label == c) for p, label in zip(probabilities[c], labels)]
        loss += dot(pulls, beta) / 2  # Summed over c, β·(β − mean) equals ‖β − mean‖².
        gradient += [dot(errors, feature) + pull for feature, pull in zip(design.features, pulls)]
    return Evaluation(list(weights), probabilities, loss, gradient)


def hessian(design: DesignMatrix, point: Evaluation) -> list[list[float]]:
    """Return the second derivatives of the loss.

    The block of classes c and d is Xᵀ·diag(p_c·(δ − p_d))·X, plus the penalty's share of P.
    """
    free = point.probabilities[:-1]
    centring = 1 / len(point.probabilities) if len(free) > 1 else 0.0
    lower: list[list[float]] = []
    for c, p_c in enumerate(free):
        blocks = [
            _weighted_products(design.features, [-a * b for a, b in zip(p_c, p_d)])
            for p_d in free[:c]
        ]
        own = _weighted_products(design.features, [p * (1 - p) for p in p_c])
        blocks = [_add(block, -centring, design.penalty) for block in blocks]
        blocks.append(_add(own, 1 - centring, design.penalty))
        lower += [list(chain.from_iterable(rows)) for rows in zip(*blocks)]
    return symmetric(lower)


def _add(a: Matrix, factor: float, b: Matrix) -> list[list[float]]:
    return [add_multiple(row, factor, other) for row, other in zip(a, b)]


def _weighted_products(features: Matrix, weights: Vector) -> list[list[float]]:
    """Return Xᵀ·diag(weights)·X."""
    weighted = [list(map(mul, weights, feature)) for feature in features]
    return symmetric([[dot(a, b) for b in features[: i + 1]] for i, a in enumerate(weighted)])
