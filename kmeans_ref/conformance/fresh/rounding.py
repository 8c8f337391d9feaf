"""This arithmetic rounds as some other correct program might, and leaves exact results alone.

It is Monte Carlo arithmetic with two changes. An operation whose result is exact is never
disturbed, so ties among small whole numbers stay ties. And the disturbance depends on the operands
alone, as real rounding does, so repeated rows get the same answers as each other.
"""

import math
from collections.abc import Callable, Iterable
from functools import reduce
from math import fsum, isfinite, sqrt, ulp
from operator import add
from typing import Any

_NUMBERS = (float, int)


class Arithmetic:
    """Arithmetic 0 adds from left to right, 1 from right to left, and 2 fuses a·b + c.

    Each higher `number` moves inexact results by a few units in the last place, in its own way.
    """

    def __init__(self) -> None:
        self.choose(0)

    def choose(self, number: int) -> None:
        """Switch to the arithmetic with this number."""
        self.number = number
        self._reach = 0 if number < 3 else (1, 2, 4)[number % 3]
        self._fused = number % 4 == 2

    def wobble(self, *operands: float) -> float:
        """Return a number from −1 to 1 that depends only on the operands and the arithmetic."""
        return hash((self.number, *operands, self.number)) % 2003 / 1001 - 1

    def _moved(self, result: float, *operands: float) -> float:
        if not (self._reach and result and isfinite(result)):
            return result
        units = round(self.wobble(*operands) * (self._reach + 0.49))
        return result + units * math.copysign(ulp(result), result)

    def add(self, a: Any, b: Any) -> Any:
        """Return a + b."""
        total = a + b
        if type(total) is not float or (total - a == b and total - b == a):
            return total
        return self._moved(total, abs(total), abs(a - b))

    def sub(self, a: Any, b: Any) -> Any:
        """Return a − b."""
        return self.add(a, -b) if type(b) in _NUMBERS else a - b

    def mul(self, a: Any, b: Any) -> Any:
        """Return a·b."""
        product = a * b
        if type(product) is not float or not self._reach or not _product_error(a, b):
            return product
        return self._moved(product, abs(product), abs(a) + abs(b))

    def truediv(self, a: Any, b: Any) -> Any:
        """Return a / b."""
        quotient = a / b
        if type(quotient) is not float or (quotient * b == a and not _product_error(quotient, b)):
            return quotient
        return self._moved(quotient, abs(a), abs(b))

    def pow(self, a: Any, b: Any) -> Any:
        """Return a to the power b."""
        power = self.mul(a, a) if b == 2 else a**b
        return power if b == 2 or type(power) is not float else self._moved(power, a, b)

    def multiply_add(self, a: Any, b: Any, c: Any, product_sign: int, sign: int) -> Any:
        """Return ±a·b ± c, which a compiler may fuse so that it rounds only once."""
        product = self.mul(a, b)
        if self._fused and type(product) is float and isfinite(error := _product_error(a, b)):
            return fsum([product_sign * a * b, product_sign * error, sign * c])
        if product_sign < 0:
            return self.sub(c, product)
        return self.add(product, c) if sign > 0 else self.sub(product, c)

    def fsum(self, values: Iterable[float]) -> float:
        """Return a sum, with an error that depends on the order of its terms."""
        terms = list(filter(None, values))
        forwards, backwards = reduce(add, terms, 0.0), reduce(add, reversed(terms), 0.0)
        if not self._reach or not isfinite(forwards):
            return backwards if self.number == 1 else forwards
        if len(terms) == 2:
            return float(self.add(*terms))
        if forwards == backwards and not fsum([*terms, -forwards]):
            return forwards
        sizes = list(map(abs, terms))
        error = (self._reach + sqrt(len(terms)) / 2) * ulp(fsum(sizes))
        return fsum(terms) + self.wobble(*sizes) * error

    def sqrt(self, value: float) -> float:
        """Return √value."""
        return self._root(value, value)

    def hypot(self, *values: float) -> float:
        """Return the root of a plain sum of squares."""
        sizes = list(map(abs, filter(None, values)))
        if len(sizes) < 2:
            return float(sum(sizes))
        return self._root(self.fsum(map(self.mul, sizes, sizes)), *sorted(sizes))

    def dist(self, a: Iterable[float], b: Iterable[float]) -> float:
        """Return the Euclidean distance."""
        return self.hypot(*map(self.sub, a, b))

    def library(self, function: Callable[[float], float]) -> Callable[[float], float]:
        """Return a function such as exp or log, as another maths library might compute it."""

        def other(x: float) -> float:
            result = function(x)
            return result if result == 1 else self._moved(result, x)

        return other

    def _root(self, square: float, *operands: float) -> float:
        root = sqrt(square)
        exact = root * root == square and not _product_error(root, root)
        return root if exact else self._moved(root, *operands)


def _product_error(a: float, b: float) -> float:
    """Return what rounding takes from a·b, by splitting each into halves (Dekker)."""
    wide_a, wide_b = a * 134217729.0, b * 134217729.0
    high_a, high_b = wide_a - (wide_a - a), wide_b - (wide_b - b)
    low_a, low_b = a - high_a, b - high_b
    return high_a * high_b - a * b + high_a * low_b + low_a * high_b + low_a * low_b
