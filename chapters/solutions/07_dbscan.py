"""Worked solutions for the chapter on DBSCAN."""

import math

from course import check

# 1. Only 1 and 2 have three neighbours. 0 and 3 are beside them. 6, 7 and 12 are noise.
check("dbscan.1", [0, 3])

# 2. Neighbourhoods only grow, so core points stay core and no point becomes noise. The number of
#    clusters can go either way: clusters merge, and new ones form among the noise.
check("dbscan.2", ["core", "clusters"])


# 3. This is the lowest point of the k-distance plot.
def smallest_eps(rows, min_samples):
    return min(sorted(math.dist(a, b) for b in rows)[min_samples - 1] for a in rows)


check("dbscan.3", smallest_eps)
