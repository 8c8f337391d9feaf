"""A trial puts cases to a port, sets the unstable ones aside, and shrinks those that fail."""

from collections.abc import Iterable, Iterator
from itertools import count
from time import monotonic

from kmeans_ref.conformance.fresh.cases import make_case
from kmeans_ref.conformance.fresh.conditions import holds
from kmeans_ref.conformance.fresh.draw import Fields
from kmeans_ref.conformance.fresh.shrink import shrink
from kmeans_ref.conformance.fresh.stability import FEW, Witnesses
from kmeans_ref.conformance.judge import Result, judge
from kmeans_ref.conformance.port import MAX_BREAKDOWNS, Breakdown, Hang, Port
from kmeans_ref.conformance.vectors import Case

_SECONDS = (15, 10, 5, 2)  # Shrinking the first failure may take this long, then the second, ...


class Trial:
    """This holds the port and the witnesses. Leaving the `with` block ends their processes."""

    def __init__(self, command: list[str], timeout: float, shrinking: bool) -> None:
        self._command, self._timeout, self._shrinking = command, timeout, shrinking
        self._port: Port | None = Port(command, timeout)
        self._witnesses, self._numbers = Witnesses(), count()
        self._failures, self._hung = 0, False

    def __enter__(self) -> "Trial":
        return self

    def __exit__(self, *_: object) -> None:
        self._witnesses.__exit__()
        if self._port:
            self._port.__exit__()

    def run(self, cases: Iterable[Case]) -> Iterator[Result]:
        """Yield the result of each case. A hang or the third breakdown ends the trial."""
        breakdowns = 0
        for case in cases:
            result = self._ask(case)
            if result.verdict == "failed" and not self._hung:
                result = self._examine(case, result)
            yield result
            breakdowns += result.broke
            if self._hung or breakdowns == MAX_BREAKDOWNS:
                return
        if self._port:
            try:
                self._port.finish()
            except Breakdown as breakdown:
                yield Result(None, "failed", [str(breakdown), *self._port.last_words()], broke=True)

    def _ask(self, case: Case) -> Result:
        port = self._port = self._port or Port(self._command, self._timeout)
        try:
            return judge(case, port.ask(next(self._numbers), case.op, case.input))
        except Breakdown as breakdown:
            self._port, self._hung = None, isinstance(breakdown, Hang)
            return Result(case, "failed", [str(breakdown), *port.last_words()], broke=True)

    def _examine(self, case: Case, result: Result) -> Result:
        """Return the smallest failure that rounding cannot explain, or call the case unstable."""
        if not (result.broke or self._witnesses.agree(case, FEW)):
            return Result(case, "unstable")
        found = [result, *self._smaller(case, result)] if self._shrinking else [result]
        self._failures += 1
        for failure in reversed(found):
            assert failure.case
            if failure.broke or self._witnesses.agree(failure.case):
                return failure
        self._failures -= 1
        return Result(case, "unstable")

    def _smaller(self, case: Case, result: Result) -> list[Result]:
        """Return ever smaller cases that fail in the same way."""
        found: list[Result] = []
        deadline = monotonic() + _SECONDS[min(self._failures, len(_SECONDS) - 1)]

        def fails(arguments: Fields) -> bool:
            if not holds(case.op, arguments):
                return False
            try:
                smaller = make_case(case.op, arguments, f"shrunk from {case.name}")
            except (ArithmeticError, ValueError):  # The answer overflows.
                return False
            if smaller.expected.get("error") != case.expected.get("error"):
                return False
            outcome = self._ask(smaller)
            if self._hung:
                found.append(outcome)
            if self._hung or outcome.verdict != "failed" or outcome.broke != result.broke:
                return False
            if stable := outcome.broke or self._witnesses.agree(smaller, FEW):
                found.append(outcome)
            return stable

        shrink(case.input, fails, lambda: not self._hung and monotonic() < deadline)
        return found
