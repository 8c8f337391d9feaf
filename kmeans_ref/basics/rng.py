"""All random numbers come from Knuth's subtractive generator, as in .NET's `System.Random(seed)`.

McCaffrey's demo draws its initialisation from that generator, so with it we can repeat his run
exactly. It is small enough for every port to copy. It is not safe for cryptography.
"""

import math

from kmeans_ref.basics.checks import check_whole

MODULUS = 2**31 - 1


class Random:
    """Each number in this pseudo-random stream is the difference of two earlier ones.

    >>> rng = Random(0)
    >>> [rng.below(3) for _ in range(8)]
    [2, 2, 2, 1, 0, 1, 2, 1]
    """

    def __init__(self, seed: int) -> None:
        check_seed(seed)
        self._table = _seeded_table(int(seed))
        self._position = 0

    def next_int(self) -> int:
        """Return a whole number from 0 to MODULUS − 1, as .NET's `Next()` does."""
        table, i = self._table, self._position
        table[i] = (table[i] - table[(i + 21) % 55]) % MODULUS
        self._position = (i + 1) % 55
        return table[i]

    def uniform(self) -> float:
        """Return a number in [0, 1), as .NET's `NextDouble()` does."""
        return self.next_int() * (1 / MODULUS)

    def below(self, limit: int) -> int:
        """Return a whole number from 0 to `limit` − 1, as .NET's `Next(0, limit)` does."""
        return int(self.uniform() * limit)

    def sample(self, n: int, size: int) -> list[int]:
        """Return `size` different numbers below n, by the first steps of a Fisher-Yates shuffle."""
        pool = list(range(n))
        for i in range(size):
            j = i + self.below(n - i)
            pool[i], pool[j] = pool[j], pool[i]
        return pool[:size]

    def normal(self) -> float:
        """Return a standard normal number, made from two uniform ones (Box and Muller)."""
        radius = math.sqrt(-2 * math.log(1 - self.uniform()))
        return radius * math.cos(2 * math.pi * self.uniform())

    def gamma(self, shape: float, scale: float = 1.0) -> float:
        """Return a gamma number with mean shape·scale, by rejection (Marsaglia and Tsang)."""
        if shape < 1:
            return self.gamma(shape + 1, scale) * math.pow(1 - self.uniform(), 1 / shape)
        d = shape - 1 / 3
        while True:
            z = self.normal()
            v = (1 + z / math.sqrt(9 * d)) ** 3
            if v > 0 and math.log(1 - self.uniform()) < z * z / 2 + d * (1 - v + math.log(v)):
                return d * v * scale


def spawn_seeds(seed: int, count: int) -> list[int]:
    """Return seeds for `count` separate streams.

    The streams of seed, seed + 1, seed + 2 and so on are correlated, so separate runs must not be
    seeded that way.
    """
    rng = Random(seed)
    return [rng.next_int() for _ in range(count)]


def check_seed(seed: int) -> None:
    """Refuse a seed that is not a signed 32-bit integer."""
    check_whole("seed", seed, -MODULUS - 1, MODULUS)


def _seeded_table(seed: int) -> list[int]:
    """Return the 55 numbers that a stream starts from: filled in, then mixed four times."""
    table = [0] * 55
    table[54] = previous = 161803398 - min(abs(seed), MODULUS)
    current = 1
    for i in range(1, 55):
        table[21 * i % 55 - 1] = current
        previous, current = current, _difference(previous, current)
    for _ in range(4):
        for i in range(55):
            table[i] = _difference(table[i], table[(i + 31) % 55])
    return table


def _difference(a: int, b: int) -> int:
    """Return a − b as .NET computes it: wrapped to 32 bits, and then made positive."""
    wrapped = (a - b + 2**31) % 2**32 - 2**31
    return wrapped + MODULUS if wrapped < 0 else wrapped
