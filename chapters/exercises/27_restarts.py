"""These are the checks for the exercises on restarts."""

from course import expect, expect_result, matches


def exercise_1(answer):
    """All r runs fail with probability 0.95 to the power r. How small must that be?"""
    expect(
        not matches(answer, "566a59a00cf4"),
        "Twenty runs succeed once on average, but all fail 36% of the time.",
    )
    expect(
        not matches(answer, "6208ef0f7750", decimals=0),
        "The number of restarts is whole, and must reach the probability.",
    )
    expect(
        matches(answer, "9ba5e5b8c481"),
        "Find the least whole r for which all runs fail with probability 0.05 or less.",
    )


def exercise_2(answer):
    """Take the six clusters, and split one of them in two. What happens to the objective?"""
    answer = str(answer[0] if isinstance(answer, list) and len(answer) == 1 else answer).strip("()")
    expect(
        not matches(answer, "d749929fe94b"),
        "Can the best possible objective rise with k, for any data?",
    )
    expect(
        not matches(answer, "fa34b15a4eb8"), "That may be so, but do these two numbers prove it?"
    )
    expect(matches(answer, "0e09991f37ab"), "Give one of the three letters.")


def exercise_3(runs_needed):
    """Keep the lowest objective and a count. Start the count again when a lower one appears."""
    cases = [
        ([9, 7, 9, 7, 5], 2, 4),
        ([8, 8, 3, 3], 2, 2),
        ([6, 6, 4, 6, 4, 5, 4, 4], 3, 7),
        ([5, 2], 1, 1),
    ]
    for objectives, times, right in cases:
        expect_result(runs_needed(objectives, times), right, f"{objectives} and times={times}")
