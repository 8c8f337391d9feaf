"""Checks for the exercises on feature selection."""

import math

from course import expect, near


def exercise_1(answer):
    """Count the parameters that one feature adds. Each adds the natural logarithm of n to BIC."""
    each = math.log(200)
    expect(not near(answer, each, 0.1), "One feature adds more than one parameter.")
    expect(not near(answer, 4 * each, 0.1), "The last cluster has no coefficients of its own.")
    expect(near(answer, 3 * each, 0.1), "Multiply the new parameters by the natural log of n.")


def exercise_2(answer):
    """Each round scores one subset for each feature that is not selected yet."""
    expect(not near(answer, sum(range(8, 11))), "It takes one more round to find that none helps.")
    expect(near(answer, sum(range(7, 11))), "Add up the candidates of each round.")


def exercise_3(backward):
    """Start with list(range(p)). In each round, score the list without each of its features."""

    def pair(columns):
        return len(columns) - 10 * ({1, 3} <= set(columns))

    def trap(columns):
        return {(0, 1, 2): 5, (1, 2): 4, (0, 1): 3, (0,): 1}.get(tuple(sorted(columns)), 9)

    expect(sorted(backward(4, pair)) == [1, 3], "Stop when no removal lowers the score.")
    expect(len(backward(3, len)) == 1, "Keep removing while it helps, but leave one feature.")
    expect(len(backward(3, lambda _: 0)) == 3, "Remove a feature only if the score falls.")
    expect(sorted(backward(3, trap)) == [0], "Make the best removal, not the first that helps.")
