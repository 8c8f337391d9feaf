"""These functions read the answers of an agree-disagree (Likert) scale as numbers.

Each wording has one number, whichever other answers a file holds, so two files always agree.
"""

import re

NEUTRAL = 3.0
_NEUTRAL = re.compile(r"neutral|undecided|neither( (dis)?agree,? n?or (dis)?agree)?")
_STEPS = {"": 1.0}
_STEPS |= dict.fromkeys(["strongly", "completely", "totally", "definitely"], 2.0)
_STEPS |= dict.fromkeys(["somewhat", "slightly", "partly", "a little", "tend to"], 0.5)
_DECLINED = re.compile(
    r"(i )?(do not|don['’]?t) know|not sure|unsure|no (opinion|answer|response)|not applicable"
    r"|(i )?prefer not to (say|answer)"
)


def answer_value(cell: str) -> float | None:
    """Return an answer's place on the scale from 1 to 5, or None if it is no such answer.

    >>> [answer_value(cell) for cell in ("Strongly disagree", "agree", "Somewhat agree", "yes")]
    [1.0, 4.0, 3.5, None]
    """
    words = cell.lower().replace("_", " ").split()
    if _NEUTRAL.fullmatch(" ".join(words)):
        return NEUTRAL
    for verb, sign in ("agree", 1), ("disagree", -1):
        if words.count(verb) == 1:
            step = _STEPS.get(" ".join(word for word in words if word != verb))
            return None if step is None else NEUTRAL + sign * step
    return None


def is_declined(cell: str) -> bool:
    """Return whether `cell` declines to answer, as "Don't know" does. That is a missing value."""
    return bool(_DECLINED.fullmatch(cell.strip().lower()))
