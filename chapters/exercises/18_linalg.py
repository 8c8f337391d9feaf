"""Checks for chapter 11."""

from course import expect, expect_result, near

from kmeans_ref.basics.linalg import solve


def exercise_1(answer):
    """For L = [[a, 0], [b, c]], solve a² = 9, then ab = −6, then b² + c² = 20."""
    expect(not near(answer, [[3, -2], [0, 4]]), "That is the transpose. The zero goes top right.")
    expect(not near(answer, [[3, 0], [2, 4]]), "The covariance is negative, so b must be too.")
    expect(near(answer, [[3, 0], [-2, 4]]), "Give [[a, 0], [b, c]], with c² = 20 − b².")


def exercise_2(answer):
    """The covariance is the correlation times both standard deviations."""
    expect(not near(answer, 6), "That is the determinant of L. The covariance's is its square.")
    expect(near(answer, 36), "The matrix has the variances 4 and 25 on its diagonal, and 8 off it.")


def exercise_3(answer):
    """Call Lᵀx by the name z. Solve Lz = b for z, and then Lᵀx = z for x."""
    for matrix, b in (
        ([[4, 2], [2, 10]], [8, 22]),
        ([[9, -6, 3], [-6, 20, 2], [3, 2, 6]], [1, 2, 3]),
    ):
        expect_result(answer(matrix, b), solve(matrix, b), f"{matrix} and {b}")
