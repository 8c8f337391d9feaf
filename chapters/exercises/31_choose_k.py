"""Checks for chapter 17."""

from course import expect, expect_result, near


def exercise_1(answer):
    """The mean height is 10. The standard deviation of the seven heights divides by 6."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [bar, k].")
    expect(not near(answer[0], 27.17, 0.1), "Seven heights: divide their squares by 6, not by 7.")
    expect(near(answer[0], 28.54, 0.06), "The bar is the mean plus 1.25 standard deviations.")
    expect(answer[1] == 2, "k is one more than the number of heights above the bar.")


def exercise_2(answer):
    """The last merge stands (n − 2)/√(n − 1) standard deviations above the mean."""
    expect(answer != 9, "Close: 7/√8 is 2.47.")
    expect(answer == 10, "Find the least n for which (n − 2)/√(n − 1) is above 2.5.")


def exercise_3(answer):
    """To get k clusters, undo the last k − 1 merges: the lowest of those is heights[-(k - 1)]."""
    for heights, most, right in (
        ([1, 1, 1, 2, 2, 28, 35], 5, 3),
        ([0.5, 0.5, 1.5, 1.5, 150], 4, 2),
        ([1, 20, 21, 22, 90, 100], 4, 3),
        ([1, 2, 3, 40, 50, 60], 4, 4),
    ):
        expect_result(answer(heights, most), right, f"{heights} and most = {most}")
