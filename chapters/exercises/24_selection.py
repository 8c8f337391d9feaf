"""Checks for chapter 19."""

from course import expect, expect_result, near


def exercise_1(answer):
    """Each ARI must reach 0.05, and half of the one before it. The first failure ends it all."""
    expect(answer != 4, "The search does not go on after a column has failed.")
    expect(answer != 5, "All are above 0.05, but there is a second test.")
    expect(answer == 3, "The bars are 0.05, then half of 0.60, then half of 0.32, and so on.")


def exercise_2(answer):
    """Take the fourth root of 0.05."""
    expect(not near(answer, 0.473, 0.002), "That is 1 − 2e. Go on to e.")
    expect(near(answer, 0.2636, 0.001), "Solve 1 − 2e = 0.05 ** 0.25.")


def exercise_3(answer):
    """Work out both tests for each round, and join them by `and` or by `or`."""
    for aris, by_article, by_program in (
        ([0.6, 0.32, 0.17, 0.08, 0.07], 3, 5),
        ([0.04, 0.9], 0, 0),
        ([0.5, 0.06, 0.04, 0.01, 0.3], 1, 3),
        ([0.3, 0.3], 2, 2),
    ):
        for both, right in (False, by_article), (True, by_program):
            expect_result(answer(aris, both), right, f"{aris} with both={both}")
