"""Importing this file makes Ctrl-C quiet while the command is still loading its modules.

The package is imported before `cli.main` can catch anything, so `__init__` imports this file first.
It changes nothing for a program that uses the package as a library.
"""

import os
import sys
from types import TracebackType


def _is_the_command() -> bool:
    program = os.path.basename(sys.argv[0]) if getattr(sys, "argv", None) else ""
    if program == "-m":  # Python is still looking for the module that follows -m.
        return sys.orig_argv[-len(sys.argv)] in ("kmeans_ref", "-mkmeans_ref")
    return program in ("kmeans-ref", "kmeans-ref.exe")


def _report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    # Before Python 3.12, an interrupt during a class definition is wrapped in a RuntimeError.
    if isinstance(error, KeyboardInterrupt) or isinstance(error.__cause__, KeyboardInterrupt):
        print("interrupted", file=sys.stderr)
        sys.exit(130)
    sys.__excepthook__(kind, error, trace)


if _is_the_command():
    sys.excepthook = _report
