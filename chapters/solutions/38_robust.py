"""Worked solutions for chapter 15."""

from statistics import variance

from course import check

# 1. h = (7 + 1 + 1) // 2 = 4. The run 5, 6, 8, 9 has mean 7 and variance (4 + 1 + 1 + 4)/3.
#    The other three runs have variances 8.67, 39.58 and 48.33.
check("robust.1", [7, 3.33])

# 2. A start is clean with probability 0.6⁵ = 0.0778, and ln 0.01 / ln(1 − 0.0778) = 56.9.
#    With 20 columns it takes about 210,000. Then 500 starts have to rely on the concentration
#    steps to shed the outliers, and nothing guarantees that they will.
check("robust.2", 57)


# 3. The tightest subset is a run of neighbours, and there are only n − h + 1 of those.
def tightest_half(values):
    values, h = sorted(values), (len(values) + 2) // 2
    return min((values[i : i + h] for i in range(len(values) - h + 1)), key=variance)


check("robust.3", tightest_half)
