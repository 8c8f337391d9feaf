"""These functions write a table with its results in the formats of Excel, Weka, Orange and R.

Each takes the `rows`: a row's line in the input, its cells there, and its results, or None for
each result if the row was dropped.
"""

import csv
import re
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import IO, Any

from kmeans_ref.basics.checks import InputError
from kmeans_ref.tables.arff import quoted
from kmeans_ref.tables.cells import UNCOMPUTED, is_missing, number
from kmeans_ref.tables.plan import Plan
from kmeans_ref.tables.workbook import MAX_ROWS

Result = int | float | str | None
OutputRow = tuple[int, list[str], Sequence[Result]]


def write_workbook(
    file: IO[bytes], plan: Plan, added: list[str], rows: Iterable[OutputRow]
) -> None:
    """Write a workbook in which numbers are numbers, and text is text and never a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    if plan.size >= MAX_ROWS or plan.layout.width + len(added) > 16_384:
        raise InputError("the table is too large for a workbook; give --output a .csv name")
    book, original = Workbook(write_only=True), plan.source.sheet
    sheet = book.create_sheet(original.name if original else "clusters")

    def cell_of(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if value in ("", UNCOMPUTED):
            return None
        cell = WriteOnlyCell(sheet, re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", value))
        cell.data_type = "s"
        return cell

    try:
        sheet.append(list(map(cell_of, [*(plan.layout.header or plan.roles.names), *added])))
        for line, cells, results in rows:
            if original:
                values = (original.rows[line - 1] + [None] * len(cells))[: len(cells)]
            else:
                values = [_typed(cell, j, plan) for j, cell in enumerate(cells)]
            sheet.append(list(map(cell_of, [*values, *results])))
    except BaseException:
        sheet.close()  # An open sheet would print errors of its own as Python exits.
        raise
    book.save(file)


def _typed(cell: str, j: int, plan: Plan) -> float | str:
    """Return a cell as a number if it is one. Ids such as 007, or of over 15 digits, stay text."""
    value = number(cell, plan.decimal) if j in plan.numeric else None
    if value is None or (j not in plan.roles.data and re.fullmatch(r"0\d+|\d{16,}", cell)):
        return cell
    return value


def write_arff(text: IO[str], plan: Plan, added: list[str], rows: Iterable[OutputRow]) -> None:
    """Write ARFF. The header lists each nominal attribute's values, so the rows are made first."""
    width = plan.layout.width
    declared = plan.layout.declarations if plan.layout.format == "arff" else ()
    levels: list[dict[str, None]] = [{} for _ in range(width + len(added))]
    with tempfile.TemporaryFile("w+", encoding="utf-8") as body:
        for _, cells, results in rows:
            values = [_arff_value(cell, j, plan) for j, cell in enumerate(cells)]
            values += ["no" if result == "" else result for result in results]
            for j, value in enumerate(values):
                if isinstance(value, str) and j >= len(declared):
                    levels[j][quoted(value)] = None
            body.write(",".join("?" if v is None else quoted(str(v)) for v in values) + "\n")
        text.write("@relation clusters\n\n")
        for j, name in enumerate([*plan.roles.names, *added]):
            kind = "{" + ",".join(levels[j]) + "}" if levels[j] else "numeric"
            text.write(
                f"@attribute {quoted(name)} {declared[j].type if j < len(declared) else kind}\n"
            )
        text.write("\n@data\n")
        body.seek(0)
        shutil.copyfileobj(body, text)


def _arff_value(cell: str, j: int, plan: Plan) -> Result:
    if cell.strip() in ("", "?") or (j in plan.numeric and is_missing(cell)):
        return None
    if plan.layout.format == "arff" or j not in plan.numeric:
        return cell
    value = number(cell, plan.decimal)
    return int(value) if value is not None and value.is_integer() else value


def write_orange(
    text: IO[str], plan: Plan, added: list[str], rows: Iterable[OutputRow], delimiter: str
) -> None:
    """Write Orange's three rows of header, with the results as meta attributes, then the rows."""
    declared = plan.layout.declarations
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    # Orange works out the type of a column whose type is left empty.
    types = ["discrete" if name.startswith("cluster") else "" for name in added]
    writer.writerow([*(plan.layout.header or []), *added])
    writer.writerow([*(declaration.type for declaration in declared), *types])
    writer.writerow([*(declaration.flags for declaration in declared), *["meta"] * len(added)])
    writer.writerows([*cells, *results] for _, cells, results in rows)


def write_r_table(text: IO[str], plan: Plan, rows: Iterable[list[str]], delimiter: str) -> None:
    """Write the header and the rows for R's read.table, which needs NA in an empty cell."""
    short = plan.layout.short_header

    def spelled(cell: str, as_text: bool) -> str:
        if not cell.strip():
            return "NA"
        if as_text or re.search(r"""[\s"'#]""", cell) or delimiter in cell:
            return '"' + cell.replace('"', '\\"' if delimiter == " " else '""') + '"'
        return cell

    remaining = iter(rows)
    # R takes the first column for row names if the header is one name short.
    names = next(remaining)[short:]
    header = [spelled(name, short) if name.strip() else '""' for name in names]
    body = ([spelled(c, short and j == 0) for j, c in enumerate(row)] for row in remaining)
    text.writelines(delimiter.join(row) + "\n" for row in chain([header], body))
