"""These functions recognise the remarks that often follow a table, such as its source."""

import re
from collections.abc import Sequence

from kmeans_ref.tables.cells import is_missing, is_number, starts_as_number

_OPENING = re.compile(
    r"(?i)(data )?(sources?|notes?|quelle|footnotes?)\s*(:|$)|data from |last updated|[*©†]+\s*\w"
    r"|(generated|exported|downloaded|printed|created) (on|at|by|from)\b|end of "
)
_ROW_COUNT = re.compile(r"(?i)\(?\d+ (rows?|records?)\b.*")


def could_be_footer(cells: Sequence[str]) -> bool:
    """Return whether a row has only one or two cells of text, and no number."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    if not 0 < len(filled) <= 2 or any(map(is_number, filled)) or is_missing(filled[0]):
        return False
    return not starts_as_number(filled[0]) or len(filled[0].split()) > 1


def starts_footer(cells: Sequence[str], above: Sequence[str], after_gap: bool) -> bool:
    """Return whether a row that could be a footer is one. `above` is the last row of data.

    A name alone is not enough, because it may be a row whose values are all missing.
    """
    filled = [cell.strip() for cell in cells if cell.strip()]
    if _OPENING.match(filled[0]) or _ROW_COUNT.fullmatch(filled[0]):
        return True
    if len(filled) >= len(above) or any(map(is_missing, filled)):
        return False
    words = len(filled[0].split())
    out_of_place = words > 1 and (len(cells) < len(above) or is_number(above[0]))
    return after_gap or out_of_place or (words > 3 and filled[0].endswith("."))
