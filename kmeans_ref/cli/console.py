"""Standard error: notes, and a progress bar for long work."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.display.sections import printable

PATIENCE = 0.5  # seconds of work before a bar appears
BAR = 24
LINE = 70


def say(message: str) -> None:
    """One line on standard error."""
    print(printable(message), file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A `Progress` that draws a bar if standard error is a terminal, and wipes it at the end."""
    if not sys.stderr.isatty():
        yield quiet
        return
    due = time.monotonic() + PATIENCE

    def draw(text: str) -> None:
        print(f"\r{text:{LINE}.{LINE}}\r", end="", file=sys.stderr, flush=True)

    def show(task: str, done: int, total: int) -> None:
        if time.monotonic() >= due:
            draw(f"[{'#' * (BAR * done // total):.<{BAR}}] {task} {done:,}/{total:,}")

    try:
        yield show
    finally:
        if time.monotonic() >= due:
            draw("")
