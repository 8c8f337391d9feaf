"""These functions write the input's rows out again, with columns of results added.

The output follows the input's format, so that the program that made the input can open it.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from gzip import GzipFile
from typing import IO, cast

from kmeans_ref.tables.cells import is_number
from kmeans_ref.tables.columns import unique_names
from kmeans_ref.tables.plan import Plan
from kmeans_ref.tables.reading import Stream, Table, converted
from kmeans_ref.tables.targets import atomic_write, check_target

HARMLESS = re.compile(r"-*|-[0-9]+([.,][0-9]+)?")
Values = Iterable[Sequence[int | float | str]]


def write_rows(path: str, data: Table | Stream, added: Sequence[str], values: Values) -> None:
    """Write every row of `data`, and fill the `added` columns of each kept row from `values`."""
    plan = data.plan
    check_target(path, plan.source.path)
    delimiter = _delimiter(path, plan)
    with atomic_write(path) as file:
        packed = path.lower().endswith(".gz")
        binary = cast(IO[bytes], GzipFile("", "wb", 6, file, mtime=0)) if packed else file
        with io.TextIOWrapper(binary, plan.source.encoding, "backslashreplace", "") as text:
            if plan.layout.declared:
                text.write(f"sep={delimiter}\n")
            writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
            writer.writerows(map(inert, row) for row in _rows(plan, added, values))


def inert(cell: str) -> str:
    """Return `cell`, with an apostrophe in front if a spreadsheet would run it as a formula.

    >>> inert("=1+1"), inert("-1.5"), inert("-1+1")
    ("'=1+1", '-1.5', "'-1+1")
    """
    text = cell.lstrip()
    if text[:1] not in "=+-@" or HARMLESS.fullmatch(text) or is_number(text):
        return cell
    return "'" + cell


def _delimiter(path: str, plan: Plan) -> str:
    """Return the input's delimiter, unless a spreadsheet would not split the output file at it."""
    delimiter = plan.layout.delimiter
    named_csv = path.lower().removesuffix(".gz").endswith(".csv")
    if named_csv and delimiter not in ",;" and not plan.source.encoding.startswith("utf-16"):
        return ";" if plan.decimal == "," else ","
    return "\t" if delimiter == " " else delimiter  # Spaces cannot show an empty cell.


def _rows(plan: Plan, added: Sequence[str], values: Values) -> Iterator[list[str]]:
    header = plan.layout.header or plan.roles.names
    # Spreadsheets and --columns ignore letter case, so Cluster clashes with cluster.
    taken = [*plan.roles.names, *map(str.lower, plan.roles.names)]
    yield [*header, *unique_names(added, taken)]
    remaining = iter(values)
    for numbers, batch, block in converted(plan):
        results = dict(zip(block.row_numbers, remaining))
        if len(results) < len(block.rows):
            raise ValueError("there are fewer values than kept rows")
        for i, cells in zip(numbers, batch.rows):
            yield cells + [_spelled(v, plan.decimal) for v in results.get(i, [""] * len(added))]
    if next(remaining, None) is not None:
        raise ValueError("there are more values than kept rows")


def _spelled(value: int | float | str, decimal: str) -> str:
    return str(value).replace(".", decimal) if isinstance(value, float) else str(value)
