"""These running totals let rows join and leave a mean without any rounding error."""

import math

from kmeans_ref.basics.lists import Matrix


class Totals:
    """This holds the count and the exact column sums of a changing set of rows.

    >>> totals = Totals(1)
    >>> totals.add([[1e100], [3.0]])
    >>> totals.add([], without=[[1e100]])
    >>> totals.mean()
    [3.0]
    """

    def __init__(self, width: int) -> None:
        self.count = 0
        self._terms: list[list[float]] = [[] for _ in range(width)]

    def add(self, rows: Matrix, without: Matrix = ()) -> None:
        """Add `rows` to the set, and take the rows in `without` out of it."""
        self.count += len(rows) - len(without)
        for j, terms in enumerate(self._terms):
            gained, lost = [row[j] for row in rows], [-row[j] for row in without]
            self._terms[j] = exact_terms(terms + gained + lost)

    def sums(self) -> list[float]:
        """Return the sum of each column, rounded once."""
        return [math.fsum(terms) for terms in self._terms]

    def mean(self) -> list[float]:
        """Return what `geometry.mean` gives for the rows now in the set, to the last bit."""
        return [total / self.count for total in self.sums()]


def exact_terms(values: list[float]) -> list[float]:
    """Return a few floats with exactly the sum of `values`: the rounded sum, then its errors.

    >>> exact_terms([1e100, 1.0, 2.0])
    [1e+100, 3.0]
    """
    terms, remainder = [], list(values)
    while term := math.fsum(remainder):
        terms.append(term)
        remainder.append(-term)
    return terms
