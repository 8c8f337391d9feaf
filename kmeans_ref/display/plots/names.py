"""These functions make text from the user's data safe and short enough to put in a plot."""

import re

from kmeans_ref.display.sections import printable


def legible(text: str) -> str:
    """Replace the characters in `text` that XML or UTF-8 cannot hold."""
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", printable(text))


def shortened(text: str, most: int) -> str:
    """Cut the middle out of `text` if it is longer than `most`. Names often differ at the end.

    >>> shortened("height in centimetres", 11)
    'heigh…etres'
    """
    half = most // 2
    return text if len(text) <= most else f"{text[:half]}…{text[-half:]}"


def literal(text: str, most: int = 80) -> str:
    """Shorten `text` and escape its dollar signs, which matplotlib would read as a formula."""
    return legible(shortened(text, most)).replace("$", r"\$")
