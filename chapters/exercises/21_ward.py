"""Checks for chapter 10."""

from course import expect, expect_result, near

from kmeans_ref import ward_linkage


def exercise_1(answer):
    """Price each merge as n_A·n_B / (n_A + n_B) times the squared gap between the two means."""
    expect(not near(answer, [2, 4, 10]), "Those are gaps between means, not rises in ESS.")
    expect(not near(answer, [2, 10, 110]), "Those are running totals. Give each merge's own rise.")
    expect(not near(answer, [2, 8, 50]), "In the last merge each side has two rows, not one.")
    expect(near(answer, [2, 8, 100]), "Give three heights. They must add up to SST, which is 110.")


def exercise_2(answer):
    """First find the price from {0, 2} to {14}, as the text did for {7}. Then merge 7 with 14."""
    expect(not near(answer, 90.25, 0.05), "That is the rise in ESS. Start from plain distances.")
    expect(not near(answer, 50 / 3, 0.02), "That is {0, 2} with {14} alone. One more step.")
    expect(near(answer, 14.5, 0.02), "In the last step A = {7}, B = {14}, and C has two rows.")


def exercise_3(answer):
    """The price of merging the lists a and b is sst(a + b) − sst(a) − sst(b)."""
    for rows in [[0], [2], [7], [14]], [[0, 0], [5, 5], [1, 0], [9, 1], [5, 7], [2, 3]], [[1], [4]]:
        heights = [merge.height for merge in ward_linkage(rows)]
        expect_result(answer([list(row) for row in rows]), heights, rows)
