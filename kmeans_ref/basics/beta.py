"""The Beta and F distributions describe sums of squares in a small sample from a normal one.

If U and V are independent χ² variables with 2a and 2b degrees of freedom, then U / (U + V) has the
Beta(a, b) distribution, and (U / 2a) / (V / 2b) has the F(2a, 2b) distribution.
"""

import math
from functools import lru_cache
from itertools import count

from kmeans_ref.basics.checks import check_number
from kmeans_ref.basics.chi2 import MAX_DEGREES, PRECISION


def beta_cdf(x: float, a: float, b: float) -> float:
    """Return the probability that a Beta(a, b) variable is at most x.

    >>> round(beta_cdf(0.5, 2, 1), 6)
    0.25
    """
    check_number("a", a, 0, MAX_DEGREES, strictly=True)
    check_number("b", b, 0, MAX_DEGREES, strictly=True)
    if x <= 0 or x >= 1:
        return 0.0 if x <= 0 else 1.0
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    front = math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta)
    # The continued fraction converges quickly only below the mean. Above it, we use the fact that
    # if X is Beta(a, b), then 1 − X is Beta(b, a).
    if x < (a + 1) / (a + b + 2):
        return front / (a * _continued_fraction(x, a, b))
    return 1 - front / (b * _continued_fraction(1 - x, b, a))


@lru_cache(maxsize=256)
def beta_quantile(probability: float, a: float, b: float) -> float:
    """Return the x at which the Beta(a, b) CDF reaches `probability`, by bisection.

    >>> round(beta_quantile(0.25, 2, 1), 6)
    0.5
    """
    check_number("probability", probability, 0, 1, strictly=True)
    low, high = 0.0, 1.0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if beta_cdf(middle, a, b) < probability else (low, middle)
    return high


def f_quantile(probability: float, numerator: float, denominator: float) -> float:
    """Return the quantile of the F distribution with these two degrees of freedom.

    >>> round(f_quantile(0.95, 2, 10), 3)
    4.103
    """
    check_number("probability", probability, 0, 1, strictly=True)
    # We find the smaller of the two shares, since a float near 1 has few digits left to subtract.
    if probability < beta_cdf(0.5, numerator / 2, denominator / 2):
        share = beta_quantile(probability, numerator / 2, denominator / 2)  # This is U / (U + V).
        return share / (1 - share) * denominator / numerator
    rest = beta_quantile(1 - probability, denominator / 2, numerator / 2)  # This is V / (U + V).
    return (1 - rest) / rest * denominator / numerator


def _continued_fraction(x: float, a: float, b: float) -> float:
    """Evaluate 1 + d₁/(1 + d₂/(1 + ...)) by Lentz's method (Abramowitz and Stegun, 26.5.8)."""
    value, numerator_ratio, denominator_ratio = 1.0, 1.0, math.inf
    for i in count(1):
        m = i // 2
        top = -(a + m) * (a + b + m) if i % 2 else m * (b - m)
        d = top * x / ((a + i - 1) * (a + i))
        numerator_ratio = 1 + d / numerator_ratio
        denominator_ratio = 1 + d / denominator_ratio
        change = numerator_ratio / denominator_ratio
        value *= change
        if abs(change - 1) < PRECISION:
            break
    return value
