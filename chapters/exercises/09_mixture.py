"""Checks for the exercises on Gaussian mixtures."""

from course import expect, near


def exercise_1(answer):
    """Multiply each density by its weight, and then divide by the sum of the two products."""
    expect(not near(answer, 6 / 7, 0.006), "You have left out the weights.")
    expect(near(answer, 2 / 3, 0.006), "Divide the second product by the sum of both.")


def exercise_2(answer):
    """Count each value as many times as its responsibility says."""
    expect(not near(answer, 2), "Divide by the sum of the responsibilities, not by 3.")
    expect(near(answer, 3), "Take the mean of the values, weighted by the responsibilities.")


def exercise_3(answer):
    """Which families allow two components to differ in size?"""
    expect(answer != "tied", "Tied components have the same shape and the same size.")
    expect(answer == "spherical", "Round groups need only one variance each.")
