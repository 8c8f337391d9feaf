"""Checks for chapter 18."""

from course import expect, expect_result, near


def exercise_1(answer):
    """The sample's cut is {0, 2} and {20}. Then run k-means on all seven rows."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give [start, end].")
    expect(near(answer[0], [1, 20]), "Step 3 starts from the means of the sample's two pieces.")
    expect(near(answer[1], [5, 22]), "The first border is at 10.5. Average all rows on each side.")


def exercise_2(answer):
    """The sample misses the cluster with probability 0.995ˢ, which must be 0.01 or less."""
    expect(answer != 918, "Round up: 918 rows fall just short.")
    expect(answer != 200, "200 rows hold one on average, but miss the cluster 37% of the time.")
    expect(answer == 919, "Solve 0.995ˢ = 0.01 with logarithms, and round up.")


def exercise_3(answer):
    """For one sample, k is mojena_k(ward_linkage(take(rows, sample)))."""
    rows = [[x + i, y] for x, y in [(0, 0), (100, 0), (50, 87)] for i in range(10)]
    two, other_two, three = range(20), range(10, 30), range(30)
    for samples, right, ks in (
        ([three, two, other_two], 2, "3, 2 and 2"),
        ([two, three, three], 3, "2, 3 and 3"),
        ([three, two], 2, "3 and 2"),
    ):
        expect_result(answer(rows, list(map(list, samples))), right, f"samples that give {ks}")
