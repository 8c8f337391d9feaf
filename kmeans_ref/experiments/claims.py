"""A claim compares a published value with the one that we compute, and says whether they agree."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Claim:
    """A claim holds both values and their tolerance as text, and whether the values agree."""

    name: str
    published: str
    computed: str
    tolerance: str
    holds: bool


@dataclass(frozen=True)
class Exhibit:
    """An exhibit holds the claims of one table or passage, and a remark on how we tested them."""

    title: str
    remark: str
    claims: list[Claim]


def exactly(name: str, published: object, computed: object) -> Claim:
    """Return a claim that holds only if the two values are equal.

    >>> exactly("sizes", [8, 5], [8, 5])
    Claim(name='sizes', published='8 5', computed='8 5', tolerance='exact', holds=True)
    """
    return Claim(name, _shown(published), _shown(computed), "exact", published == computed)


def within(
    name: str, published: float, computed: float | None, margin: float, digits: int
) -> Claim:
    """Return a claim that holds if our value is within `margin` of the published one."""
    shown = "none" if computed is None else f"{computed:.{digits}f}"
    holds = computed is not None and abs(computed - published) <= margin
    return Claim(name, f"{published:.{digits}f}", shown, f"within {margin:.2g}", holds)


def _shown(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(_shown, value)) or "none"
    return f"{value:g}" if isinstance(value, float) else str(value)
