"""Worked solutions for chapter 22."""

import math

from course import check

from kmeans_ref import augmented_kmeans
from kmeans_ref.datasets import load
from kmeans_ref.fast.logistic import Regression

# 1. The ratios are 0.90/0.05 = 18, 0.48/0.30 = 1.6, 0.70/0.20 = 3.5 and 0.55/0.40 = 1.375.
#    The row 11 is left out, though it has a higher probability than the row 2, which stays.
check("augmented.1", (1 + 2 + 6) / 3)


# 2. Not firm means |a + bx| ≤ log(ratio). The intercept only moves that interval. For the six
#    rows it is 0.98 wide and centred on 0, so ±0.25 is inside. A smaller penalty gives a steeper
#    slope and a narrower band, and with no penalty the band closes.
def band_width(slope, ratio):
    return 2 * math.log(ratio) / abs(slope)


check("augmented.2", band_width)


# 3. Beating every rival is beating the strongest.
def loyal_rows(chances, labels, ratio):
    return [
        i
        for i, (p, own) in enumerate(zip(chances, labels))
        if p[own] > ratio * max(q for c, q in enumerate(p) if c != own)
    ]


check("augmented.3", loyal_rows)

# Does the difference ever matter? Count the firm rows that are not loyal in a run on wine.
rows = load("wine").rows
regression = Regression(rows)
for step in augmented_kmeans(rows, 3).trace:
    loyal = loyal_rows(regression.one_vs_rest(step.labels), step.labels, 1.5)
    print(len(step.firm), "firm rows, of which not loyal:", len(step.firm) - len(loyal))
