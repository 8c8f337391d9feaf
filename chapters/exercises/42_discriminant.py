"""Checks for the exercises of chapter 23."""

import math

from course import expect, near


def exercise_1(answer):
    """Midway between the means, both densities are the same. What else is in Bayes' rule?"""
    expect(not near(answer, 1 / 2, 0.005), "The densities are equal, but the shares are not.")
    expect(not near(answer, 2 / 3, 0.005), "That is the probability of class 1.")
    expect(near(answer, 1 / 3, 0.005), "The densities cancel, which leaves the shares of the rows.")


def exercise_2(answer):
    """Set exp(−x²/2) / 1 equal to exp(−x²/8) / 2, and take logarithms."""
    square = 8 * math.log(2) / 3
    expect(not near(answer, 0, 0.01), "Divide each bell by its standard deviation.")
    expect(not near(answer, square, 0.01), "That is x². Take its root.")
    expect(not near(answer, math.sqrt(2 * square), 0.01), "Divide by √det Σ, here 2 and not 4.")
    expect(near(answer, math.sqrt(square), 0.01), "The logarithms give x²/2 − x²/8 = log 2.")


def exercise_3(inverse_square):
    """Find the means once. For each row, list 1/d² for each mean, and divide by the list's sum."""
    found = inverse_square([[0], [2], [3], [5]], [0, 0, 1, 1])
    expect(isinstance(found, list) and len(found) == 4, "Return one list for each row.")
    expect(near([sum(p) for p in found], [1] * 4), "Each row's probabilities must add up to 1.")
    expect(not near(found[1], [2 / 3, 1 / 3]), "Square the distances.")
    expect(near(found[1], [0.8, 0.2]), "At distances 1 and 2, the probabilities are 0.8 and 0.2.")
    try:
        found = inverse_square([[0, 0], [2, 0], [3, 4], [0, -5]], [0, 0, 1, 2])
    except ZeroDivisionError:
        expect(False, "A row that lies on a mean has d = 0. Give it 1 there, and 0 elsewhere.")
    expect(near(found[0], [25 / 27, 1 / 27, 1 / 27]), "Allow any number of columns and clusters.")
    expect(near(found[2], [0, 1, 0]), "A row that lies on a mean gets 1 there, and 0 elsewhere.")
