"""A case is stable if its answer is the same however a correct program rounds."""

import sys
from dataclasses import replace
from pathlib import Path
from time import monotonic

from kmeans_ref.basics.checks import InputError
from kmeans_ref.conformance.judge import judge
from kmeans_ref.conformance.port import Breakdown, Hang, Port
from kmeans_ref.conformance.vectors import Case

ARITHMETICS = 48
"""Rounding breaks a tie the other way in one arithmetic of three or so. (2/3)^48 is 4e-9."""

FEW = 6
"""This many screen a case. Only a failure that is about to be reported meets them all."""

_PATIENCE = 30  # After this many seconds a large case is spared the rest, if it has met FEW.
_MARGIN = 4  # A witness must keep this many times closer to the answer than a port must.
_TIMEOUT = 120
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]);"
    "from kmeans_ref.conformance.fresh.witness import serve; serve()"
)


class Witnesses:
    """These answer a case in other arithmetics. Their process starts when it is first needed."""

    def __init__(self) -> None:
        self._port: Port | None = None

    def __enter__(self) -> "Witnesses":
        return self

    def __exit__(self, *_: object) -> None:
        if self._port:
            self._port.__exit__()
            self._port = None

    def agree(self, case: Case, arithmetics: int = ARITHMETICS) -> bool:
        """Return whether that many arithmetics all give the expected answer."""
        strict = replace(case, relative=case.relative / _MARGIN, absolute=case.absolute / _MARGIN)
        root = str(Path(__file__).parents[3])
        port = self._port = self._port or Port([sys.executable, "-c", _START, root], _TIMEOUT)
        deadline = monotonic() + _PATIENCE
        try:
            for number in range(arithmetics):
                if number >= FEW and monotonic() > deadline:
                    break
                if judge(strict, port.ask(number, case.op, case.input)).verdict != "passed":
                    return False
            return True
        except Hang:
            self.__exit__()
            return False
        except Breakdown as breakdown:
            cause = [str(breakdown), *port.last_words()][-1]
            raise InputError(f"the test of stability broke down on {case.op}: {cause}") from None
