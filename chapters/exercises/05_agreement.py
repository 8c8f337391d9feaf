"""Checks for chapter 9."""

from course import expect, expect_result, near


def exercise_1(answer):
    """There are 10 pairs, and each partition joins 4. List them, to see which both join."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [rand, ari].")
    expect(not near(answer[0], 0.8), "That counts equal labels. The Rand index counts pairs.")
    expect(near(answer[0], 0.6), "Count the pairs that both join, and those that neither joins.")
    expect(near(answer[1], 1 / 6, 0.005), "For the ARI, chance is 4·4/10 and the best is 4.")


def exercise_2(answer):
    """By majority both clusters are cats. For the matching, try both ways round."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [majority, matched].")
    expect(
        near(answer[0], 0.7), "By majority, add each cluster's largest count, and divide by 100."
    )
    expect(near(answer[1], 0.6), "By matching, one of the two clusters has to be the dogs.")


def exercise_3(answer):
    """itertools.combinations(range(n), 2) lists the pairs. Make a set of those that each joins."""
    for a, b, right in (
        ([0, 0, 0, 1, 1, 1], [0, 0, 1, 1, 2, 2], 2 / 7),
        ([0, 0, 1, 1], [5, 5, 3, 3], 1),
        ([0, 0, 1, 1], [0, 1, 0, 1], 0),
    ):
        expect_result(answer(a, b), right, f"{a} and {b}")
