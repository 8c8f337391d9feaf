"""Checks for the exercises on cleaning a table."""

from course import expect, expect_result, matches


def exercise_1(answer):
    """Find the range of the ten values, and the smallest step between two different ones."""
    expect(not matches(answer, "17cd1110b9cc"), "Remember the allowance for rounding.")
    expect(
        not matches(answer, "c9060988b0b9"), "That is the widest gap allowed. Where does it start?"
    )
    expect(not matches(answer, "220211f3dc66"), "That value is already gross.")
    expect(matches(answer, "880fcbcc6374"), "Measure the gap from the largest of the ten values.")


def exercise_2(answer):
    """Imagine sorting the people by height. Does the other feature then only rise, or only fall?"""
    chosen = sorted(set(answer) - set(" ,()"))
    for wrong, advice in [
        ("0e09991f37ab", "One of your features falls and then rises again as the height grows."),
        (
            "01b5a1c65501",
            "Separating the same groups is not enough. Think of the order within a group.",
        ),
    ]:
        expect(not any(matches(letter, wrong) for letter in chosen), advice)
    expect(
        matches(chosen, "edf87374aa6f"),
        "A twin need not be a straight-line function, and it need not rise with the height.",
    )


def exercise_3(repeats):
    """Keep the rows seen so far in a set. A list cannot go into a set, but a tuple can."""
    for rows, right in [
        ([[1, 2], [3, 4], [1, 2]], [2]),
        ([[5], [5], [7], [5], [7]], [1, 3, 4]),
        ([[1, 2], [2, 1], [1, 3]], []),
    ]:
        found = repeats([list(row) for row in rows])
        if isinstance(found, list):
            expect(0 not in found, "The first occurrence of a row is not a repeat.")
            found = sorted(found)
        expect_result(found, right, rows)


def exercise_4(answer):
    """What does the rule look at, and what happens to the observation afterwards?"""
    letter = str(answer).strip("[]()'. ")
    expect(not matches(letter, "d749929fe94b"), "Can a rule that sees only the numbers know that?")
    expect(not matches(letter, "fa34b15a4eb8"), "What happened to observation 7 in the chapter?")
    expect(not matches(letter, "8f5fb86804a9"), "Was x1 left out in the chapter's last experiment?")
    expect(matches(letter, "0e09991f37ab"), "Give one of the four letters.")
