"""Find the mistakes that the vectors would miss: `python -m tools.mutate [PREFIX ...]`.

Each mutant is the plain core with one comparison, constant, sign or bound changed. It is killed if
a vector fails, raises an exception or runs too long. A survivor needs a new vector, or a reason in
survivors.txt. A prefix such as `kim.ward` limits the run. The time limit needs a Unix signal.

`--beyond robust scores` mutates those parts of beyond/ instead, against the other levels' cases.
"""

import argparse
import ast
import copy
import inspect
import json
import pkgutil
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from types import CodeType
from typing import Any

from kmeans_ref.basics import beta, chi2
from kmeans_ref.conformance.judge import judge
from kmeans_ref.conformance.operations import answer
from kmeans_ref.conformance.vectors import LEVELS, Case, select
from tools.mutations import mutations

PACKAGE = Path(__file__).parents[1] / "kmeans_ref"
CORE = ("basics", "mccaffrey", "kim", "howe")
JUDGES = ["foundations", "mccaffrey", "kim", "howe", "beta"]
"""Only these count, since the porter of an article runs no others."""
BEYOND_JUDGES = [level for level in LEVELS if level not in JUDGES]

Coverage = dict[CodeType, list[tuple[float, Case]]]
"""For each function, the cases that execute it, and the seconds that each takes."""


@dataclass(frozen=True)
class Mutant:
    """A mutant is a changed function or constant. Its `key` holds no line number."""

    key: str
    name: str
    node: ast.stmt


class TooLong(BaseException):
    """A case ran past its time limit."""


@cache
def definitions() -> dict[str, ast.stmt]:
    """The functions, methods and constants of the core and beyond/, named as `kim.ward.cut` is."""
    found: dict[str, ast.stmt] = {}
    for path in sorted(p for folder in (*CORE, "beyond") for p in (PACKAGE / folder).rglob("*.py")):
        module = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).isupper():
                found |= {f"{module}.{name}": one for name, one in _constants(node)}
            inside = isinstance(node, ast.ClassDef)
            for item in node.body if inside else [node]:
                if isinstance(item, ast.FunctionDef):
                    item.decorator_list = []
                    found[f"{module}.{node.name + '.' if inside else ''}{item.name}"] = item
    return found


def _constants(node: ast.Assign) -> Iterator[tuple[str, ast.stmt]]:
    """Each name of an assignment such as `A, B = 1, 2`, with an assignment of its own."""
    target, value = node.targets[0], node.value
    pairs = zip(target.elts, value.elts) if isinstance(target, ast.Tuple) else [(target, value)]
    for name, part in pairs:
        yield name.id, ast.copy_location(ast.Assign([name], part), node)


def mutants(folders: tuple[str, ...] = CORE) -> Iterator[Mutant]:
    """Every mutant in the folders. Changes that read alike within one function are numbered."""
    for name, node in definitions().items():
        if not name.startswith(folders):
            continue
        seen: Counter[str] = Counter()
        for change, changed in mutations(node):
            seen[change] += 1
            again = f" #{seen[change]}" if seen[change] > 1 else ""
            yield Mutant(f"{name}: {change}{again}", name, changed)


def reasons() -> dict[str, str]:
    """The reason for each key in survivors.txt. A bare name stands for all of its mutants."""
    found, reason = {}, ""
    for line in Path(__file__).with_name("survivors.txt").read_text("utf-8").splitlines():
        if line.startswith(" "):
            found[line.strip()] = reason
        elif line and not line.startswith("#"):
            reason = line
    return found


def passes(case: Case) -> bool:
    """Whether the package, as it now is, passes the case."""
    chi2._bisect.cache_clear()
    beta.beta_quantile.cache_clear()
    reply = json.loads(json.dumps(answer(case.op, copy.deepcopy(case.input))))
    return judge(case, reply).verdict == "passed"


def coverage(cases: list[Case]) -> Coverage:
    """Run each case twice: once to time it, and once to see which functions it executes."""
    found: Coverage = defaultdict(list)
    for case in cases:
        start = time.process_time()
        if not passes(case):
            raise SystemExit(f"{case.op}: {case.name} fails without any mutation")
        seconds = time.process_time() - start
        executed: set[CodeType] = set()
        previous = sys.gettrace()
        sys.settrace(lambda frame, *_, executed=executed: executed.add(frame.f_code))
        try:
            passes(case)
        finally:
            sys.settrace(previous)
        for code in executed:
            found[code].append((seconds, case))
    return found


def verdict(mutant: Mutant, covered: Coverage) -> str:
    """`killed`, `survived`, or `not reached` if no case executes the mutated code."""
    reaching = [entry for name in _affected(mutant) for entry in covered[_function(name).__code__]]
    cheapest_first = sorted({id(e[1]): e for e in reaching}.values(), key=lambda entry: entry[0])
    try:
        with _planted(mutant):
            for seconds, case in cheapest_first:
                with _time_limit(0.1 + 20 * seconds):
                    if not passes(case):
                        return "killed"
    except (Exception, TooLong):
        return "killed"
    return "survived" if reaching else "not reached"


def _function(name: str) -> Any:
    found = pkgutil.resolve_name(f"kmeans_ref.{name}".replace(".__init__.", "."))
    return inspect.unwrap(getattr(found, "fget", found))


def _affected(mutant: Mutant) -> list[str]:
    """The mutated function, or the functions that use the mutated constant."""
    if isinstance(mutant.node, ast.FunctionDef):
        return [mutant.name]
    constant, value = mutant.name.rpartition(".")[2], _function(mutant.name)
    return [
        name
        for name, node in definitions().items()
        if isinstance(node, ast.FunctionDef)
        and any(getattr(part, "id", None) == constant for part in ast.walk(node))
        and _function(name).__globals__.get(constant) is value
    ]


@contextmanager
def _planted(mutant: Mutant) -> Iterator[None]:
    """Swap code and defaults in place, so that every module that imported a function is changed."""

    def run(node: ast.stmt, scope: dict[str, Any]) -> dict[str, Any]:
        scope = dict(scope)
        exec(f"from __future__ import annotations\n{ast.unparse(node)}", scope)
        return scope

    home, _, short = mutant.name.replace(".__init__.", ".").rpartition(".")
    is_constant = not isinstance(mutant.node, ast.FunctionDef)
    with ExitStack() as undo:
        for name in _affected(mutant):
            function = _function(name)
            if is_constant:
                value = run(mutant.node, vars(import_module(f"kmeans_ref.{home}")))[short]
                undo.callback(function.__globals__.update, {short: function.__globals__[short]})
                function.__globals__[short] = value
            node = definitions()[name] if is_constant else mutant.node
            # Inside a class, a method that calls super() gets the cell that it needs.
            holder = ast.parse("class Holder: pass").body[0]
            holder.body = [node]
            fresh = vars(run(holder, function.__globals__)["Holder"])[function.__name__]
            for part in ("__code__", "__defaults__", "__kwdefaults__"):
                undo.callback(setattr, function, part, getattr(function, part))
                setattr(function, part, getattr(fresh, part))
        yield


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    def stop(*_: object) -> None:
        raise TooLong

    previous = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def main(arguments: list[str]) -> int:
    """Print what needs attention and the counts. The status is 1 if anything needs attention."""
    parser = argparse.ArgumentParser(prog="python -m tools.mutate", description=__doc__)
    parser.add_argument("prefixes", nargs="*", metavar="PREFIX")
    parser.add_argument("--beyond", action="store_true", help="the prefixes lie within beyond/")
    options = parser.parse_args(arguments)
    within = "beyond." if options.beyond else ""
    prefixes = tuple(within + prefix for prefix in options.prefixes or [""])
    every = list(mutants(("beyond",) if options.beyond else CORE))
    for prefix in prefixes:
        if not any(mutant.key.startswith(prefix) for mutant in every):
            parser.error(f"no mutant begins with {prefix}")
    covered, known = coverage(select(BEYOND_JUDGES if options.beyond else JUDGES)), reasons()
    counts: Counter[str] = Counter()
    for mutant in every:
        if not mutant.key.startswith(prefixes):
            continue
        result = verdict(mutant, covered)
        if result == "killed" and mutant.key in known:
            result = "STALE REASON"
        elif result != "killed":
            explained = mutant.key in known or mutant.name in known
            result = f"{result}, with a reason" if explained else result.upper()
        if result.isupper():
            print(f"{result}  {mutant.key}", flush=True)
        counts[result] += 1
    print(f"{counts.total()} mutants: " + "; ".join(f"{n} {r}" for r, n in counts.most_common()))
    return int(any(map(str.isupper, counts)))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
