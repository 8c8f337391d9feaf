"""Worked solutions for the chapter on Gaussian mixtures."""

from course import check

# 1. The products are 0.75 · 0.1 = 0.075 and 0.25 · 0.6 = 0.15, and 0.15 / 0.225 = 0.67.
check("mixture.1", 0.67)

# 2. (1·0 + 0.5·2 + 0.5·10) / (1 + 0.5 + 0.5) = 3.
check("mixture.2", 3)

# 3. Spherical components are round, and each has a variance of its own.
check("mixture.3", "spherical")
