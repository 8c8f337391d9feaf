"""Worked solutions for chapter 18."""

from statistics import multimode

from course import check

from kmeans_ref import ward_linkage
from kmeans_ref.basics.lists import take
from kmeans_ref.kim.mojena import mojena_k

# 1. The pieces {0, 2} and {20} have means 1 and 20. The border at 10.5 leaves 0, 2, 4, 9 and 10 on
#    the left, with mean 5, and 20 and 24 on the right. The new border, 13.5, moves no row.
check("two_stage.1", [[1, 20], [5, 22]])

# 2. ln 0.01 / ln 0.995 = 918.7.
check("two_stage.2", 919)


# 3. It steadies k against an unlucky sample. It cannot rescue a cluster that most samples miss or
#    overlook: those samples win the count.
def steady_k(rows, samples):
    return min(multimode(mojena_k(ward_linkage(take(rows, sample))) for sample in samples))


check("two_stage.3", steady_k)
