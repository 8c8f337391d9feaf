"""These are the twins of Newton's method and gradient descent in `howe.logistic`."""

from operator import sub

from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.geometry import dot, sum_of_squares
from kmeans_ref.basics.linalg import SingularMatrixError, add_multiple, solve
from kmeans_ref.basics.lists import Labels, Vector
from kmeans_ref.fast.logistic.model import DesignMatrix, Evaluation, evaluate, hessian

NEWTON_STEPS = 100
NEWTON_MAX_WEIGHTS = 300
GRADIENT_STEPS = 10_000

Solution = tuple[Evaluation, int, bool]
"""Where the solver ended, how many steps it took, and whether it converged."""


def newton(design: DesignMatrix, labels: Labels, start: Vector) -> Solution:
    """Repeat the step −H⁻¹·gradient until it is negligible.

    Each step squares the error, so after a step of 1e-5 about 1e-10 of it is left.
    """
    if len(start) > NEWTON_MAX_WEIGHTS:
        raise InputError(
            f"Newton's method takes at most {NEWTON_MAX_WEIGHTS} coefficients, not {len(start):,}: "
            'use `solver="gradient"`, or fewer columns'
        )
    point = evaluate(design, labels, start)
    for steps in range(1, NEWTON_STEPS + 1):
        try:
            step = solve(hessian(design, point), point.gradient)
        except SingularMatrixError:  # every probability has reached 0 or 1
            break
        if (lower := backtrack(design, labels, point, step, point.loss)) is None:
            break
        point = lower
        if max(map(abs, step)) <= 1e-5 * max(1.0, *map(abs, point.weights)):
            return point, steps, True
    return point, steps, False


def gradient_descent(design: DesignMatrix, labels: Labels, start: Vector) -> Solution:
    """Step against the gradient, with the learning rate of Barzilai and Borwein (1988).

    That rate is 1 divided by the curvature along the last step. It works best if the loss may rise
    now and then, so a step need only improve on the highest of the last ten losses.
    """
    point = evaluate(design, labels, start)
    rate, losses = 1.0, [point.loss]
    for steps in range(GRADIENT_STEPS):
        # Measured against the loss, since both fade away together when there is no minimum.
        if max(map(abs, point.gradient)) < 1e-10 * point.loss:
            return point, steps, True
        step = [rate * slope for slope in point.gradient]
        if (lower := backtrack(design, labels, point, step, max(losses[-10:]))) is None:
            break
        moved = list(map(sub, lower.weights, point.weights))
        turned = list(map(sub, lower.gradient, point.gradient))
        if not (dot(moved, turned) > 0 and sum_of_squares(turned) > 0):
            break  # rounding has taken over
        rate = dot(moved, turned) / sum_of_squares(turned)
        point = lower
        losses.append(point.loss)
    return point, steps, False


def backtrack(
    design: DesignMatrix, labels: Labels, point: Evaluation, step: Vector, ceiling: float
) -> Evaluation | None:
    """Halve the step until the loss falls far enough below `ceiling` (Armijo's rule)."""
    promised = dot(point.gradient, step)
    if not (promised >= 0 and max(map(abs, step)) < 1e100):
        return None
    for halvings in range(60):
        share = 0.5**halvings
        trial = evaluate(design, labels, add_multiple(point.weights, -share, step))
        if trial.loss <= ceiling * (1 + 1e-12) - 1e-4 * share * promised:  # 1e-12 is for rounding
            return trial
    return None


SOLVERS = {"newton": newton, "gradient": gradient_descent}
