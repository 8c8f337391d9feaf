"""Checks for the exercises on the linkages."""

from course import expect, near

from kmeans_ref import linkage


def exercise_1(answer):
    """Merge the closest pair first. Then average the distances to every member of the cluster."""
    found, rows = sorted(map(float, answer)), [[0], [1], [4], [10]]

    def are_those_of(method):
        return near(found, [merge.height for merge in linkage(rows, method)], 0.05)

    expect(len(found) == 3, "Four observations need three merges.")
    expect(not are_those_of("single"), "That is single linkage. Take the mean distance.")
    expect(not are_those_of("complete"), "That is complete linkage. Take the mean distance.")
    expect(are_those_of("average"), "Every pair of observations counts equally in the mean.")


def exercise_2(answer):
    """Which of min, max and mean depend only on the order of the numbers?"""
    chosen = {name.lower() for name in answer}
    expect("average" not in chosen, "Compare the means of 1, 5 and of 3, 4. Then square them all.")
    expect(chosen == {"single", "complete"}, "Does squaring change which is least, or greatest?")


def exercise_3(clusters_at):
    """A tree of m merges has m + 1 rows, and each merge leaves one cluster fewer."""
    tree = linkage([[0], [1], [2], [5], [11]], "single")
    expect(clusters_at(tree, 0.5) == 5, "Below the first merge, each row is a cluster.")
    expect(clusters_at(tree, 4) == 2, "Each merge below the height leaves one cluster fewer.")
    expect(clusters_at(tree, 1) == 3, "Make the merges at exactly that height too.")
    expect(clusters_at(tree[:0], 9) == 1, "A tree without merges has one row.")
    expect(clusters_at(tree, 9) == 1, "Above the last merge there is one cluster.")
