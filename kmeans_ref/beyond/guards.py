"""Real tables hold things that Kim's simulation does not. Each guard here deals with one."""

from collections.abc import Sequence

from kmeans_ref.basics.lists import Matrix, count_distinct
from kmeans_ref.kim.selection import G_MIN, Agreements

FEW_VALUES = 10


def constant_columns(rows: Matrix) -> list[int]:
    """Return the columns that have one value only, and so cannot tell any two rows apart.

    >>> constant_columns([[1, 7], [2, 7]])
    [1]
    """
    return [j for j, first in enumerate(rows[0]) if all(row[j] == first for row in rows)]


def few_valued_columns(rows: Matrix, columns: Sequence[int]) -> list[int]:
    """Return the columns that have at most ten values, with three or more rows to a value."""
    most = min(FEW_VALUES, len(rows) // 3)
    return [j for j in columns if count_distinct(([row[j]] for row in rows), most + 1) <= most]


def coded_columns(rows: Matrix, columns: Sequence[int], agreements: Agreements) -> list[int]:
    """Return the flags and codes that must be kept out of Kim's first pair.

    A column with a few repeated values splits into clusters with no variance inside them, so it
    would win Step 4 whatever it means. Such columns may compete only if all the columns are like
    that, or if every pair that agrees (with an ARI of at least G_MIN) contains one of them.
    """
    coded = few_valued_columns(rows, columns)
    agreeing = [pair for pair, ari in agreements.items() if ari >= G_MIN]
    only_codes_agree = agreeing and all(set(pair).intersection(coded) for pair in agreeing)
    return [] if only_codes_agree or len(coded) == len(columns) else coded
