"""Checks for chapter 16."""

from course import expect, expect_result, near


def exercise_1(answer):
    """a is the mean distance from 5 to 6 and 10. b is its mean distance to the nearer other one."""
    expect(not near(answer, 0.5), "Leave the row itself out of a: divide by 2, not by 3.")
    expect(not near(answer, 1 / 3, 0.01), "Divide by the larger of a and b.")
    expect(near(answer, 0.25, 0.005), "b is the mean distance to 0 and 2, not the shortest one.")


def exercise_2(answer):
    """Only the ratio SSB/SSW enters the score, and that is share / (1 − share)."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [score, share].")
    expect(near(answer[0], 294, 0.01), "The score is (0.8 / (k − 1)) / (0.2 / (n − k)).")
    expect(near(answer[1], 882 / 1028, 0.001), "Solve (s / 3) / ((1 − s) / 146) = 294 for s.")


def exercise_3(answer):
    """Go through all pairs of rows, and sort their distances into two lists by their labels."""
    for rows, labels, right in (
        ([[0], [1], [4], [5]], [0, 0, 1, 1], 3),
        ([[0], [2], [5], [6], [10], [20]], [0, 0, 1, 1, 1, 2], 0.6),
        ([[0, 0], [9, 12], [3, 4], [9, 14]], [0, 1, 0, 1], 2),
    ):
        expect_result(answer(rows, labels), right, f"{rows} with the labels {labels}")
