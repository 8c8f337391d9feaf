"""This folder tests a port, which is a version of this package in any language.

It runs the port on the test vectors, which are requests with known answers, and says where it goes
wrong. `fresh` does the same with random cases. docs/porting.md is the guide.
`python -m kmeans_ref.conformance` runs this package itself as a port.
"""

from collections.abc import Iterator

from kmeans_ref.basics.checks import check_number
from kmeans_ref.conformance.judge import Result, judge
from kmeans_ref.conformance.port import MAX_BREAKDOWNS, MAX_TIMEOUT, Breakdown, Hang, Port
from kmeans_ref.conformance.report import report
from kmeans_ref.conformance.vectors import VERSION, Case
from kmeans_ref.conformance.vectors import select as select
from kmeans_ref.conformance.versions import load_suite


def conform(command: list[str], only: list[str], timeout: float, version: str = VERSION) -> int:
    """Test the port that `command` starts, print the report, and return the exit status.

    `only` holds topics or levels; if it is empty, all are tested. `timeout` is in seconds per
    case. The status is 0 if something passed and nothing went wrong, else 1. `version` is that of
    the specification which the port was written to.
    """
    check_number("timeout", timeout, 0, MAX_TIMEOUT, strictly=True)
    suite = load_suite(version, only)
    results = list(examine(command, suite.cases, timeout))
    print("\n".join(report(suite.cases, results, suite)))
    verdicts = {result.verdict for result in results}
    return 0 if "passed" in verdicts and "failed" not in verdicts else 1


def examine(command: list[str], cases: list[Case], timeout: float) -> Iterator[Result]:
    """Run the cases, and yield the result of each. A port that breaks down is restarted.

    The test ends after MAX_BREAKDOWNS breakdowns. A hang ends it at once, since each further hang
    would cost the whole timeout.
    """
    waiting = list(enumerate(cases))
    for _ in range(MAX_BREAKDOWNS):
        with Port(command, timeout) as port:
            case = None
            try:
                while waiting:
                    number, case = waiting.pop(0)
                    yield judge(case, port.ask(number, case.op, case.input))
                case = None
                port.finish()
            except Breakdown as breakdown:
                yield Result(case, "failed", [str(breakdown), *port.last_words()], broke=True)
                if isinstance(breakdown, Hang):
                    return
        if not waiting:
            return
