"""These functions read a file's rows as numbers, either all at once or a block at a time."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress

from kmeans_ref.tables.batches import Batch, Record, batches
from kmeans_ref.tables.cells import is_missing, number, plain_numbers
from kmeans_ref.tables.options import ReadOptions
from kmeans_ref.tables.plan import Plan, make_plan

DEFAULTS = ReadOptions()


@dataclass(frozen=True)
class Block:
    """A block holds consecutive rows of a file, without those dropped for a missing value.

    `row_numbers` count the file's data rows from 0, including the dropped ones.
    """

    rows: list[tuple[float, ...]]
    row_numbers: list[int]
    ids: list[str] | None
    truth: list[str] | None


@dataclass(frozen=True)
class Table:
    """A table holds a whole file in memory, with the same fields as a `Block`.

    `size` is the number of data rows in the file, including the dropped ones.
    """

    name: str
    columns: list[str]
    rows: list[tuple[float, ...]]
    row_numbers: list[int]
    size: int
    ids: list[str] | None
    truth: list[str] | None
    notes: list[str]
    plan: Plan = field(repr=False, compare=False)


@dataclass(frozen=True)
class Stream:
    """A stream describes a file that stays on disk, and is read one block at a time."""

    name: str
    columns: list[str]
    size: int
    notes: list[str]
    plan: Plan = field(repr=False, compare=False)

    def blocks(self) -> Iterator[Block]:
        """Read the file again, and return its kept rows in blocks. No block is empty."""
        return (block for _, _, block in converted(self.plan) if block.rows)


def read_table(source: str, options: ReadOptions = DEFAULTS) -> Table:
    """Read the table in a file, a pipe, standard input ("-") or a bundled data set.

    >>> table = read_table("iris")
    >>> table.rows[0], table.truth[0], table.notes
    ((5.1, 3.5, 1.4, 0.2), 'setosa', [])
    """
    file = _surveyed(source, options, keep=True)
    blocks = list(_checked_blocks(file))
    rows = list(chain.from_iterable(block.rows for block in blocks))
    numbers = list(chain.from_iterable(block.row_numbers for block in blocks))
    ids = list(chain.from_iterable(block.ids or [] for block in blocks)) or None
    truth = list(chain.from_iterable(block.truth or [] for block in blocks)) or None
    return Table(
        file.name, file.columns, rows, numbers, file.size, ids, truth, file.notes, file.plan
    )


def open_stream(source: str, options: ReadOptions = DEFAULTS) -> Stream:
    """Open a file of any size as a stream, and check it as `read_table` would."""
    stream = _surveyed(source, options, keep=False)
    if not stream.plan.plain:
        for _ in _checked_blocks(stream):
            pass
    return stream


def _surveyed(source: str, options: ReadOptions, keep: bool) -> Stream:
    notes: list[str] = []
    plan = make_plan(source, options, keep, notes)
    name = os.fsencode(os.path.basename(plan.source.label)).decode("utf-8", "replace")
    return Stream(name, [plan.roles.names[j] for j in plan.roles.data], plan.size, notes, plan)


def _checked_blocks(stream: Stream) -> Iterator[Block]:
    """Yield every block, and then add a note about any dropped rows to the stream's notes."""
    dropped, lines = 0, list[int]()
    for numbers, batch, block in converted(stream.plan):
        kept = set(block.row_numbers)
        gone = [line for i, line in zip(numbers, batch.lines) if i not in kept]
        dropped, lines = dropped + len(gone), (lines + gone)[:5]
        yield block
    if dropped == stream.size:
        fault = "every row has a missing value; pick fuller columns with --columns"
        raise stream.plan.source.error(fault)
    if dropped:
        s, listed = "s" * (dropped > 1), ", ".join(map(str, lines)) + ", ..." * (dropped > 5)
        stream.notes.append(f"dropped {dropped:,} row{s} with a missing value (line{s} {listed})")


def converted(plan: Plan) -> Iterator[tuple[range, Batch, Block]]:
    """Yield, for each batch, its row numbers, the batch itself, and its kept rows as floats."""
    numbers, roles = range(0), plan.roles
    for batch in batches(plan.source, plan.layout, {}):
        numbers = range(numbers.stop, numbers.stop + len(batch.rows))
        cells = list(zip(*batch.rows))
        rows = list(zip(*[_numbers(cells[j], plan.decimal) for j in roles.data]))
        kept = [True] * len(rows)
        if not plan.plain:
            kept = [_is_kept(r, row, plan) for r, row in zip(zip(batch.lines, batch.rows), rows)]
        ids, truth = (
            None if j is None else list(map(str.strip, compress(cells[j], kept)))
            for j in (roles.id, roles.truth)
        )
        block = Block(list(compress(rows, kept)), list(compress(numbers, kept)), ids, truth)
        yield numbers, batch, block


def _numbers(cells: Sequence[str], decimal: str) -> Sequence[float | None]:
    return plain_numbers(cells, decimal) or [number(cell, decimal) for cell in cells]


def _is_kept(record: Record, row: tuple[float | None, ...], plan: Plan) -> bool:
    """Return whether a row is complete, and so is kept.

    A missing value is an error unless the plan drops such rows. An invalid value always is.
    """
    (line, cells), roles = record, plan.roles
    gaps = [j for j, value in zip(roles.data, row) if value is None] if None in row else []
    for j in gaps:
        if not is_missing(cells[j]):
            raise plan.source.error(_why_not_a_number(cells[j], line, plan), line, roles.names[j])
    if roles.truth is not None and not cells[roles.truth].strip():
        gaps.append(roles.truth)
    if gaps and not plan.drop_missing:
        fault = f"the value is missing ({cells[gaps[0]]!r}); --drop-missing leaves such rows out"
        raise plan.source.error(fault, line, roles.names[gaps[0]])
    return not gaps


def _why_not_a_number(cell: str, line: int, plan: Plan) -> str:
    other = "," if plan.decimal == "." else "."
    if number(cell, other) is not None:
        return f"{cell!r} needs --decimal {other} but the file is read with {plan.decimal!r}"
    advice = "correct it, or pick other columns with --columns"
    if line == plan.layout.first_line and plan.layout.header is None:
        advice = "correct it, or give --header if this line names the columns"
    finite = "finite " * ("inf" in cell.lower() or "e+" in cell.lower())
    return f"{cell[:40]!r} is not a {finite}number; {advice}"
