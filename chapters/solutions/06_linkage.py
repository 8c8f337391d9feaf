"""Worked solutions for the chapter on the linkages."""

from course import check

# 1. First 0 and 1 merge. Then 4 joins them, and last 10 joins all three.
check("linkage.1", [1, (4 + 3) / 2, (10 + 9 + 6) / 3])

# 2. Squaring keeps the least distance least and the greatest greatest. It can reorder means:
#    1 and 5 have a lower mean than 3 and 4, but their squares have a higher one.
check("linkage.2", ["single", "complete"])


# 3. Each merge that is not made leaves one more cluster.
def clusters_at(tree, height):
    return 1 + sum(merge.height > height for merge in tree)


check("linkage.3", clusters_at)
