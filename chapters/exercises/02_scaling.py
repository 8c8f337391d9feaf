"""Checks for chapter 3."""

from course import expect, near

from kmeans_ref.basics.geometry import standard_deviation
from kmeans_ref.datasets import load


def exercise_1(answer):
    """The mean is 4. Divide the sum of the squared deviations by n − 1 before taking the root."""
    expect(not near(answer, [0, 0, 0, 1]), "That is min-max scaling.")
    expect(not near(answer, [-0.577] * 3 + [1.732], 0.04), "You divided by n. Use n − 1.")
    expect(not near(answer, [-0.125] * 3 + [0.375], 0.01), "Take the root of the variance.")
    expect(near(answer, [-0.5] * 3 + [1.5], 0.01), "Give four values of (x − mean) / sd.")


def exercise_2(answer):
    """Equal shares mean equal standard deviations. Compute both columns' standard deviations."""
    height, weight = map(standard_deviation, zip(*load("people").rows))
    ratio = weight / height
    expect(not near(answer, ratio**2, 1), "Dividing a column by u divides its SST by u², not u.")
    expect(not near(answer, 1 / ratio, 0.05), "That is units per pound. Turn it over.")
    expect(
        near(answer, ratio, 0.06), "Weight in your unit should have height's standard deviation."
    )


def exercise_3(answer):
    """`zip(*rows)` gives the columns. Take each one's median, then the median distance from it."""
    found = answer([[1, 10], [2, 30], [4, 20], [7, 60], [9, 5000]])
    expect(isinstance(found, list | tuple) and len(found) == 2, "Return (offsets, spreads).")
    expect(near(found[0], [4, 30]), "The offsets should be the medians, one for each column.")
    expect(near(found[1], [3, 20]), "Each spread is the median of |value − the column's median|.")
    expect(near(answer([[5], [5], [8]]), [[5], [1]]), "For 5, 5, 8 the spread is 0: use 1 instead.")
