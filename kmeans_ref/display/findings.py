"""These functions describe what `cluster`, `auto` and `augment` found, in words and tables."""

from collections.abc import Sequence

from kmeans_ref.api.augmented import AugmentedResult
from kmeans_ref.api.automated import AutoResult
from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.api.results import Clustering
from kmeans_ref.api.streaming import StreamResult
from kmeans_ref.basics.lists import take
from kmeans_ref.basics.ties import exceeds
from kmeans_ref.display.clusters import MOST_COLUMNS, cluster_sections
from kmeans_ref.display.search import search_sections
from kmeans_ref.display.sections import Grid, Section
from kmeans_ref.display.truth import cells_without, truth_section
from kmeans_ref.display.words import SHOWN, counted, in_step, listed, number
from kmeans_ref.kim.outliers import DistanceTest, Outlier
from kmeans_ref.tables import Stream, Table

WHOLE = {
    "small_cluster": "it is a small cluster (see --small-cluster)",
    "too_few_rows": "it has too few rows for a covariance",
}


def row_names(table: Table) -> list[str]:
    """Name each kept row by its number in the file, followed by its id if that is different."""
    numbers = list(map(str, table.row_numbers))
    ids = table.ids or numbers
    return [n if name in (n, "") else f"{n} ({name:.30})" for n, name in zip(numbers, ids)]


def findings(result: Clustering, table: Table) -> list[Section]:
    """Describe a result in full: a summary, the method's steps, the clusters and the outliers.

    If the true classes are known, a last section compares the clusters with them.
    """
    names = row_names(table)
    sections = [_summary(result, table)]
    if isinstance(result, AutoResult):
        sections += search_sections(result, names)
    if isinstance(result, AugmentedResult):
        sections.append(_iterations(result, names))
    sections += cluster_sections(result, result.columns, result.used, take(names, result.farthest))
    sections += [_local_outliers(result, names), _global_outliers(result, names)]
    if table.truth:
        every = cells_without([], table.truth, result.labels)
        ordinary = cells_without(result.local_outliers, table.truth, result.labels)
        sections.append(truth_section(every, ordinary))
    return sections


def stream_findings(result: StreamResult, stream: Stream) -> list[Section]:
    """Describe a streamed run, with a summary and the tables of its clusters."""
    summary = [
        f"k-means with {result.center}s, streamed: {counted(result.k, 'cluster')}. "
        + _ending(result.stopped, counted(result.passes, "pass", "passes")),
        f"Sum of squared distances {number(result.sum_of_squares)}. Rows count from 0.",
    ]
    used, farthest = range(len(stream.columns)), list(map(str, result.farthest))
    return [
        Section(_title(stream.name, sum(result.sizes), stream.columns), summary),
        *cluster_sections(result, stream.columns, used, farthest),
    ]


def _title(name: str, rows: int, columns: Sequence[str]) -> str:
    return f"{name}: {counted(rows, 'row')}, {counted(len(columns), 'column')}"


def _summary(result: Clustering, table: Table) -> Section:
    clusters = counted(result.k, "cluster")
    if isinstance(result, KMeansResult):
        ending = _ending(result.stopped, counted(len(result.trace), "pass", "passes"))
        lines = [f"k-means with {result.center}s: {clusters}. {ending}"]
    elif isinstance(result, AugmentedResult):
        ending = _ending(result.stopped, counted(len(result.trace), "iteration"))
        lines = [f"Augmented k-means with {result.classifier}: {clusters}. {ending}"]
    else:
        assert isinstance(result, AutoResult)
        lines = [f"Automated k-means: {clusters} on {listed(result.selected)}."]
        if result.vote.structure is False:
            lines.append("The data show no cluster structure.")
        if result.stopped != "converged":
            lines.append(_ending(result.stopped, "the most passes allowed"))
    units = "" if result.data.scale == "none" else f" Distances are in {result.data.scale} units."
    lines += [
        f"{counted(len(result.local_outliers), 'local outlier')}, "
        f"{len(result.global_outliers):,} global. SSB/SST {result.ssb_sst:.4f}; "
        f"sum of squared distances {number(result.sum_of_squares)}.",
        f"Rows and clusters count from 0.{units}",
    ]
    return Section(_title(table.name, len(result.labels), result.columns), lines)


def _ending(stopped: str, steps: str) -> str:
    return {
        "converged": f"Converged after {steps}.",
        "cycle": f"After {steps} the centres were going round in a cycle; this is its best state.",
        "max_iter": f"Not converged: stopped at the cap, after {steps}.",
    }[stopped]


def _iterations(result: AugmentedResult, names: list[str]) -> Section:
    trace, n = result.trace, len(result.labels)
    rows = [
        [
            str(t + 1),
            s,
            str(n - len(step.firm)),
            "S rose" * (t > 0 and exceeds(step.s, trace[t - 1].s)),
        ]
        for t, (step, s) in enumerate(zip(trace, in_step([step.s for step in trace])))
    ]
    if len(rows) > 2 * SHOWN:
        rows[SHOWN:-SHOWN] = [["...", "", "", ""]]
    blocks: list[str | Grid] = [Grid(["iteration", "S", "not firm", ""], rows, ">>><")]
    if result.period:
        blocks.append(f"The last {result.period} iterations would repeat for ever.")
    scatter = listed(take(names, result.scatter))
    blocks.append(f"Scatter, the rows that are not firm at ratio {result.ratio:g}: {scatter}.")
    return Section("Iterations", blocks)


def _local_outliers(result: Clustering, names: list[str]) -> Section:
    verdicts = list(enumerate(result.outliers.by_cluster))
    screens = {c: verdict for c, verdict in verdicts if isinstance(verdict, DistanceTest)}
    blocks = _far_rows(result, result.local_outliers, list(screens.values()), names)
    for reason, because in WHOLE.items():
        whole = [c for c, verdict in verdicts if verdict == reason]
        for c in whole[:SHOWN]:
            rows = [names[row] for row, label in enumerate(result.labels) if label == c]
            blocks.append(f"All of cluster {c} is flagged, as {because}: {listed(rows, SHOWN)}.")
        if whole[SHOWN:]:
            blocks.append(f"The same goes for clusters {listed(whole[SHOWN:])}.")
    for fallback in dict.fromkeys(s.fallback for s in screens.values() if s.fallback):
        which = [c for c, screen in screens.items() if screen.fallback == fallback]
        clusters = f"{'clusters' if which[1:] else 'cluster'} {listed(which)}"
        blocks.append(f"Classical distances in {clusters}: {fallback}.")
    return Section("Local outliers: far from their own cluster", blocks)


def _global_outliers(result: Clustering, names: list[str]) -> Section:
    overall = result.outliers.overall
    blocks = _far_rows(result, result.global_outliers, [overall], names)
    if overall.fallback:
        blocks.append(f"These are classical distances: {overall.fallback}.")
    return Section("Global outliers: far from the data as a whole", blocks)


def _far_rows(
    result: Clustering, outliers: list[Outlier], screens: list[DistanceTest], names: list[str]
) -> list[str | Grid]:
    rule = result.outliers.rule
    cutoffs = sorted({(s.ellipsoid.rank, s.cutoff) for s in screens if s.cutoff is not None})
    if not cutoffs:
        return ["None, since the rows compared are all equal."] if screens else []
    far = [outlier for outlier in outliers if outlier.distance is not None]
    kind = f"robust ({rule.robust.upper()})" if rule.robust else "Mahalanobis"
    limits = " or ".join(f"{limit:.3f}" for _, limit in cutoffs)
    degrees = " or ".join(str(rank) for rank, _ in cutoffs)
    blocks: list[str | Grid] = [
        f"{counted(len(far), 'row') if far else 'No row'} at a {kind} distance of {limits} or more "
        f"(quantile {rule.quantile:g}, degrees of freedom {degrees})."
    ]
    if far:
        by_chance = (1 - rule.quantile) * sum(len(s.distances) for s in screens if s.cutoff)
        blocks.append(f"Normal data would have about {by_chance:,.0f} this far out by chance.")
        shown = result.used if len(result.used) <= MOST_COLUMNS // 2 else []
        rows = [outlier.row for outlier in far[:SHOWN]]
        cells = [
            take(names, rows),
            [str(result.labels[row]) for row in rows],
            [f"{d:.3f}" if (d := o.distance or 0.0) < 1e6 else number(d) for o in far[:SHOWN]],
            *(in_step([result.data.rows[row][j] for row in rows]) for j in shown),
        ]
        header = ["row", "cluster", "distance", *take(result.columns, shown)]
        blocks.append(Grid(header, list(zip(*cells))))
    if far[SHOWN:]:
        blocks.append(f"And {len(far) - SHOWN:,} more: --json or --output FILE.csv lists them all.")
    return blocks
