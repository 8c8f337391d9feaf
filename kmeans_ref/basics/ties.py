"""These functions compare numbers so that rounding error cannot decide the outcome.

On paper 0.2 is as far from 0.1 as from 0.3. In floating point one of the two differences comes out
a little smaller, and which one can depend on the language. We therefore treat two values that
agree to ten digits as tied, and give a tie to the lowest index.
"""

from kmeans_ref.basics.lists import Vector

TIE = 1e-10


def exceeds(a: float, b: float) -> bool:
    """Return whether a is greater than b and not tied with it.

    >>> 0.2 - 0.1 > 0.3 - 0.2, exceeds(0.2 - 0.1, 0.3 - 0.2)
    (True, False)
    """
    return a > b + TIE * abs(b)


def index_of_min(values: Vector) -> int:
    """Return the lowest index whose value ties with the smallest (McCaffrey's MinIndex).

    >>> index_of_min([0.2 - 0.1, 0.3 - 0.2])
    0
    """
    least = min(values)
    limit = least + TIE * abs(least)
    for index, value in enumerate(values):
        if value <= limit:
            return index
    return values.index(least)  # If the smallest is minus infinity, the limit is not a number.


def index_of_max(values: Vector) -> int:
    """Return the lowest index whose value ties with the largest."""
    return index_of_min([-value for value in values])


def rising(values: Vector) -> list[int]:
    """Return the indices in order of rising value. Tied values keep the order of their indices.

    >>> rising([1, 3, 2, 3])
    [0, 2, 1, 3]
    """
    ties: list[list[int]] = []
    for index in sorted(range(len(values)), key=values.__getitem__):
        if not ties or exceeds(values[index], values[ties[-1][0]]):
            ties.append([])
        ties[-1].append(index)
    return [index for tie in ties for index in sorted(tie)]


def falling(values: Vector) -> list[int]:
    """Return the indices in order of falling value. Tied values keep the order of their indices.

    >>> falling([1, 3, 2, 3])
    [1, 3, 2, 0]
    """
    return rising([-value for value in values])
