"""Worked solutions for chapter 12."""

import math

from course import check

from kmeans_ref import chi2_quantile

# 1. d² = −2·ln(0.01) = 9.210, whose root is 3.035.
check("chi2.1", 3.035)

# 2. q¹⁰⁰⁰ = 0.95 gives q = 0.999949, and a threshold of about 25 in place of 11.14.
check("chi2.2", chi2_quantile(0.95 ** (1 / 1000), 4))


# 3. The sum has p/2 terms, from y⁰/0! on.
def even_cdf(x, p):
    y = x / 2
    return 1 - math.exp(-y) * sum(y**j / math.factorial(j) for j in range(p // 2))


check("chi2.3", even_cdf)
