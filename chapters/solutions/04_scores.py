"""Worked solutions for chapter 16."""

import math
from itertools import combinations

from course import check

# 1. a = (1 + 5)/2 = 3. The mean distance to {0, 2} is 4 and to {20} is 15, so b = 4.
check("scores.1", (4 - 3) / 4)

# 2. (0.8/2) / (0.2/147) = 294. With four clusters s/(1 − s) must be 294·3/146 = 6.041,
#    so s = 0.858: the fourth cluster has to remove 29% of what was left.
check("scores.2", [294, 0.858])


# 3. Both parts rest on one pair of rows each, so a single stray row between two clusters can
#    take the index almost to 0. The other four scores are averages.
def dunn(rows, labels):
    within, between = [], []
    for (a, label_a), (b, label_b) in combinations(zip(rows, labels), 2):
        (within if label_a == label_b else between).append(math.dist(a, b))
    return min(between) / max(within)


check("scores.3", dunn)
