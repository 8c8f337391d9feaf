"""Worked solutions for chapter 5."""

import math

from course import check

# 1. The D² are 0, 4, 16, 0 and 1.
check("seeding.1", 16 / 21)

# 2. 1 · 3/4 · 2/4 · 1/4 = 0.094.
check("seeding.2", 24 / 256)


# 3. On the clean grid it puts one centre in each cluster. But it never passes over a stray that
#    lies further out than the clusters lie apart.
def farthest_first(rows, k):
    chosen = [0]
    while len(chosen) < k:
        gaps = [min(math.dist(row, rows[c]) for c in chosen) for row in rows]
        chosen.append(gaps.index(max(gaps)))
    return chosen


check("seeding.3", farthest_first)
