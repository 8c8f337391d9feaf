"""Worked solutions for chapter 9."""

from itertools import combinations

from course import check

# 1. The first joins 01, 02, 12 and 34; the second joins 01, 23, 24 and 34. Both join 2 pairs, and
#    they disagree on 4, so Rand is 6/10. The ARI is (2 − 1.6)/(4 − 1.6).
check("agreement.1", [0.6, 1 / 6])

# 2. By majority both are cats: 40 + 30. By matching, 40 cats + 20 dogs beats 10 dogs + 30 cats.
check("agreement.2", [0.7, 0.6])


# 3. No. Two random partitions into k equal clusters score about 1/(2k − 1): a third, for k = 2.
def jaccard(labels_a, labels_b):
    pairs = list(combinations(range(len(labels_a)), 2))
    a, b = ({(i, j) for i, j in pairs if each[i] == each[j]} for each in (labels_a, labels_b))
    return len(a & b) / len(a | b)


check("agreement.3", jaccard)
