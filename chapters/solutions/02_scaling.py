"""Worked solutions for chapter 3."""

from statistics import median, stdev

from course import check

from kmeans_ref.datasets import load

# 1. The mean is 4 and the deviations are −2, −2, −2, 6. Their squares add up to 48, so the
#    standard deviation is √(48/3) = 4.
check("scaling.1", [-0.5, -0.5, -0.5, 1.5])

# 2. A unit of u pounds divides the weights' standard deviation by u. The shares are equal when the
#    standard deviations are, so u = sd(weight) / sd(height), which is about 8.3. Z-scores do just
#    this for you: they are a choice of units.
heights, weights = zip(*load("people").rows)
check("scaling.2", round(stdev(weights) / stdev(heights), 1))


# 3. A median looks only at the middle of the sorted values, so it does not matter how wild the
#    wildest is. The spread is 0 when over half of the values are equal.
def fit_median_scaling(rows):
    columns = list(zip(*rows))
    offsets = [median(column) for column in columns]
    spreads = [median(abs(x - m) for x in column) or 1 for column, m in zip(columns, offsets)]
    return offsets, spreads


check("scaling.3", fit_median_scaling)
