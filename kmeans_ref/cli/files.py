"""These functions write the files that `--output`, `--plot` and `--report` ask for."""

import os
from argparse import Namespace
from collections.abc import Iterator

from kmeans_ref.api.augmented import AugmentedResult
from kmeans_ref.api.results import Clustering
from kmeans_ref.basics.checks import InputError
from kmeans_ref.cli.console import say
from kmeans_ref.display import Result
from kmeans_ref.display.findings import findings, row_names
from kmeans_ref.tables import Table, atomic_write, check_target, write_rows


def check_files(options: Namespace) -> None:
    """Refuse a file that cannot or must not be written, before any work is done."""
    paths = [getattr(options, name) for name in ("output", "plot", "report") if name in options]
    for path in paths:
        check_target(path, options.data)
    if len(set(map(os.path.realpath, paths))) < len(paths):
        raise InputError("--output, --plot and --report each need a file of their own")
    if "plot" in options:
        from kmeans_ref.display.plots import require_matplotlib

        if not options.plot.lower().endswith((".png", ".svg")):
            raise InputError(f"--plot needs a name that ends in .png or .svg, not {options.plot!r}")
        require_matplotlib()


def write_files(options: Namespace, result: Result, table: Table) -> None:
    """Write each file that was asked for. The drawing code is loaded only if it is needed."""
    if "output" in options:
        added = ["cluster", "distance", "outlier"]
        added += ["scatter"] if isinstance(result, AugmentedResult) else []
        write_rows(options.output, table, added, _added_cells(result))
        say(f"wrote {options.output}")
    if "plot" in options:
        from kmeans_ref.display.plots import plot_bytes

        kind = options.plot[-3:].lower()
        _save(options.plot, plot_bytes(result, kind, table.name, row_names(table)))
    if "report" in options:
        from kmeans_ref.display.report import report_html

        page = report_html(result, table.name, findings(result, table), row_names(table))
        _save(options.report, page.encode("utf-8", "replace"))


def _added_cells(result: Clustering) -> Iterator[list[int | float | str]]:
    """Yield each row's cluster, its distance to its centroid, and what kind of outlier it is.

    For augmented k-means, a fourth cell says whether the row is scatter (not firm).
    """
    local = {outlier.row for outlier in result.local_outliers}
    overall = {outlier.row for outlier in result.global_outliers}
    kinds = {
        (False, False): "",
        (True, False): "local",
        (False, True): "global",
        (True, True): "both",
    }
    scatter = set(result.scatter) if isinstance(result, AugmentedResult) else None
    for row, (label, distance) in enumerate(zip(result.labels, result.distances)):
        marks = [] if scatter is None else ["yes" if row in scatter else ""]
        yield [label, distance, kinds[row in local, row in overall], *marks]


def _save(path: str, content: bytes) -> None:
    with atomic_write(path) as file:
        file.write(content)
    say(f"wrote {path}")
