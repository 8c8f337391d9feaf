"""Checks for chapter 20."""

from course import expect, expect_result, near

from kmeans_ref import automated_kmeans
from kmeans_ref.datasets import load


def _searches():
    for name, scale in ("iris", "none"), ("iris", "minmax"), ("wine", "minmax"):
        result = automated_kmeans(load(name).rows, scale=scale, paper=True)
        yield f"{name} with scale={scale!r}", result


def exercise_1(answer):
    """Each clean row is flagged with probability 1 − q, and the default q is 0.975."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [count, quantile].")
    expect(near(answer[0], 500), "The count is 20,000 × (1 − 0.975).")
    expect(near(answer[1], 0.99995), "Solve 20,000 × (1 − q) = 1 for q.")


def exercise_2(answer):
    """steps[0] is the first pair, which faced no bar. For steps[1] the bar is just 0.05."""
    for name, result in _searches():
        aris = [step.ari for step in result.steps[1:]]
        right = [ari - max(0.05, before / 2) for before, ari in zip([0, *aris], aris)]
        expect_result(answer(result), right, name)


def exercise_3(answer):
    """A round's outliers are step.clustering.local_outliers, each with a .row. Try sets."""
    for name, result in _searches():
        rounds = [[o.row for o in step.clustering.local_outliers] for step in result.steps]
        right = [row for row in sorted(rounds[0]) if all(row in rows for rows in rounds)]
        expect_result(answer(result), right, name)
