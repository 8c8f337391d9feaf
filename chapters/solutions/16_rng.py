"""Worked solutions for chapter 4."""

import math

from course import check

# 1. The list ends 5 2 6 2 5. Five back minus two back: 5 − 2 = 3; 2 − 5 = −3, so 7;
#    6 − 3 = 3; 2 − 7 = −5, so 5.
check("rng.1", [3, 7, 3, 5])

# 2. The first number is a + b·seed, modulo M. Seed 0 gives a, and seed 1 gives a + b.
#    Python's % is never negative, so it does not matter that this b is.
a = 1559595546
b = 534011718 - a
check("rng.2", (a + b * 2013) % (2**31 - 1))


# 3. exp(−t / mean) = u gives t = −mean·ln u. `uniform` can return 0, which has no logarithm,
#    so use 1 − u.
def exponential(rng, mean):
    return -mean * math.log(1 - rng.uniform())


check("rng.3", exponential)
