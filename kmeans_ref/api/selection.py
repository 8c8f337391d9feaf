"""This module runs Kim's search with the fast twins, after our guards have chosen its columns."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.beyond.guards import coded_columns, constant_columns, few_valued_columns
from kmeans_ref.beyond.hinov import hinov, total_agreements
from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.kim.automated import Search, SearchRound, automated
from kmeans_ref.kim.selection import Pair, pair_agreements
from kmeans_ref.kim.two_stage import Partition

SELECTIONS = ("forward", "hinov", "none")
MAX_SEARCH_COLUMNS = 200


@dataclass(frozen=True)
class StartingColumns:
    """This records the columns of the first round, and how they were chosen.

    If no forward search follows, `ended` says why: `not_asked`, `too_few_columns`, `no_pair` or
    `hinov`. `constant` and `coded` are the columns that our guards kept out of the choice.
    """

    columns: list[int]
    ended: str | None
    constant: list[int]
    coded: list[int] = field(default_factory=list)
    ari: float | None = None
    pairs: list[Pair] = field(default_factory=list)
    totals: dict[int, float] = field(default_factory=dict)


def select_columns(
    tstep: CachedTwoStage, select: str, paper: bool = False, progress: Progress = quiet
) -> tuple[StartingColumns, Search]:
    """Choose the columns by one of the methods in SELECTIONS. With `paper`, no guard acts."""
    everything = list(range(len(tstep.rows[0])))
    progress("single columns", 0, len(everything))
    constant = [] if paper else constant_columns(tstep.rows)
    usable = [j for j in everything if j not in constant] or everything
    if select == "none":
        return _one_round(tstep, StartingColumns(usable, "not_asked", constant))
    if len(usable) < 3 or constant == everything:
        return _one_round(tstep, StartingColumns(usable, "too_few_columns", constant))
    if len(usable) > MAX_SEARCH_COLUMNS:
        raise InputError(
            f"the search compares all pairs of columns, so it takes at most {MAX_SEARCH_COLUMNS}, "
            f'not {len(usable)}: pick some with `columns`, or use `select="none"`'
        )

    def run(columns: Iterable[int], k: int | None = None) -> Partition:
        columns = list(columns)
        if len(columns) > 1:
            progress("adding columns", len(columns), len(everything))
        elif k is None:
            progress("single columns", columns[0], len(everything))
        return tstep.run(columns, k)

    coded, agreements = [], {}
    if select == "hinov" or (not paper and few_valued_columns(tstep.rows, usable)):
        agreements = pair_agreements({j: run([j]).final.labels for j in usable})
        coded = coded_columns(tstep.rows, usable, agreements)
    agreements = {pair: ari for pair, ari in agreements.items() if set(pair).isdisjoint(coded)}
    if select == "hinov" and any(ari > 0 for ari in agreements.values()):
        totals = total_agreements(agreements)
        start = StartingColumns(hinov(totals), "hinov", constant, coded, totals=totals)
        return _one_round(tstep, start)

    def two_stage(
        rows: Matrix,
        sample: list[int],
        heights: str,
        mojena: float,
        columns: Iterable[int],
        k: int | None = None,
    ) -> Partition:
        return run(columns, k)  # `tstep` was made with the options of Step 0, and holds them.

    search = automated(
        tstep.rows,
        scaling="none",  # These rows are scaled already.
        columns=usable,
        pair_columns=[j for j in usable if j not in coded],
        two_stage=two_stage,
        find_outliers=lambda *_: ([], []),  # The result finds them if and when they are read.
    )
    first, ended = search.rounds[0], None if search.pairs else search.stopped
    return StartingColumns(first.selected, ended, constant, coded, first.ari, search.pairs), search


def _one_round(tstep: CachedTwoStage, start: StartingColumns) -> tuple[StartingColumns, Search]:
    """Cluster on the starting columns, and add no others."""
    only = SearchRound(start.columns, None, tstep.run(start.columns), [], [], {})
    return start, Search([], [only], start.ended or "all_selected")
