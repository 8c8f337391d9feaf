"""These functions read the headers of Orange's tables.

Orange writes three rows: names, types and flags. Or it writes one, with names such as `cD#species`.
"""

import re
from collections.abc import Sequence

from kmeans_ref.tables.declarations import Declaration

_TYPES = {"c": "data", "continuous": "data", "numeric": "data", "n": "data", "": "data"}
_TYPES |= {"d": "category", "discrete": "category", "categorical": "category"}
_TYPES |= {"s": "text", "string": "text", "text": "text", "t": "date", "time": "date"}
_FLAGS = {"i": "ignored", "ignore": "ignored", "c": "class", "class": "class"}
_FLAGS |= {"m": "meta", "meta": "meta", "w": "weight", "weight": "weight"}
_PREFIXED = re.compile(r"([cmiw][CDST]?|[CDST][cmiw]?)#(.*[^\W\d].*)")


def three_row_header(rows: Sequence[list[str]]) -> list[Declaration] | None:
    """Return the declarations if the three `rows` are Orange's names, types and flags."""
    if len(rows) < 3 or not rows[0]:
        return None
    width = len(rows[0])
    types, flags = ([cell.strip() for cell in row + [""] * width][:width] for row in rows[1:3])
    words = [word for cell in flags for word in re.split(r"(?<!\\) +", cell) if word]
    # A type with spaces is the list of a categorical column's values.
    if not all(kind in _TYPES or " " in kind for kind in types):
        return None
    if not all(word in _FLAGS or "=" in word for word in words):
        return None
    if not {"c", "continuous", "d", "discrete"} & set(types) and not {"class", "meta"} & set(words):
        return None
    return list(map(_declaration, types, flags))


def one_row_header(cells: Sequence[str]) -> tuple[list[str], list[Declaration]] | None:
    """Return the names and the declarations if any of the names has a prefix of Orange's.

    >>> names, declarations = one_row_header(["C#length", "cD#kind"])
    >>> names, [declaration.role for declaration in declarations]
    (['length', 'kind'], ['data', 'class'])
    """
    if not any(_PREFIXED.fullmatch(cell.strip()) for cell in cells):
        return None
    names, declarations = [], []
    for cell in cells:
        match = re.fullmatch(r"([cmiwCDST]{1,2})#(.+)", cell.strip())
        prefix, name = match.groups() if match else ("", cell)
        flag = "".join(filter(str.islower, prefix))[:1]
        names.append(name)
        declarations.append(_declaration("".join(filter(str.isupper, prefix))[:1].lower(), flag))
    return names, declarations


def _declaration(kind: str, flags: str) -> Declaration:
    roles = [_FLAGS[word] for word in flags.split() if word in _FLAGS]
    return Declaration(kind, roles[0] if roles else _TYPES.get(kind, "category"), flags)
