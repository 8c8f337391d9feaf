"""These functions write the input's rows out again, with columns of results added.

The output follows the input's format, so that the program that made the input can open it.
"""

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from gzip import GzipFile
from itertools import chain
from typing import IO, cast

from kmeans_ref.basics.checks import InputError
from kmeans_ref.tables import formats
from kmeans_ref.tables.cells import is_number
from kmeans_ref.tables.columns import unique_names
from kmeans_ref.tables.plan import Plan
from kmeans_ref.tables.reading import Stream, Table, converted
from kmeans_ref.tables.targets import atomic_write, check_target
from kmeans_ref.tables.workbook import require_openpyxl

HARMLESS = re.compile(r"-*|-[0-9]+([.,][0-9]+)?")
_OTHER_FORMATS = re.compile(
    r"\.(xls[bm]?|xlt[xm]?|f?ods|numbers|parquet|feather|arrow|orc|avro|pkl|pickle|np[yz]|mat|h5|hdf5"
    r"|rds|rda|rdata|sav|dta|sas7bdat|db|sqlite3?|zip|bz2|xz|zst|7z|tar|tgz|docx?|pdf|png|jpe?g|svg"
    r"|json|html?|xml)"
)
Values = Iterable[Sequence[int | float | str]]


def write_rows(path: str, data: Table | Stream, added: Sequence[str], values: Values) -> None:
    """Write every row of `data`, and fill the `added` columns of each kept row from `values`."""
    plan = data.plan
    check_target(path, plan.source.path)
    check_output_name(path)
    # Spreadsheets and --columns ignore letter case, so Cluster clashes with cluster.
    names = unique_names(added, [*plan.roles.names, *map(str.lower, plan.roles.names)])
    rows = _rows(plan, len(added), values)
    with atomic_write(path) as file:
        if _suffix(path) == ".xlsx":
            formats.write_workbook(file, plan, names, rows)
            return
        packed = path.lower().endswith(".gz")
        binary = cast(IO[bytes], GzipFile("", "wb", 6, file, mtime=0)) if packed else file
        encoding = "utf-8" if _suffix(path) == ".arff" else plan.source.encoding
        with io.TextIOWrapper(binary, encoding, "backslashreplace", "") as text:
            _write_text(text, path, plan, names, rows)


def check_output_name(path: str) -> None:
    """Refuse a name that promises a format which we cannot write."""
    suffix = _suffix(path)
    if _OTHER_FORMATS.fullmatch(suffix) or path.lower().endswith(".xlsx.gz"):
        raise InputError(
            f"cannot write {path!r}: --output does not write that format; "
            "give a name that ends in .csv, .txt, .xlsx or .arff"
        )
    if suffix == ".xlsx":
        require_openpyxl(f"writing {path!r}")


def _suffix(path: str) -> str:
    return os.path.splitext(path.lower().removesuffix(".gz"))[1]


def _write_text(
    text: IO[str], path: str, plan: Plan, added: list[str], rows: Iterable[formats.OutputRow]
) -> None:
    layout, suffix, delimiter = plan.layout, _suffix(path), _delimiter(path, plan)
    if suffix == ".arff":
        formats.write_arff(text, plan, added, rows)
        return
    if layout.format == "orange" and suffix in (".tab", _suffix(plan.source.path)):
        formats.write_orange(text, plan, added, rows, delimiter)
        return
    header = [*(layout.header or plan.roles.names), *added]
    body = ([*cells, *(_spelled(v, plan.decimal) for v in results)] for _, cells, results in rows)
    table = (list(map(inert, row)) for row in chain([header], body))
    if delimiter == " " or (layout.short_header and suffix != ".csv"):
        formats.write_r_table(text, plan, table, delimiter)
        return
    if layout.declared:
        text.write(f"sep={delimiter}\n")
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(table)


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
    named_csv = _suffix(path) == ".csv"
    if named_csv and delimiter not in ",;" and not plan.source.encoding.startswith("utf-16"):
        return ";" if plan.decimal == "," else ","
    if _suffix(path) in (".tsv", ".tab") and (delimiter == " " or _has_own_format(plan)):
        return "\t"
    return delimiter


def _has_own_format(plan: Plan) -> bool:
    return plan.layout.format != "text" or plan.source.sheet is not None


def _rows(plan: Plan, count: int, values: Values) -> Iterator[formats.OutputRow]:
    remaining = iter(values)
    for numbers, batch, block in converted(plan):
        results = dict(zip(block.row_numbers, remaining))
        if len(results) < len(block.rows):
            raise ValueError("there are fewer values than kept rows")
        for i, line, cells in zip(numbers, batch.lines, batch.rows):
            yield line, cells, results.get(i, [None] * count)
    if next(remaining, None) is not None:
        raise ValueError("there are more values than kept rows")


def _spelled(value: formats.Result, decimal: str) -> str:
    if value is None:
        return ""
    return str(value).replace(".", decimal) if isinstance(value, float) else str(value)
