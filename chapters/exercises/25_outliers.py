"""Checks for chapter 14."""

from course import expect, expect_result, near


def exercise_1(answer):
    """The mean is 1. Add the nine squared deviations, and divide by n − 1."""
    expect(not near(answer, 8**0.5, 0.01), "The variance divides by n − 1 = 8, not by 9.")
    expect(not near(answer, 3), "Measure from the mean, which is 1 and not 0.")
    expect(near(answer, 8 / 3, 0.01), "Divide the 9's distance from the mean by the deviation.")


def exercise_2(answer):
    """Find 3% of all the rows, and a quarter of the median size. The lower is the limit."""
    expect(answer not in ([28, 12], [12, 28]), "Those are under 3%. Is there a second condition?")
    expect(near(answer, [12]), "Give a list. A small cluster must be under both limits.")


def exercise_3(answer):
    """Keep a list of the row numbers that are left. distance_test flags positions in that list."""
    ordinary = [[0], [1]] * 4
    for rows, right in (
        ([[900], *ordinary, [9]], [0, 9]),
        ([*ordinary[:7], [9], [9]], []),
        ([*ordinary, [40], [5], [1000]], [8, 9, 10]),
    ):
        expect_result(answer(list(rows)), right, rows)
