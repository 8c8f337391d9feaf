"""Checks for chapter 24."""

import math

from course import expect, near

from kmeans_ref.basics.geometry import average, mean, standard_deviation
from kmeans_ref.basics.rng import Random


def exercise_1(answer):
    """Here s = 3. Solve the formula for d: it is 1.96·s·(1 + J)/(1 − J)."""
    expect(not near(answer, 10.2, 0.06), "s is the sum of the deviations, not of the variances.")
    expect(near(answer, 13.72, 0.06), "Solve 0.4 = (d − 5.88)/(d + 5.88).")


def exercise_2(answer):
    """The Cholesky factor A is [[2, 0], [1, 3]], as in chapter 11. The rows get AᵀA."""
    expect(not near(answer, [[4, 2], [2, 10]]), "That is AAᵀ. The recipe stretches by Aᵀ.")
    expect(near(answer, [[5, 3], [3, 9]]), "AᵀA holds the dot products of the columns of A.")


def exercise_3(answer):
    """For each row, draw an angle with 2π·rng.uniform(), and a distance with rng.normal()."""
    rows = answer(4000, 10, 0.5, Random(0))
    expect(isinstance(rows, list) and len(rows) == 4000, "Return a list of n rows.")
    radii = [math.hypot(x, y) for x, y in rows]
    expect(near(average(radii), 10, 0.05), "The mean distance from the origin must be `radius`.")
    expect(near(standard_deviation(radii), 0.5, 0.03), "The distances must vary by `width`.")
    expect(near(mean(rows), [0, 0], 0.5), "The rows do not go evenly round the whole circle.")
