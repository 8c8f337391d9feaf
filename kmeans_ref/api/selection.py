"""This module runs Kim's search with the fast twins, after our guards have chosen its columns."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from kmeans_ref.api.progress import Progress, quiet
from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.lists import Labels, Matrix, take, take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.admission import SHORTLIST, admit, differing_columns, shortlist
from kmeans_ref.beyond.cleaning import Cleaning
from kmeans_ref.beyond.guards import coded_columns, constant_columns, few_valued_columns
from kmeans_ref.beyond.hinov import hinov, total_agreements
from kmeans_ref.beyond.structure import better_than_one_cloud, unrounded
from kmeans_ref.fast.kmeans import bounded_kmeans
from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.fast.ward import quick_ward
from kmeans_ref.kim.automated import Search, SearchRound, automated
from kmeans_ref.kim.selection import Pair, pair_agreements
from kmeans_ref.kim.two_stage import Partition

SELECTIONS = ("extended", "forward", "hinov", "none")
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
    tstep: CachedTwoStage,
    select: str,
    paper: bool = False,
    progress: Progress = quiet,
    cleaning: Cleaning | None = None,
) -> tuple[StartingColumns, Search]:
    """Choose the columns by one of the methods in SELECTIONS. With `paper`, no guard acts."""
    everything = list(range(len(tstep.rows[0])))
    progress("single columns", 0, len(everything))
    constant = [] if paper else constant_columns(tstep.rows)
    usable = [j for j in everything if j not in constant] or everything
    if cleaning:
        constant, usable = cleaning.constant, cleaning.columns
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
    too_many = select == "extended" and len(usable) > SHORTLIST
    if select == "hinov" or too_many or (not paper and few_valued_columns(tstep.rows, usable)):
        agreements = pair_agreements({j: run([j]).final.labels for j in usable})
        coded = coded_columns(tstep.rows, usable, agreements)
    agreements = {pair: ari for pair, ari in agreements.items() if set(pair).isdisjoint(coded)}
    if select == "hinov" and any(ari > 0 for ari in agreements.values()):
        totals = total_agreements(agreements)
        start = StartingColumns(hinov(totals), "hinov", constant, coded, totals=totals)
        return _one_round(tstep, start)

    if too_many:
        usable = shortlist(usable, agreements)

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


def extend(
    tstep: CachedTwoStage, selected: list[int], usable: list[int], rng: Random, progress: Progress
) -> tuple[list[int], dict[int, float]]:
    """Return the columns of Kim's that are kept, and the further ones that are admitted.

    His search needs two columns that each show the clusters alone. If it ends with a single cloud,
    but all the columns together are more than one, we start again from the partition of them all.
    """
    rows, others = tstep.sampled, [j for j in usable if j not in selected]

    def cluster(columns: list[int]) -> Labels:
        progress("admitting columns", len(columns), len(usable))
        return take(tstep.run(columns).final.labels, tstep.sample)

    def groups(columns: list[int], *proposals: Labels) -> Labels | None:
        spread = unrounded(take_columns(rows, sorted(columns)), rng)
        return better_than_one_cloud(spread, proposals, bounded_kmeans, quick_ward)

    admitted = admit(rows, selected, usable, cluster)
    kept = [*selected, *admitted]
    if len(admitted) < len(others) and not groups(kept, cluster(kept)):
        labels = groups(usable)
        if labels and (differing := differing_columns(rows, labels, usable)):
            return [], differing | admit(rows, list(differing), usable, cluster)
    return selected, admitted


def _one_round(tstep: CachedTwoStage, start: StartingColumns) -> tuple[StartingColumns, Search]:
    """Cluster on the starting columns, and add no others."""
    only = SearchRound(start.columns, None, tstep.run(start.columns), [], [], {})
    return start, Search([], [only], start.ended or "all_selected")
