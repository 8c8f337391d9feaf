"""This twin of `howe.logistic` preconditions the features, works by column, and remembers its fits.

It minimises the same loss. Labels run from 0 up, and every class has at least one row.
"""

import math
from dataclasses import dataclass, field, replace
from operator import truediv

from kmeans_ref.basics.checks import check_choice, check_number
from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import transpose
from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.fast.logistic.model import Evaluation, combine, per_class, softmax_by_class
from kmeans_ref.fast.logistic.precondition import precondition
from kmeans_ref.fast.logistic.solvers import SOLVERS
from kmeans_ref.howe.logistic import PENALTY, loss, newton, probabilities

CANCELLATION = 1e7  # Terms this many times the loss leave it only nine good digits.
MEMORY = 1_000_000  # The known fits are forgotten once they hold this many labels.


@dataclass(frozen=True)
class LogisticFit:
    """A fit holds β for each class but the last, and each class's probability at each row."""

    coefficients: list[list[float]]
    by_class: list[list[float]] = field(repr=False)
    loss: float
    steps: int
    converged: bool

    def probabilities(self, at: Matrix | None = None) -> Matrix:
        """Return each class's probability at the fitted rows, or `at` other points."""
        if at is None:
            return self.by_class
        features = [[1.0] * len(at), *zip(*at)]
        scores = [combine(features, beta) for beta in self.coefficients]
        return softmax_by_class([*scores, [0.0] * len(at)])[0]


KnownFits = dict[tuple[int, ...], LogisticFit]


def fit_logistic(
    rows: Matrix, labels: Labels, penalty: float = PENALTY, solver: str = "newton"
) -> LogisticFit:
    """Fit the model to two or more classes. Separable classes need a penalty to converge.

    With no columns and no penalty, the intercept is the log odds, here log(3/1):

    >>> round(fit_logistic([[], [], [], []], [0, 0, 0, 1], penalty=0).coefficients[0][0], 4)
    1.0986
    """
    return Regression(rows, penalty, solver).fit(labels)


def check_regression(penalty: float, solver: str) -> None:
    """Refuse a penalty or a solver that cannot be used."""
    check_number("penalty", penalty, 0, 1e100)
    check_choice("solver", solver, SOLVERS)


class Regression:
    """This fits any number of labellings of the same rows, and each labelling only once.

    Regressions with the same rows and settings may share the fits that are `known`.
    """

    def __init__(
        self,
        rows: Matrix,
        penalty: float = PENALTY,
        solver: str = "newton",
        known: KnownFits | None = None,
    ) -> None:
        check_regression(penalty, solver)
        self._design, self._basis = precondition(rows, penalty)
        self._solve = SOLVERS[solver]
        self._rows, self._penalty = rows, penalty
        self._may_refit = solver == "newton" and penalty > 0
        self._known = {} if known is None else known
        self.unconverged = 0

    def fit(self, labels: Labels) -> LogisticFit:
        """Return the fit of these labels."""
        key = tuple(labels)
        if (fit := self._known.get(key)) is None:
            width = len(self._basis)
            point, steps, converged = self._solve(self._design, key, [0.0] * (max(key) * width))
            betas = [combine(self._basis, weights) for weights in per_class(point.weights, width)]
            if len(self._known) * len(key) > MEMORY:
                self._known.clear()
            fit = LogisticFit(betas, point.probabilities, point.loss, steps, converged)
            if self._may_refit and (not converged or self._has_lost_digits(point)):
                fit = self._plain_fit(labels) or replace(fit, converged=False)
            self._known[key] = fit
        self.unconverged += not fit.converged
        return fit

    def _has_lost_digits(self, point: Evaluation) -> bool:
        """Return whether the penalty is a small difference of huge terms.

        That happens when one wild value sets its column's scale, and the other rows set the fit.
        """
        size = 0.0
        for weights in per_class(list(map(abs, point.weights)), len(self._basis)):
            size += dot(weights, [dot(map(abs, row), weights) for row in self._design.penalty])
        return size > CANCELLATION * point.loss

    def _plain_fit(self, labels: Labels) -> LogisticFit | None:
        """Return the fit of the plain method, which mixes no columns, if that converges."""
        fit = newton(self._rows, labels, self._penalty)
        if not fit.converged:
            return None
        betas = [list(beta) for beta in fit.coefficients]
        by_class = transpose([probabilities(row, betas) for row in self._rows])
        least = loss(self._rows, labels, betas, self._penalty)
        return LogisticFit(betas, by_class, least, fit.steps, True)

    def multinomial(self, labels: Labels, at: Matrix | None = None) -> Matrix:
        """Return each row's probabilities by equation 5, or those `at` other points."""
        return transpose(self.fit(labels).probabilities(at))

    def one_vs_rest(self, labels: Labels, at: Matrix | None = None) -> Matrix:
        """Return the same from one two-class fit for each class, divided by their sum."""
        fits = [self.fit([int(label != c) for label in labels]) for c in range(max(labels) + 1)]
        chances = [fit.probabilities(at)[0] for fit in fits]
        totals = [math.fsum(row) or 1.0 for row in zip(*chances)]
        return transpose([list(map(truediv, by_row, totals)) for by_row in chances])
