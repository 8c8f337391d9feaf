"""Worked solutions for chapter 23."""

import math

from course import check

from kmeans_ref import augmented_kmeans
from kmeans_ref.basics.geometry import euclidean
from kmeans_ref.datasets import load
from kmeans_ref.mccaffrey.kmeans import update_means

# 1. The means are 1 and 4, so at 2.5 the densities are equal whatever the pooled variance is.
#    Only the shares remain. The border therefore lies nearer to the smaller class.
check("discriminant.1", 2 / 6)

# 2. exp(−x²/2) = exp(−x²/8) / 2 gives x²·3/8 = log 2, so x = ±1.36. The narrow class wins in the
#    middle and the wide one on both sides, which no single straight border could describe.
check("discriminant.2", math.sqrt(8 * math.log(2) / 3))


# 3. These are the memberships that fuzzy c-means uses.
def inverse_square(rows, labels):
    means = update_means(rows, labels)
    chances = []
    for row in rows:
        gaps = [euclidean(row, center) for center in means]
        weights = [float(gap == 0) for gap in gaps] if 0 in gaps else [gap**-2 for gap in gaps]
        chances.append([weight / sum(weights) for weight in weights])
    return chances


check("discriminant.3", inverse_square)

# A row is firm if its second nearest mean is over √1.5 times as far as its nearest. A ratio of
# distances depends on neither the origin nor a unit that all columns share.
rows = load("iris").rows
for version in rows, [[10 * x + 100 for x in row] for row in rows]:
    print("not firm:", augmented_kmeans(version, 3, inverse_square).scatter)
