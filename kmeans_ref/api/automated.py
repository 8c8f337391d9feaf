"""`automated_kmeans` runs Kim's method, with our guards before it and our vote on k after it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from kmeans_ref.api.clean_table import CleanTable, clean_table, describe_whole
from kmeans_ref.api.data import Rows, check_clusters, prepare
from kmeans_ref.api.progress import Progress, quiet, reporting
from kmeans_ref.api.results import Clustering, fields_of
from kmeans_ref.api.selection import SELECTIONS, StartingColumns, extend, select_columns
from kmeans_ref.api.ward import check_tree
from kmeans_ref.basics.agreement import adjusted_rand_index
from kmeans_ref.basics.checks import InputError, check_choice, check_number, check_whole
from kmeans_ref.basics.lists import Matrix, count_distinct, take, take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.beyond.choose_k import K_RULES, MAX_K, Vote, choose_k
from kmeans_ref.beyond.cleaning import Cleaning
from kmeans_ref.beyond.screening import OutlierRule
from kmeans_ref.fast.kmeans import bounded_kmeans
from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.fast.ward import quick_ward
from kmeans_ref.kim.automated import SearchRound
from kmeans_ref.kim.mojena import MOJENA
from kmeans_ref.kim.outliers import QUANTILE, SMALL_SHARE
from kmeans_ref.kim.two_stage import draw_sample, sample_size
from kmeans_ref.kim.ward import Merge


@dataclass(frozen=True)
class Round:
    """A round is one turn of Kim's Steps 5 to 7.

    `ari` is the agreement that admitted the newest columns. `candidates` holds the agreement of
    each unselected column with this round's `clustering`.
    """

    columns: list[str]
    ari: float | None
    candidates: dict[str, float]
    clustering: Clustering


@dataclass(frozen=True)
class Reselection:
    """This records what changed when the search ran again without the rows `set_aside`.

    `ari` compares the two partitions on the rows that are in both.
    """

    set_aside: list[int]
    selected: list[str]
    added: list[str]
    removed: list[str]
    k: int
    ari: float


@dataclass(frozen=True)
class AutoResult(Clustering):
    """This adds the record of the search to a `Clustering`.

    `selection_stopped` is `all_selected`, `below_minimum`, `below_half`, or `opening.ended`.
    `tree` is Ward's tree of the `sample` rows on the selected columns. `cleaning` says what was set
    aside first. `admitted` has the columns added after Kim's search, each with its SSB/SST. If
    `started_again` is true, they took the place of the columns that his search had selected.
    """

    selected: list[str]
    opening: StartingColumns = field(repr=False)
    steps: list[Round] = field(repr=False)
    selection_stopped: str
    vote: Vote = field(repr=False)
    sample: list[int] = field(repr=False)
    tree: list[Merge] = field(repr=False)
    mojena: float
    heights: str
    reselection: Reselection | None = field(repr=False)
    paper: bool = False
    select: str = "forward"
    cleaning: Cleaning | None = field(default=None, repr=False)
    admitted: dict[str, float] | None = None
    started_again: bool = False


def automated_kmeans(
    rows: Rows,
    *,
    k: int | None = None,
    scale: str = "minmax",
    sample: float | None = None,
    mojena: float = MOJENA,
    heights: str = "ess",
    k_rule: str = "vote",
    max_k: int | None = None,
    select: str | None = None,
    reselect: bool = False,
    paper: bool = False,
    seed: int = 0,
    quantile: float = QUANTILE,
    cutoff: str = "chi2",
    robust: str | None = None,
    small_cluster: float | None = None,
    columns: Sequence[str] | None = None,
    progress: Progress = quiet,
) -> AutoResult:
    """Find the columns that matter, their clusters and the outliers.

    By default the table is cleaned, Kim's search runs, further columns are admitted, and k is put
    to a vote. That is `select="extended"`. The other methods of selection take the table as it is,
    and "forward" is the default with `k_rule="mojena"`. With `paper=True` only Kim's Steps 0 to 8
    run, and a small cluster is any under 3% of the rows. A given `k` holds at every step, which
    makes the search VS-KM.

    >>> from kmeans_ref.datasets import load
    >>> result = automated_kmeans(load("iris").rows)
    >>> result.selected, result.sizes
    (['x3', 'x4', 'x1', 'x2'], [50, 61, 39])
    """
    check_number("mojena", mojena, 0)
    check_choice("k_rule", k_rule, K_RULES)
    if select is None:
        select = "forward" if paper or k_rule == "mojena" else "extended"
    check_choice("select", select, SELECTIONS)
    if max_k is not None:
        check_whole("max_k", max_k, 1)
    if paper:
        _check_paper(k_rule, max_k, select, cutoff)
        k_rule = "mojena"
        small_cluster = SMALL_SHARE if small_cluster is None else small_cluster
    rule = OutlierRule(quantile, robust, small_cluster, seed, cutoff, wild_rows=not paper)
    data = prepare(rows, columns, scale)
    if k is not None:
        check_clusters(k, data)
    table = clean_table(data, k) if select == "extended" else CleanTable(data, data.points)
    cleaning, n, rng = table.cleaning, len(table.points), Random(seed)
    drawn = draw_sample(n, checked_sample_size(len(data.rows), sample, n), rng)
    check_tree(len(drawn), heights)
    if k is not None and k > len(drawn):
        raise InputError(f"k is {k}, but the sample has {len(drawn)} rows: raise `sample`")
    tstep = CachedTwoStage(table.points, drawn, heights, mojena, k)

    opening, search = select_columns(tstep, select, paper, progress, cleaning)
    steps = [describe_round(table, turn, rule) for turn in search.rounds]
    kept, admitted = search.rounds[-1].selected, dict[int, float]()
    if cleaning:
        kept, admitted = extend(tstep, kept, cleaning.columns, Random(seed), progress)
    used = sorted([*kept, *admitted])

    tree = tstep.tree(used)
    if k is None:
        sampled, simple = take_columns(tstep.sampled, used), select != "extended"
        vote = run_vote(sampled, tree, rng, k_rule, mojena, max_k, progress, simple)
    else:
        vote = Vote(len(tstep.run(used).final.centers), "fixed", {})
    last = steps[-1].clustering
    if (vote.k, used) != (last.k, last.used):
        last = describe_whole(table, tstep.run(used, vote.k), rule)
    result = AutoResult(
        **fields_of(last),
        selected=take(data.columns, [*kept, *admitted]),
        opening=opening,
        steps=steps,
        selection_stopped=search.stopped,
        vote=vote,
        sample=take(cleaning.rows, drawn) if cleaning else drawn,
        tree=tree,
        mojena=mojena,
        heights=heights,
        reselection=None,
        paper=paper,
        select=select,
        cleaning=cleaning,
        admitted={data.columns[j]: share for j, share in admitted.items()},
        started_again=not kept,
    )
    if not reselect:
        return result

    # The paper's open question: would the search go the same way without the outliers?
    again = partial(
        automated_kmeans,
        k=k,
        scale=scale,
        sample=max(len(drawn), 3),
        mojena=mojena,
        heights=heights,
        k_rule=k_rule,
        max_k=max_k,
        select=select,
        paper=paper,
        seed=seed,
        columns=data.columns,
        progress=progress,
    )
    return replace(result, reselection=without_outliers(result, again))


def _check_paper(k_rule: str, max_k: int | None, select: str, cutoff: str) -> None:
    """Refuse an option that would add something of ours to the paper's steps."""
    for option, is_ours in [
        (f'`k_rule="{k_rule}"`', k_rule not in ("vote", "mojena")),  # "vote" is only the default.
        (f"`max_k={max_k}`", max_k is not None),
        (f'`select="{select}"`', select != "forward"),
        (f'`cutoff="{cutoff}"`', cutoff != "chi2"),
    ]:
        if is_ours:
            raise InputError(f"`paper` runs only Kim's own steps, and {option} is not one of them")


def checked_sample_size(n: int, sample: float | None, clean_rows: int | None = None) -> int:
    """Return how many rows to sample, if `sample` is a share or a count that suits n rows.

    If the table was cleaned, a share is taken of the `clean_rows` that are left.
    """
    if sample is None:
        return sample_size(clean_rows or n, None)
    check_number("sample", sample, 0, strictly=True)
    if sample > 1 and sample != int(sample):
        raise InputError(f"sample must be a share up to 1 or a whole number of rows, not {sample}")
    size = sample_size(n, sample)
    if size < min(n, 3):
        raise InputError(f"sample {sample:g} is {size} of the {n} rows; Mojena's rule needs 3")
    return max(sample_size(clean_rows, sample), 3) if clean_rows else size


def describe_round(table: CleanTable, turn: SearchRound, rule: OutlierRule) -> Round:
    """Describe one round of the search, with the columns' names and in their own units."""
    names = table.data.columns
    return Round(
        columns=take(names, turn.selected),
        ari=turn.ari,
        candidates={names[j]: ari for j, ari in turn.candidates.items()},
        clustering=describe_whole(table, turn.partition, rule),
    )


def run_vote(
    rows: Matrix,
    tree: list[Merge],
    rng: Random,
    rule: str = "vote",
    mojena: float = MOJENA,
    max_k: int | None = None,
    progress: Progress = quiet,
    simple: bool = False,
) -> Vote:
    """Run `choose_k` with the fast twins, and report its progress."""
    kmeans = reporting(bounded_kmeans, progress, "scoring k", max_k or MAX_K)
    return choose_k(
        rows, tree, rng, rule, mojena, max_k, kmeans, quick_ward, quick_distances, simple
    )


def without_outliers(first: AutoResult, search: Callable[[Rows], AutoResult]) -> Reselection:
    """Run the `search` again without the local outliers of the `first` one, and compare."""
    set_aside = {outlier.row for outlier in first.local_outliers}
    kept = [row for row in range(len(first.labels)) if row not in set_aside]
    rows = take(first.data.rows, kept)
    if count_distinct(rows, first.k) < first.k:
        raise InputError(
            f"{len(set_aside)} of the {len(first.labels)} rows are outliers, which leaves too few "
            "to select again: run without `reselect`"
        )
    second = search(rows) if set_aside else first
    return Reselection(
        set_aside=sorted(set_aside),
        selected=second.selected,
        added=[name for name in second.selected if name not in first.selected],
        removed=[name for name in first.selected if name not in second.selected],
        k=second.k,
        ari=adjusted_rand_index(take(first.labels, kept), second.labels),
    )
