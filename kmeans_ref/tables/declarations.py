"""ARFF and Orange files declare what each column is. This file holds those declarations."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Declaration:
    """A declaration holds a column's type as the file spells it, and what that means for us.

    `role` is "data", "class", "category", "text", "date", "meta", "weight" or "ignored". `flags` is
    the column's cell in Orange's third row, and `zero` is what a sparse ARFF row leaves out.
    """

    type: str
    role: str
    flags: str = ""
    zero: str = "0"
