"""The χ² distribution says how large a squared Mahalanobis distance may be by chance.

Its cumulative distribution function (CDF) with df degrees of freedom is the regularised incomplete
gamma function: F(x) = P(df/2, x/2).
"""

import math
from functools import lru_cache
from itertools import count

from kmeans_ref.basics.checks import check_number

PRECISION = 1e-15
MAX_DEGREES = 1e7


def chi2_cdf(x: float, degrees_of_freedom: float) -> float:
    """Return the probability that a χ² variable is at most x.

    >>> round(chi2_cdf(3.841, 1), 4)
    0.95
    """
    check_number("x", x, 0)
    check_number("degrees_of_freedom", degrees_of_freedom, 0, MAX_DEGREES, strictly=True)
    return gamma_tails(degrees_of_freedom / 2, x / 2)[0]


def chi2_quantile(probability: float, degrees_of_freedom: float) -> float:
    """Return the x at which the CDF reaches `probability`.

    >>> round(chi2_quantile(0.975, 4), 4)
    11.1433
    """
    check_number("probability", probability, 0, 1, strictly=True)
    check_number("degrees_of_freedom", degrees_of_freedom, 0, MAX_DEGREES, strictly=True)
    return _bisect(float(probability), float(degrees_of_freedom))


@lru_cache(maxsize=256)
def _bisect(probability: float, degrees_of_freedom: float) -> float:
    """Halve an interval around the quantile until no float is left inside it."""

    def too_small(x: float) -> bool:
        below, above = gamma_tails(degrees_of_freedom / 2, x / 2)
        # A probability near 1 has lost its last digits; the small tail still has them.
        return below < probability if probability <= 0.5 else above > 1 - probability

    low, high = 0.0, degrees_of_freedom
    while too_small(high):
        low, high = high, 2 * high
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if too_small(middle) else (low, middle)
    return high


def gamma_tails(a: float, x: float) -> tuple[float, float]:
    """Return P(a, x) and 1 − P(a, x), the shares of ∫tᵃ⁻¹e⁻ᵗdt that lie below and above x."""
    if x == 0:
        return 0.0, 1.0
    front = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x < a + 1:
        below = front * _series(a, x)
        return below, 1 - below
    above = front / _continued_fraction(a, x)
    return 1 - above, above


def _series(a: float, x: float) -> float:
    """Add up 1/a + x/(a(a+1)) + x²/(a(a+1)(a+2)) + ..., whose terms shrink if x < a + 1."""
    total = term = 1 / a
    n = 0
    while term > PRECISION * total:
        n += 1
        term *= x / (a + n)
        total += term
    return total


def _continued_fraction(a: float, x: float) -> float:
    """Evaluate b₀ + a₁/(b₁ + a₂/(b₂ + ...)) by Lentz's method.

    Here aₙ = n(a − n) and bₙ = x − a + 2n + 1.
    """
    value = numerator_ratio = x - a + 1
    denominator_ratio = math.inf
    for n in count(1):
        a_n, b_n = n * (a - n), x - a + 2 * n + 1
        numerator_ratio = b_n + a_n / numerator_ratio
        denominator_ratio = b_n + a_n / denominator_ratio
        change = numerator_ratio / denominator_ratio
        value *= change
        if abs(change - 1) < PRECISION:
            break
    return value
