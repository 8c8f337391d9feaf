"""These helpers pick rows and columns out of a table, and group the rows by cluster."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeVar

Vector = Sequence[float]
Matrix = Sequence[Vector]
Labels = Sequence[int]
"""The cluster of each row. Clusters are numbered from 0, and none of them is empty."""

Item = TypeVar("Item")


def take(items: Sequence[Item], indices: Iterable[int]) -> list[Item]:
    """Return the items at the given indices.

    >>> take("abcd", [3, 0])
    ['d', 'a']
    """
    return [items[i] for i in indices]


def columns_of(rows: Matrix) -> list[list[float]]:
    """Return each column of the table as a list.

    >>> columns_of([[1, 2], [3, 4]])
    [[1, 3], [2, 4]]
    """
    return [[row[j] for row in rows] for j in range(len(rows[0]) if rows else 0)]


def take_columns(rows: Matrix, columns: Sequence[int]) -> Matrix:
    """Return the table with only the given columns.

    >>> take_columns([[1, 2, 3], [4, 5, 6]], [0, 2])
    [(1, 3), (4, 6)]
    """
    if list(columns) == list(range(len(rows[0]))):
        return rows
    return list(zip(*([row[j] for row in rows] for j in columns)))


def grouped(items: Iterable[Item], labels: Labels) -> list[list[Item]]:
    """Return the items of cluster 0, then those of cluster 1, and so on.

    >>> grouped("abcd", [1, 0, 1, 1])
    [['b'], ['a', 'c', 'd']]
    """
    groups: list[list[Item]] = [[] for _ in range(max(labels) + 1)]
    for item, label in zip(items, labels):
        groups[label].append(item)
    return groups


def members(labels: Labels) -> list[list[int]]:
    """Return the row numbers in each cluster."""
    return grouped(range(len(labels)), labels)


def sizes(labels: Labels) -> list[int]:
    """Return the number of rows in each cluster."""
    counts = Counter(labels)
    return [counts[label] for label in range(max(counts) + 1)]


def count_distinct(rows: Iterable[Vector], enough: int) -> int:
    """Count the distinct rows, but stop as soon as the count reaches `enough`.

    >>> count_distinct([[1], [1], [5]], 10)
    2
    """
    seen = set()
    for row in rows:
        seen.add(tuple(row))
        if len(seen) >= enough:
            break
    return len(seen)
