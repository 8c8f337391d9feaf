"""These functions decide whether a port's reply is right, and if not, where it first differs."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from kmeans_ref.conformance.vectors import Case


@dataclass(frozen=True)
class Result:
    """A result holds a verdict (passed, failed or not implemented) and the details of a failure.

    `broke` means that the port hung, crashed or printed something that is not a valid reply. If
    that happened after the last case, `case` is None.
    """

    case: Case | None
    verdict: str
    details: list[str] = field(default_factory=list)
    broke: bool = False


def judge(case: Case, reply: dict[str, Any]) -> Result:
    """Judge a reply, which holds `output`, `error` or `not_implemented`, against its case."""
    if "not_implemented" in reply:
        return Result(case, "not implemented")
    if "output" in case.expected and "output" in reply:
        found = differences(case.expected["output"], reply["output"], "output", case)
    elif "error" in case.expected and reply.get("error") == case.expected["error"]:
        return Result(case, "passed")
    else:
        found = iter([("the kind of reply", _kind(case.expected), _kind(reply))])
    for path, expected, actual in found:
        turn = re.match(r"output\.(trace|steps)\[(\d+)\]", path)
        place = f"iteration {int(turn[2]) + 1}, {path}" if turn else path
        return Result(
            case, "failed", [f"at:       {place}", f"expected: {expected}", f"actual:   {actual}"]
        )
    return Result(case, "passed")


def differences(
    expected: Any, actual: Any, path: str, case: Case
) -> Iterator[tuple[str, str, str]]:
    """Yield (place, expected, actual) for each value that differs.

    They come in the order of the expected fields, where a trace is first. Fields that the case does
    not mention are ignored.
    """
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key, value in expected.items():
            if key in actual:
                yield from differences(value, actual[key], f"{path}.{key}", case)
            else:
                yield f"{path}.{key}", brief(value), "no such field"
    elif isinstance(expected, list) and isinstance(actual, list):
        for i, (wanted, given) in enumerate(zip(expected, actual)):
            yield from differences(wanted, given, f"{path}[{i}]", case)
        if len(expected) != len(actual):
            first = min(len(expected), len(actual))
            yield f"{path}[{first}]", _item(expected, first), _item(actual, first)
    elif type(expected) is float and type(actual) in (int, float):
        allowed = case.absolute + case.relative * abs(expected)
        if not expected - allowed <= actual <= expected + allowed:
            yield path, f"{expected} within {allowed:.1g}", brief(actual)
    elif expected != actual or isinstance(expected, bool) != isinstance(actual, bool):
        yield path, brief(expected), brief(actual)


def brief(value: Any, most: int = 200) -> str:
    """Return `value` as JSON, cut short after `most` characters."""
    text = json.dumps(value)
    return text if len(text) <= most else text[:most] + "..."


def _item(items: list[Any], index: int) -> str:
    return brief(items[index]) if index < len(items) else f"the list ends, at length {len(items)}"


def _kind(reply: dict[str, Any]) -> str:
    if "output" in reply:
        return f"output {brief(reply['output'])}"
    message = f" with message {brief(reply['message'])}" if "message" in reply else ""
    return f"error {brief(reply['error'])}{message}"
