"""A caller can follow long work by passing a function that is told of its progress."""

from collections.abc import Callable
from itertools import count
from typing import ParamSpec, TypeVar

Progress = Callable[[str, int, int], None]
"""The function is given the name of the task, how many parts are done, and how many there are."""

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def quiet(task: str, done: int, total: int) -> None:
    """Ignore a report of progress."""


def reporting(
    step: Callable[_Arguments, _Result], progress: Progress, task: str, total: int
) -> Callable[_Arguments, _Result]:
    """Return a version of `step` that reports each of its calls as one part of the task.

    This is how we follow a loop without the loop itself having to know about progress.
    """
    calls = count()

    def counted(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        progress(task, min(next(calls), total), total)
        return step(*arguments, **keywords)

    return counted
