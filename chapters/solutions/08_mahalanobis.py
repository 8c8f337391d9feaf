"""Worked solutions for chapter 13."""

from course import check

from kmeans_ref.kim.mahalanobis import fit_ellipsoid, mahalanobis

# 1. L = [[1, 0], [0.8, 0.6]]. For (2, 2): z = (2, 0.4/0.6), so d² = 4.44. For (1, −1):
#    z = (1, −1.8/0.6), so d² = 10. Doing well in both is less odd than a mixed pair of marks.
check("mahalanobis.1", [4.44, 10])

# 2. 12/√13 = 3.328 is short of 3.338, and 13/√14 = 3.474 is past it.
check("mahalanobis.2", 14)


# 3. The sixth row, moved by 10, is now at 5.27, and its distance has no ceiling. But two outliers
#    together can still hide each other, since each stays in the other's ellipsoid.
def left_out_distances(rows):
    return [mahalanobis(row, fit_ellipsoid(rows[:i] + rows[i + 1 :])) for i, row in enumerate(rows)]


check("mahalanobis.3", left_out_distances)
