"""Worked solutions for chapter 10."""

from itertools import combinations

from course import check

from kmeans_ref.basics.geometry import sst

# 1. {1} with {3} costs ½·2² = 2, and {10} with {14} costs ½·4² = 8. Their means, 2 and 12, then
#    merge at (2·2/4)·10² = 100. The total, 110, is SST = 36 + 16 + 9 + 49.
check("ward.1", [2, 8, 100])

# 2. From {0, 2} to {14}: (2·14 + 2·12 − 2)/3 = 50/3. To {7} it was 22/3, and d(7, 14) = 7.
#    So the last height is (3·22/3 + 3·50/3 − 2·7)/4 = 58/4.
check("ward.2", 14.5)


# 3. Price every pair, merge the cheapest, and repeat.
def plain_ward(rows):
    clusters, heights = [[row] for row in rows], []
    while len(clusters) > 1:
        height, i, j = min(
            (sst(a + b) - sst(a) - sst(b), i, j)
            for (i, a), (j, b) in combinations(enumerate(clusters), 2)
        )
        clusters[i] += clusters.pop(j)
        heights.append(height)
    return heights


check("ward.3", plain_ward)
