"""Checks for chapter 15."""

from course import expect, expect_result, near


def exercise_1(answer):
    """n = 7 and p = 1, so h = 4. Compare the four runs of four neighbours."""
    expect(not near(answer, [7, 2.5]), "The right half, but the variance divides by h − 1.")
    expect(near(answer, [7, 10 / 3], 0.02), "Give [mean, variance] of the tightest four values.")


def exercise_2(answer):
    """One start is clean with probability 0.6⁵. All m starts fail with probability (1 − 0.6⁵)ᵐ."""
    expect(answer != 34, "A start has p + 1 = 5 rows, not 4.")
    expect(answer != 56, "Round up: 56 starts fall just short of 99%.")
    expect(answer == 57, "Find the least whole m with (1 − 0.6⁵)ᵐ ≤ 0.01.")


def exercise_3(answer):
    """h = (n + 2) // 2. Slide a window of h along the sorted values; statistics.variance helps."""
    for values, right in (
        ([30, 0, 11, 13, 10], [10, 11, 13]),
        ([1, 5, 6, 8, 9, 20, 21], [5, 6, 8, 9]),
        ([52, 0, 50, 20, 53, 51], [50, 51, 52, 53]),
    ):
        expect_result(answer(list(values)), right, values)
