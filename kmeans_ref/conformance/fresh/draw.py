"""These are the parts that inputs are made of: sizes, tables, labels and values near a threshold.

Everything comes from `random.random` and the four exact operations, which give the same bits on
every version of Python and with every maths library.
"""

import math
import random
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

Fields = dict[str, Any]
Table = list[list[float]]
T = TypeVar("T")

LARGE_EVERY = 6


class Draw:
    """This is the source of one input. Every sixth input of an operation is `large`."""

    def __init__(self, name: str, number: int) -> None:
        self.uniform = random.Random(name).random
        self.large = number % LARGE_EVERY == LARGE_EVERY - 1

    def chance(self, probability: float) -> bool:
        """Return true with this probability."""
        return self.uniform() < probability

    def whole(self, least: int, most: int) -> int:
        """Return a whole number from `least` to `most`, or `least` if there is none."""
        return least + int(self.uniform() * max(most - least + 1, 1))

    def pick(self, *options: T) -> T:
        """Return one of the options."""
        return options[self.whole(0, len(options) - 1)]

    def size(self, least: int, most: int) -> int:
        """Return a whole number from `least` to `most` that is often at an end, or small."""
        middle = self.whole(least, most)
        return max(least, self.pick(least, most, self.whole(least, middle), *[middle] * 4))

    def shuffled(self, items: Sequence[T]) -> list[T]:
        """Return the items in a random order."""
        return sorted(items, key=lambda _: self.uniform())

    def subset(self, n: int, size: int) -> list[int]:
        """Return `size` numbers below n, rising."""
        return sorted(self.shuffled(range(n))[:size])

    def seed(self) -> int:
        """Return a good seed: small, anywhere in the range, or at an edge."""
        edge = self.pick(0, -1, 2**31 - 1, -(2**31), 161803398, 161803399)
        return self.pick(edge, self.whole(0, 99), *[self.whole(-(2**31), 2**31 - 1)] * 2)

    def normal(self) -> float:
        """Return a number that is roughly standard normal."""
        return (self.uniform() + self.uniform() + self.uniform() - 1.5) * 2

    def near(self, value: float) -> float:
        """Return the value, or one just inside or just outside the margin for ties."""
        step = self.pick(0, 0, 1e-13, 6e-11, 6e-11, 1.2e-10, 1.8e-10, 1e-9, 1e-6, 0.02)
        return value * (1 + self.pick(-1, 1) * step)

    def values(self, n: int) -> list[float]:
        """Return n numbers, of which many are tied or nearly tied."""
        pool = [self.pick(0, 1, 2, -1, -3, 0.3, 1e-12, 1e12, self.normal()) for _ in range(3)]
        pool = pool[: self.whole(1, 3)]
        return [self.near(self.pick(*pool)) for _ in range(n)]

    def shares(self, counts: list[int]) -> list[float]:
        """Return each count's share of their total."""
        return [count / sum(counts) for count in counts]

    def labels(self, n: int, k: int) -> list[int]:
        """Return n labels that use all of 0..k − 1, in clusters of like or of unlike sizes."""
        k, skew = min(k, n), self.whole(1, 3)
        rest = [min(self.whole(0, k - 1) for _ in range(skew)) for _ in range(n - k)]
        names = self.shuffled(range(k))
        return [names[label] for label in self.shuffled([*range(k), *rest])]

    def blobs(self, labels: list[int], p: int, digits: int = 6) -> Table:
        """Return a row for each label, near a centre of its own. Some columns are only noise."""
        reach = self.pick(0, 1, 2, 4, 8)
        reaches = [reach * self.pick(0, 0.5, 1, 1, 1) for _ in range(p)]
        centers = [[r * self.normal() for r in reaches] for _ in range(max(labels) + 1)]
        widths = [self.pick(1, 1, 0.4, 2) for _ in centers]
        return [[round(x + widths[c] * self.normal(), digits) for x in centers[c]] for c in labels]

    def smooth(self, n: int, p: int) -> Table:
        """Return a table without ties: blobs, or one skewed cloud, on which k-means is slow."""
        if self.chance(0.6):
            return self.blobs(self.labels(n, self.whole(1, 5)), p)
        cloud = [[self.uniform() / (1.1 - self.uniform()) for _ in range(p)] for _ in range(n)]
        return [[round(x, 9) for x in row] for row in cloud]

    def table(self, n: int, p: int, tame: bool = False) -> Table:
        """Return a table that is often awkward. A `tame` one has values of ordinary size."""
        kind, top = self.whole(0, 9), self.pick(1, 2, 3, 4, 9)
        if kind < 4:
            unit = self.pick(1, 1, 1, 1, 2, 10)
            cells = [[self.whole(0, top) for _ in range(p)] for _ in range(n)]
            rows: Table = [[x / unit if unit > 1 else x for x in row] for row in cells]
        elif kind < 6:
            rows = self.blobs(self.labels(n, self.whole(1, 4)), p, self.pick(0, 1, 2))
        else:
            rows = self.smooth(n, p)
        return self.roughened(rows, tame)

    def roughened(self, rows: Table, tame: bool = False) -> Table:
        """Perhaps repeat rows, spoil a column, add far rows, or move the table, in place."""
        n, p = len(rows), len(rows[0])
        if self.chance(0.2):
            for i in self.subset(n, self.pick(1, n // 3, n // 2 + 1, n)):
                rows[i] = list(rows[self.whole(0, min(n - 1, 2))])
        if self.chance(0.25):
            j, other, kind = self.whole(0, p - 1), self.whole(0, p - 1), self.whole(0, 3)
            constant, top = self.pick(0, 1, 0.1, -7), self.whole(1, 4)
            for row in rows[self.pick(0, 0, 0, 1, n // 4) :]:
                row[j] = (constant, 2 * row[other] + 1, -row[other], self.whole(0, top))[kind]
        if self.chance(0.2):
            for i in self.subset(n, self.whole(1, 1 + n // 8)):
                rows[i][self.whole(0, p - 1)] += self.pick(-12, 8, 20, 20 if tame else 1000)
        if not tame and self.chance(0.15):
            factor, shift = self.pick((1024, 0), (1e-6, 0), (2**-40, 0), (1, 1000), (-1, 0))
            for j in self.pick(range(p), range(1)):
                for row in rows:
                    row[j] = row[j] * factor + shift
        return rows

    def rows(self, most: int = 24, large: int = 120, least: int = 1, columns: int = 4) -> Table:
        """Return a table of up to `most` rows, or of up to `large` rows if the input is large."""
        p = self.size(1, columns)
        if self.large:
            return self.smooth(self.whole(large // 2, large), p)
        return self.table(self.size(least, most), p)

    def labelled(self, most: int = 30, least_k: int = 1, tame: bool = False) -> Fields:
        """Return `rows` and `labels`, which may or may not describe them."""
        n = self.whole(2 * most, 4 * most) if self.large else self.size(least_k, most)
        labels, p = self.labels(n, self.size(least_k, 5)), self.size(1, 4)
        if self.chance(0.5):
            return {"rows": self.table(n, p, tame), "labels": labels}
        rows = self.blobs(labels, p, self.pick(0, 1, 6))
        if self.chance(0.5):  # This column is a code that is constant within each cluster.
            j, codes = self.whole(0, p - 1), (0.1, 0.7, 1.3, 2.9)[: self.whole(2, 4)]
            for row, label in zip(rows, labels):
                row[j] = codes[label % len(codes)]
        return {"rows": self.roughened(rows, tame), "labels": labels}

    def extreme(self, rows: Table, probability: float = 0.08) -> Table:
        """Now and then, return the rows in units near or past those whose squares overflow."""
        if self.large or not self.chance(probability):
            return rows
        power = self.pick(-600, -340, -325, 320, 335, 600)
        return [[math.ldexp(x, power) for x in row] for row in rows]

    def k(self, rows: Table, most: int = 6) -> int:
        """Return a number of clusters that the rows can fill."""
        return self.size(1, min(distinct(rows), most))

    def centers(self, rows: Table, k: int) -> Table:
        """Return k centres: rows, midpoints of rows, and far points that will get no row."""
        pairs = [
            (self.pick(*rows), self.pick(*rows), self.pick(0, 0, 0.5, 0.5, 9)) for _ in range(k)
        ]
        return [[x + share * (y - x) for x, y in zip(a, b)] for a, b, share in pairs]


Generators = dict[str, Callable[[Draw], Fields]]


def distinct(rows: Table) -> int:
    """Return the number of different rows."""
    return len(set(map(tuple, rows)))
