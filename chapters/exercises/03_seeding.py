"""Checks for chapter 5."""

from course import expect, expect_result, near


def exercise_1(answer):
    """For each row, D is the distance to the nearer of 0 and 9."""
    expect(not near(answer, 4 / 7, 0.005), "The chances go by D², not by D.")
    expect(not near(answer, 25 / 30, 0.005), "5 is nearer to 9 than to 0.")
    expect(near(answer, 16 / 21, 0.005), "Divide the D² of 5 by the total D², for a share of 1.")


def exercise_2(answer):
    """The first pick is always new. The second is new with probability 3/4."""
    expect(not near(answer, 1 / 256, 0.0005), "That is for one given order. Any order will do.")
    expect(
        near(answer, 24 / 256, 0.005), "Multiply the chances that each pick is in a new cluster."
    )


def exercise_3(answer):
    """A row's D is min(math.dist(row, rows[c]) for c in chosen)."""
    for rows, k, right in (
        ([[0], [1], [3], [10]], 3, [0, 3, 2]),
        ([[5, 5], [0, 5], [10, 5], [5, 7], [1, 5]], 4, [0, 1, 2, 3]),
        ([[2], [7]], 1, [0]),
    ):
        expect_result(answer(rows, k), right, f"{rows} and k = {k}")
