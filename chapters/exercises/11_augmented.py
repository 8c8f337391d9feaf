"""Checks for the exercises of chapter 22."""

import math

from course import expect, near


def exercise_1(answer):
    """Divide each row's largest probability by its second largest. Average the rows above 1.5."""
    value = answer[0] if isinstance(answer, list) and len(answer) == 1 else answer
    expect(not near(value, 5), "That is the mean of all four rows. One of them is not firm.")
    expect(not near(value, 3.5), "The row 2 is firm: only the top two count, and 0.48/0.30 = 1.6.")
    expect(not near(value, 2.25), "Divide by the number of firm rows.")
    expect(near(value, 3), "The four ratios are 18, 1.6, 3.5 and 1.375. Which rows are firm?")


def exercise_2(band_width):
    """A row is not firm while a + bx lies between −log(ratio) and log(ratio)."""
    found = band_width(2, math.e)
    expect(not near(found, 0.5), "That is half of it: the band reaches both ways from the border.")
    expect(near(found, 1), "With slope 2 and ratio e, the log odds go from −1 to 1 in a width 1.")
    expect(near(band_width(-2, math.e), 1), "A width is positive, whichever way the line slopes.")
    expect(near(band_width(0.5, 1.5), 4 * math.log(1.5)), "Use the natural logarithm of the ratio.")


def exercise_3(loyal_rows):
    """For each row, set its own cluster's probability against the largest of the others."""
    chances = [[0.8, 0.1, 0.1], [0.1, 0.8, 0.1], [0.3, 0.22, 0.48], [0.5, 0.1, 0.4]]
    found = loyal_rows(chances, [0, 0, 2, 0], 1.5)
    expect(isinstance(found, list), "Return a list of row numbers.")
    expect(found != [0, 1, 2], "You kept a row whose favourite is not its own cluster.")
    expect(found != [0], "Compare with the largest of the other probabilities, not their sum.")
    expect(found != [], "No row passed. Leave a row's own cluster out of its rivals.")
    expect(found == [0, 2], f"For {chances}, labels [0, 0, 2, 0] and 1.5, the rows are [0, 2].")
    expect(
        loyal_rows([[0.75, 0.25], [0.125, 0.875]], [0, 1], 3) == [1],
        "Use the ratio that is given, and ask for strictly more than it.",
    )
