"""These are the commands that test a claim: `compare`, `reproduce` and `conform`."""

import signal
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from dataclasses import asdict

from kmeans_ref.basics.checks import InputError, check_whole
from kmeans_ref.cli.console import progress_bar
from kmeans_ref.cli.options import keywords, read_data
from kmeans_ref.display.records import as_json
from kmeans_ref.display.sections import as_text
from kmeans_ref.display.verdicts import comparison_sections, exhibit_sections
from kmeans_ref.experiments import howe, kim, mccaffrey, paired

MAX_JOBS = 61  # Windows allows no more processes than this in a pool.


def compare(options: Namespace) -> int:
    """Run Howe's paired experiment on a file whose true classes are known."""
    table = read_data(options)
    if table.truth is None:
        raise InputError("compare scores against known classes: name their column with --truth")
    settings = keywords(options, paired.compare)
    settings["truth"] = table.truth
    with workers(options.jobs) as executor, progress_bar() as progress:
        found = paired.compare(table.rows, **settings, executor=executor, progress=progress)
    if "json" in options:
        print(as_json({"columns": table.columns, **asdict(found)}))
    else:
        print(as_text(comparison_sections(found, table.name)))
    return 0


def reproduce(options: Namespace) -> int:
    """Print the articles' published results beside ours. Return 1 if any of them disagree."""
    exhibits = mccaffrey.reproduce() if options.article in (None, "mccaffrey") else []
    with workers(options.jobs) as executor, progress_bar() as progress:
        for name, article in ("kim", kim), ("howe", howe):
            if options.article in (None, name):
                exhibits += article.reproduce(options.full, executor, progress)
    print(as_text(exhibit_sections(exhibits)))
    return 0 if all(claim.holds for exhibit in exhibits for claim in exhibit.claims) else 1


def conform(options: Namespace) -> int:
    """Test a port of this package to another language. Return 1 if it fails."""
    # This is imported late because it starts processes, which Python in a browser cannot do.
    from kmeans_ref import conformance
    from kmeans_ref.conformance import fresh, vectors

    port, only, timeout = options.port, options.only, options.timeout
    if "random" in options:
        seed = vars(options).get("seed", 0)
        return fresh.conform_random(port, only, timeout, options.random, seed)
    if "seed" in options:
        raise InputError("--seed chooses the cases of --random: add --random N")
    if "case" in options:
        if only:
            raise InputError("--case runs every request that it is given: leave out --only")
        return fresh.conform_cases(port, options.case, timeout)
    return conformance.conform(port, only, timeout, vars(options).get("vectors", vectors.VERSION))


@contextmanager
def workers(jobs: int) -> Iterator[Executor | None]:
    """Yield a pool of `jobs` processes, or None if `jobs` is 1. The workers ignore Ctrl-C."""
    check_whole("jobs", jobs, 1, MAX_JOBS)
    if jobs == 1:
        yield None
        return
    # This is imported late because it is slow to load, and Python in a browser lacks it.
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        jobs, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool
    except BrokenExecutor:
        raise InputError("a worker process was killed: try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)
