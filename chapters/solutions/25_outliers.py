"""Worked solutions for chapter 14."""

from course import check

from kmeans_ref.basics.lists import take
from kmeans_ref.kim.outliers import distance_test

# 1. The mean is 1 and the variance (8·1 + 64)/8 = 9, so d = 8/3. With 9,000 the mean and the
#    deviation are both a thousand times larger, and d is the same: the ceiling, (n − 1)/√n.
check("outliers.1", 2.67)

# 2. 3% of the 1,000 rows is 30, and a quarter of the median size, 60, is 15. The lower one counts,
#    and only the cluster of 12 is under it.
check("outliers.2", [12])


# 3. It is no repair. It finds an outlier that a larger one hid, but the two 9s still hide each
#    other. And each round tightens the ellipsoid, so on clean rows it flags well over 2.5%.
def peel(rows):
    left = list(range(len(rows)))
    while flagged := distance_test(take(rows, left)).flagged():
        left = [row for place, row in enumerate(left) if place not in flagged]
    return sorted(set(range(len(rows))) - set(left))


check("outliers.3", peel)
