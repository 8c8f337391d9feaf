"""Checks for chapter 13."""

from course import expect, expect_result, near

from kmeans_ref.kim.mahalanobis import fit_ellipsoid, mahalanobis


def exercise_1(answer):
    """The Cholesky factor is [[1, 0], [0.8, 0.6]]. Solve Lz = x for each student."""
    expect(not near(answer, [8, 2]), "Those are Euclidean. Undo the correlation first.")
    expect(not near(answer, [2.11, 3.16], 0.02), "Those are the distances. Give their squares.")
    expect(near(answer, [40 / 9, 10], 0.02), "Give two values of z₁² + z₂²; z₂ = (x₂ − 0.8z₁)/0.6.")


def exercise_2(answer):
    """No distance can pass (n − 1)/√n, and the cutoff is 3.338."""
    expect(answer != 13, "Close: 12/√13 is 3.328, which is just short of the cutoff.")
    expect(answer == 14, "Try whole numbers n until (n − 1)/√n reaches 3.338.")


def exercise_3(answer):
    """For row i, fit an ellipsoid to rows[:i] + rows[i + 1:], and measure rows[i] by it."""
    for rows in [[0], [1], [2], [9]], [[3, 2], [3, 8], [5, 6], [7, 4], [7, 10], [15, 6]]:
        fits = [fit_ellipsoid([other for other in rows if other is not row]) for row in rows]
        right = [mahalanobis(row, fit) for row, fit in zip(rows, fits)]
        expect_result(answer(list(rows)), right, rows)
