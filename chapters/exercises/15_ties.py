"""These are the checks for the exercises on ties."""

from course import expect, expect_result, matches


def exercise_1(answer):
    """Which values agree with the smallest to ten digits? Indices count from 0."""
    expect(
        not matches(answer, "8291fe5714d2"),
        "That is the exact minimum. Does an earlier value tie with it?",
    )
    expect(
        not matches(answer, "272b954865e8"),
        "Count the digits in which that value agrees with the smallest.",
    )
    expect(
        matches(answer, "2a05d3b7c73b"),
        "Give the lowest index, counting from 0, whose value ties with the smallest.",
    )


def exercise_2(answer):
    """By how much can two such distances differ? Where does a tie go?"""
    answer = str(answer[0] if isinstance(answer, list) and len(answer) == 1 else answer).strip("()")
    expect(
        not matches(answer, "d749929fe94b"),
        "Compare the differences between the distances with the tolerance.",
    )
    expect(not matches(answer, "0e09991f37ab"), "Which centroid wins a tie?")
    expect(matches(answer, "fa34b15a4eb8"), "Give one of the three letters.")


def exercise_3(all_smallest):
    """A value ties with the smallest if it does not exceed the smallest."""
    cases = [
        ([3, 1, 2, 1], [1, 3]),
        ([0.2 - 0.1, 0.5, 0.3 - 0.2], [0, 2]),
        ([2e-12, 1e-12, 3e-12], [1]),
        ([-2, 0, -2], [0, 2]),
    ]
    for values, right in cases:
        found = all_smallest(values)
        expect(isinstance(found, list), "Return a list of indices.")
        expect_result(sorted(found), right, values)
