"""These are the checks for the exercises on tables and labels."""

from course import expect, expect_result, matches

from kmeans_ref.basics.lists import members


def exercise_1(answer):
    """For each cluster in turn, list the positions at which its label stands."""
    expect(not matches(answer, "342b217a7bbe", any_order=True), "Rows are numbered from 0.")
    expect(
        matches(answer, "a56390450362", any_order=True),
        "List the row numbers that have each label.",
    )
    answer = [sorted(group) for group in answer]
    expect(
        matches(answer, "6a2feb35a612"),
        "The groups are right. Put cluster 0 first, then 1, then 2.",
    )


def exercise_2(answer):
    """The numbers of the clusters mean nothing. Write down which rows are together."""
    expect(isinstance(answer, list), "Give a list of letters.")
    letters = sorted({str(letter).strip("()") for letter in answer})
    for answer in letters:
        expect(
            not matches(answer, "fa34b15a4eb8"),
            "Equal sizes are not enough. Which rows are together?",
        )
        expect(
            not matches(answer, "8f5fb86804a9"), "Count the clusters in each list that you chose."
        )
    answer = letters
    expect(matches(answer, "8eafb7b1bf73"), "Give every list that only renumbers the clusters.")


def exercise_3(labels_of):
    """Make a list with one place for each row. Write each cluster's number at its rows."""
    for labels in [0, 0, 1], [1, 0, 1, 1], [2, 0, 2, 1, 0, 3, 3]:
        expect_result(labels_of(members(labels)), labels, members(labels))
