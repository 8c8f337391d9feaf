"""Every decision about how to read a file is made here, in one scan that keeps no rows."""

from dataclasses import dataclass, field, replace

from kmeans_ref.datasets import ID_COLUMNS, TRUTH_COLUMNS
from kmeans_ref.tables.batches import Layout, Skipped, batches
from kmeans_ref.tables.cells import without_codes
from kmeans_ref.tables.columns import Roles, chosen_roles, settled_roles
from kmeans_ref.tables.decimals import find_decimal
from kmeans_ref.tables.layout import find_layout
from kmeans_ref.tables.options import ReadOptions
from kmeans_ref.tables.source import Source, is_bundled, open_source
from kmeans_ref.tables.survey import Column, survey


@dataclass(frozen=True)
class Plan:
    """A plan says how to turn a source, which has `size` data rows, into numbers.

    If it is `plain`, no row can cause an error or be dropped, so the rows need no checking.
    `numeric` and `scales` hold the columns of numbers and of agree-disagree answers, and `fills`
    the value to put in the missing cells of each data column.
    """

    source: Source
    layout: Layout
    roles: Roles
    decimal: str
    drop_missing: bool
    size: int
    plain: bool
    options: ReadOptions = field(default_factory=ReadOptions)
    numeric: frozenset[int] = frozenset()
    scales: frozenset[int] = frozenset()
    fills: dict[int, float] = field(default_factory=dict)


def make_plan(name: str, options: ReadOptions, keep: bool, notes: list[str]) -> Plan:
    """Return the plan for the source called `name`, and add what it assumes to `notes`."""
    source = open_source(name, options.encoding, keep, notes, options.sheet, options.decimal)
    layout = find_layout(source, options, notes)
    if is_bundled(name) and options.id is None:
        options = replace(options, id=ID_COLUMNS.get(name))
    roles = chosen_roles(
        source, layout, options, TRUTH_COLUMNS.get(name) if is_bundled(name) else None
    )

    columns = [Column() for _ in range(layout.width)]
    skipped: Skipped = {}
    size = last_line = 0
    for batch in batches(source, layout, skipped):
        for j, cells in enumerate(zip(*batch.rows)):
            codes = () if j in (roles.id, roles.truth) else options.missing_code
            survey(columns[j], without_codes(cells, codes), batch.lines)
        size, last_line = size + len(batch.rows), batch.lines[-1]
    if not size:
        raise source.error("there is a header but no data rows; if it is data, give --no-header")
    for kind, (line, count) in skipped.items():
        if kind != "empty" or line < last_line:
            rows_from = f"1 {kind} row, on" if count == 1 else f"{count:,} {kind} rows, from"
            notes.append(f"skipped {rows_from} line {line}")
    taken = set(roles.names)
    for given, unique in zip(map(str.strip, layout.header or []), roles.names):
        if given != unique and given in taken:
            notes.append(f"the name {given!r} is taken, so a later column is {unique!r}")

    roles = settled_roles(roles, columns, source, layout, notes)
    data = {roles.names[j]: columns[j] for j in roles.data}
    decimal = find_decimal(data, source, layout.delimiter, options.decimal, notes)
    faults = {"missing", "damaged", "text", "," if decimal == "." else "."}
    plain = not any(faults & set(column.examples) for column in data.values())
    if roles.truth is not None and (gap := columns[roles.truth].examples.get("missing")):
        plain = False
        if gap[1].strip():
            notes.append(f"{gap[1]!r} in the truth column (line {gap[0]}) counts as a class")
    numeric = frozenset(j for j, column in enumerate(columns) if column.is_numeric())
    scales = frozenset(j for j in roles.data if columns[j].is_scale())
    if scales:
        notes.append(_scale_note({roles.names[j]: columns[j] for j in sorted(scales)}))
    drop = options.drop_missing
    return Plan(source, layout, roles, decimal, drop, size, plain, options, numeric, scales)


def _scale_note(scales: dict[str, Column]) -> str:
    first, more = next(iter(scales)), len(scales) - 1
    note = f"the agree-disagree scale in column {first!r}" + f" and {more} more" * bool(more)
    note += " was read as 1 to 5, from strongly disagree to strongly agree"
    if any(column.answers[2.5] or column.answers[3.5] for column in scales.values()):
        note += "; answers with 'somewhat' or 'slightly' are 2.5 and 3.5"
    return note
