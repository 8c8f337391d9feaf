"""The three kinds of case: an answer known from elsewhere, one of ours, and a refusal."""

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from kmeans_ref.conformance.fresh.cases import tolerance
from kmeans_ref.conformance.operations import Fields, answer

Cases = Iterator[Fields]
Tolerance = tuple[float, float]
"""Relative, then absolute."""

USUAL: Tolerance = (1e-8, 1e-9)
TINY: Tolerance = (1e-8, 0.0)
FITTED: Tolerance = (1e-5, 1e-6)

CLOSED = "closed form"
OURS = "this implementation"


def known(
    op: str, name: str, given: Fields, output: Any, source: str = CLOSED, within: Tolerance = USUAL
) -> Fields:
    """A case whose `output` is stored as given, without running anything. Floats mark its reals."""
    fields = output if isinstance(output, dict) else {"value": output}
    return _case(op, name, source, within, given, {"output": fields})


def ours(op: str, name: str, given: Fields, within: Tolerance = USUAL, omit: str = "") -> Fields:
    """A case that this implementation answers. `omit` names fields that hang on rounding."""
    output = answer(op, given)["output"]
    kept = {key: value for key, value in output.items() if key not in omit.split()}
    return _case(op, name, OURS, within, given, {"output": _rounded(kept, within)})


def refused(op: str, name: str, given: Fields, kind: str = "invalid_input") -> Fields:
    """A case that must end in an error. What to refuse is this implementation's own decision."""
    return _case(op, f"refuses {name}", OURS, USUAL, given, {"error": kind})


def found(topic: str) -> Cases:
    """The topic's cases in found.jsonl: requests that a search found to expose some mistake."""
    for line in Path(__file__).with_name("found.jsonl").read_bytes().splitlines():
        case = json.loads(line)
        if case["topic"] == topic:
            op, given = case["op"], case["input"]
            if "error" in case:
                yield refused(op, case["name"], given, case["error"])
            else:
                yield ours(op, case["name"], given, tolerance(op, given), case.get("omit", ""))


def _case(op: str, name: str, source: str, within: Tolerance, given: Fields, reply: Any) -> Fields:
    about = {"op": op, "name": name, "source": source}
    return {
        **about,
        "relative": within[0],
        "absolute": within[1],
        "input": given,
        "expected": reply,
    }


def _rounded(value: Any, within: Tolerance) -> Any:
    """Reals cut to a digit or two past the tolerance, so that every Python stores the same."""
    if isinstance(value, dict):
        return {key: _rounded(item, within) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item, within) for item in value]
    if not isinstance(value, float) or value == 0:
        return value + 0.0 if isinstance(value, float) else value
    step = (within[1] + within[0] * abs(value)) / 3
    # The nudge moves exact halves off the edge between two results.
    return round(value + step / 1009, -math.floor(math.log10(step))) + 0.0
