"""Worked solutions for chapter 6."""

import math

from course import check

from kmeans_ref.basics.geometry import mean

# 1. ln 0.05 / ln 0.95 = 58.4.
check("clustering.1", 59)

# 2. If it takes a centre, the other 100 rows are each 1 from theirs: a cost of 100. If it joins,
#    with d = x − 2, the mean moves by d/51, and the cost is 50·(d/51)² + (50d/51)² = (50/51)·d².
#    The two are equal at d = √102. One far row can outweigh the difference between two crowds.
check("clustering.2", 12.1)


# 3. The distance from the middle. Along that column the two groups are round and far apart.
def unroll(rows):
    middle = mean(rows)
    return [[math.dist(row, middle)] for row in rows]


check("clustering.3", unroll)
