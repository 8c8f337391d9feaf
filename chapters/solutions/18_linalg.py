"""Worked solutions for chapter 11."""

from course import check

from kmeans_ref.basics.linalg import cholesky, solve_lower, solve_upper, transpose

# 1. a = √9 = 3, b = −6/3 = −2, and c = √(20 − 4) = 4.
check("linalg.1", [[3, 0], [-2, 4]])

# 2. The covariance is 0.8·2·5 = 8, so the determinant is 4·25 − 8² = 36. In general it is
#    4·25·(1 − r²), which goes to 0 as the cloud narrows to a line.
check("linalg.2", 36)


# 3. L(Lᵀx) = b: undo L, and then Lᵀ.
def solve_by_cholesky(matrix, b):
    lower = cholesky(matrix)
    return solve_upper(transpose(lower), solve_lower(lower, b))


check("linalg.3", solve_by_cholesky)
