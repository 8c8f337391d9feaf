"""Checks for chapter 2."""

from course import expect, near

from kmeans_ref.basics.geometry import euclidean, manhattan, sst


def exercise_1(answer):
    """The mean of all five is 7. The clusters' means are 2 and 31/3."""
    expect(isinstance(answer, list | tuple) and len(answer) == 3, "Give [SST, SSW, SSB].")
    total, within, between = answer
    expect(not near(total, 24.5), "That is the variance. A sum of squares is not divided by n − 1.")
    expect(near(total, 98, 0.02), "For SST, square each number's distance from 7, and add.")
    expect(near(within, 44 / 3, 0.02), "For SSW, measure each number from its own cluster's mean.")
    expect(not near(between, 325 / 9, 0.02), "In SSB each cluster's mean counts once per row.")
    expect(near(between, 250 / 3, 0.02), "SSB is SST − SSW.")


def exercise_2(answer):
    """Sketch both borders. They cross at (3, 1), and part as you go up or down from there."""
    expect(isinstance(answer, list | tuple) and len(answer) == 2, "Give a point, [x, y].")
    leads = [d(answer, (0, 0)) - d(answer, (6, 2)) for d in (euclidean, manhattan)]
    expect(min(map(abs, leads)) > 1e-9, "That point is tied under one of the distances.")
    winner = "(0, 0)" if leads[0] < 0 else "(6, 2)"
    expect(leads[0] * leads[1] < 0, f"Both distances give it to {winner}. Try well above y = 2.")


def exercise_3(answer):
    """Add the squared distances of all pairs of 0, 2, 4, 6, and compare the total with SST = 20."""
    for rows in [[0], [2], [4], [6]], [[61, 100], [64, 150], [70, 140]], [[1, 1], [4, 5]], [[7]]:
        found = answer([[euclidean(a, b) for b in rows] for a in rows])
        expect(isinstance(found, int | float), "Return one number.")
        if not near(found, sst(rows)):
            expect(not near(found, 2 * sst(rows)), "Twice too large: each pair is in there twice.")
            expect(False, f"For the rows {rows}, SST is {sst(rows):.6g}, but you gave {found:.6g}.")
