"""Checks for chapter 6."""

import math

from course import expect, near

from kmeans_ref import cluster


def exercise_1(answer):
    """All r runs fail with probability 0.95ʳ."""
    expect(answer != 20, "Twenty runs succeed once on average, but all fail 36% of the time.")
    expect(answer != 58, "Round up: 58 runs fall just short.")
    expect(answer == 59, "Find the least whole r with 0.95ʳ ≤ 0.05.")


def exercise_2(answer):
    """If the lone row takes a centre, the other 100 share the centre 1. Compare the two costs."""
    expect(not near(answer, 12, 0.04), "Nearly. On joining, the row also pulls the mean its way.")
    expect(near(answer, 2 + 102**0.5, 0.05), "Joining costs (50/51)·(x − 2)². Set that to 100.")


def exercise_3(answer):
    """What do all the rows of the ring have in common, seen from the mean of the data?"""
    turns = [i * math.tau / 20 for i in range(20)]
    for x, y in (0, 0), (30, -7):
        rows = [[x + r * math.cos(t), y + r * math.sin(t)] for r in (5, 1) for t in turns]
        column = answer(rows)
        expect(isinstance(column, list) and len(column) == 40, "Return one row for each row.")
        expect(all(len(row) == 1 for row in column), "Each new row is a list of one number.")
        labels = cluster(column, 2).labels
        parted = not set(labels[:20]) & set(labels[20:])
        expect(parted, f"With the ring around ({x}, {y}), its rows are mixed with the blob's.")
