"""This file keeps the import paths and names of version 0.1 working. You need not read it.

An old module is put together when it is first imported, from the modules that took over its work.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from kmeans_ref.api.automated import Round, describe_round, run_vote
from kmeans_ref.api.clean_table import CleanTable
from kmeans_ref.api.data import Data
from kmeans_ref.api.progress import Progress, quiet, reporting
from kmeans_ref.api.selection import StartingColumns, select_columns
from kmeans_ref.api.ward import check_tree
from kmeans_ref.basics.geometry import explained_share
from kmeans_ref.basics.lists import Labels, Matrix, take_columns
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.ties import index_of_max
from kmeans_ref.beyond.choose_k import scan
from kmeans_ref.beyond.screening import OutlierRule
from kmeans_ref.fast.kmeans import bounded_kmeans
from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.fast.ward import quick_ward
from kmeans_ref.kim.automated import SearchRound
from kmeans_ref.kim.selection import (
    Agreements,
    Pair,
    agreement,
    pair_agreements,
    reason_to_stop,
    top_pairs,
)
from kmeans_ref.kim.ward import Merge

# Each old module is followed by the modules that now hold its names, and by old=new for each name
# that changed. A new name that starts with _ is one of the adapters at the end of this file.
MOVED = {
    "geometry": """basics.geometry basics.lists basics.ties mccaffrey.kmeans fast.logistic.model
        cluster_means=update_means softmax=softmax_by_class""",
    "checks": "basics.checks api.checks",
    "scaling": "basics.scaling",
    "rng": "basics.rng",
    "linalg": "basics.linalg",
    "chi2": "basics.chi2",
    "agreement": "basics.agreement Partition=AnyLabels",
    "kmeans": """mccaffrey.kmeans fast.kmeans lloyd=quick_kmeans Pass=Assignment cost=objective
        nearest_centers=quick_assign assign=quick_assignment update=update_centroids
        nearest_to_mean=compute_centroid settle=run_until_stable""",
    "seeding": "mccaffrey.seeding fast.streaming random_partition=random_labels",
    "clustering": "api.clustering cheapest=best_run",
    "results": "api.results api.data api.progress",
    "ward": "api.ward kim.ward kim.two_stage fast.ward ward_tree=_tree numbered=numbered_merges",
    "ward.chain": "fast.ward Clusters=MergeCosts ByEss=EssCosts ByDistance=DistanceCosts",
    "ward.window": "fast.ward ByEssInWindow=WindowedEssCosts",
    "mahalanobis": "kim.mahalanobis beyond.gaussian",
    "outliers": "kim.outliers beyond.screening api.outliers Screen=DistanceTest",
    "two_stage": """kim.two_stage api.automated TwoStage=CachedTwoStage
        sample_size=checked_sample_size""",
    "selection": """kim.selection beyond.guards beyond.hinov pair_agreements=_pair_agreements
        top_pairs=_top_pairs candidate_agreements=_candidate_agreements""",
    "automated": """api.automated api.selection Opening=StartingColumns open_search=_open_search
        forward_search=_forward_search""",
    "scores": "beyond.scores",
    "choose_k": "beyond.choose_k kim.mojena api.automated choose_k=_vote scan=_scan",
    "robust": "beyond.robust",
    "robust.halves": "beyond.robust.halves",
    "robust.mcd": "beyond.robust.mcd",
    "robust.mve": "beyond.robust.mve",
    "logistic": "fast.logistic",
    "logistic.model": "fast.logistic.model Design=DesignMatrix Point=Evaluation",
    "logistic.precondition": "fast.logistic.precondition",
    "logistic.solvers": "fast.logistic.solvers Descent=Solution",
    "augmented": "howe.augmented api.augmented augment=run_augmented",
    "discriminant": "beyond.discriminant",
    "shortcuts": "fast.kmeans quick_lloyd=bounded_kmeans",
    "shortcuts.bounds": "fast.kmeans Watch=ClusterBounds bounded_passes=bounded_iterations",
    "shortcuts.line": "fast.one_column Line=SortedColumn NotStretches=NotIntervals",
    "shortcuts.totals": "fast.totals",
    "streaming": "api.streaming",
    "streaming.source": "fast.streaming Contest=RunningMinimum",
}


class _OldModules:
    """Python asks this finder about any module that it cannot find on disk."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "kmeans_ref" or old not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        names = _names(module.__name__.partition(".")[2])
        vars(module).update(names, __getattr__=partial(_from_elsewhere, module.__name__))


def install() -> None:
    """Make the old modules importable, and reachable as attributes of the package."""
    sys.meta_path.append(_OldModules())
    vars(sys.modules["kmeans_ref"])["__getattr__"] = partial(_from_elsewhere, "kmeans_ref")


def _names(old: str) -> dict[str, Any]:
    """Return the public names of an old module. Where two homes have a name, the first wins."""
    words = MOVED[old].split()
    now: dict[str, Any] = {}
    for home in reversed([word for word in words if "=" not in word]):
        now |= vars(import_module(f"kmeans_ref.{home}"))
    names = {name: value for name, value in now.items() if not name.startswith("_")}
    names = {name: value for name, value in names.items() if not isinstance(value, ModuleType)}
    for before, after in (word.split("=") for word in words if "=" in word):
        names[before] = globals()[after] if after.startswith("_") else now[after]
    for name in {"draw_start", "gap_statistic"} & set(names):  # These must not become cubic.
        names[name] = partial(names[name], linkage=_tree)
    if old == "streaming.source":
        rows = now["StreamedRows"]
        methods = {"spread_out": rows.kmeans_plus_plus, "dealt": rows.random_partition}
        names["Source"] = type("Source", (rows,), methods)
    return names


def _from_elsewhere(module: str, name: str) -> Any:
    """Return an old submodule, or a name that this module only imported from another old one."""
    if f"{module}.{name}".partition(".")[2] in MOVED:
        return import_module(f"{module}.{name}")
    if module != "kmeans_ref" and not name.startswith("_"):
        for names in map(_names, MOVED):
            if name in names:
                return names[name]
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


# These adapters give the arguments of version 0.1 to the functions whose arguments changed.


def _tree(rows: Matrix, heights: str = "ess") -> list[Merge]:
    check_tree(len(rows), heights)
    return quick_ward(rows, heights)


def _pair_agreements(
    tstep: CachedTwoStage, columns: Sequence[int], progress: Progress = quiet
) -> Agreements:
    run = reporting(tstep.run, progress, "single columns", len(columns))
    return pair_agreements({j: run([j]).final.labels for j in columns})


def _top_pairs(
    tstep: CachedTwoStage, agreements: Agreements, progress: Progress = quiet
) -> list[Pair]:
    top = top_pairs(agreements)
    labels = [
        run.final.labels for run in map(reporting(tstep.run, progress, "pairs", len(top)), top)
    ]
    shares = map(explained_share, (take_columns(tstep.rows, pair) for pair in top), labels)
    return [Pair(pair, agreements[pair], share) for pair, share in zip(top, shares)]


def _candidate_agreements(
    tstep: CachedTwoStage, labels: Labels, unselected: list[int]
) -> list[float]:
    k = max(labels) + 1
    return [agreement(labels, tstep.run([j], k).final.labels) for j in unselected]


def _open_search(tstep: CachedTwoStage, select: str, progress: Progress = quiet) -> StartingColumns:
    return select_columns(tstep, select, progress=progress)[0]


def _forward_search(
    data: Data,
    tstep: CachedTwoStage,
    opening: StartingColumns,
    rule: OutlierRule,
    progress: Progress = quiet,
) -> tuple[list[Round], str]:
    selected, ari, width = list(opening.columns), opening.ari, len(data.columns)
    rounds: list[Round] = []
    while True:
        progress("adding columns", len(selected), width)
        found = tstep.run(selected)
        rest = [] if opening.ended else sorted({*range(width)} - {*selected, *opening.constant})
        aris = _candidate_agreements(tstep, found.final.labels, rest)
        turn = SearchRound(selected, ari, found, [], [], dict(zip(rest, aris)))
        rounds.append(describe_round(CleanTable(data, data.points), turn, rule))
        if not rest:
            return rounds, opening.ended or "all_selected"
        best = index_of_max(aris)
        if reason := reason_to_stop(aris[best], ari if rounds[1:] else None):
            return rounds, reason
        selected, ari = [*selected, rest[best]], aris[best]


_vote = partial(run_vote, simple=True)


def _scan(
    rows: Matrix, independent: Matrix, tree: list[Merge], most: int, rng: Random, progress: Progress
) -> dict[str, list[float]]:
    kmeans = reporting(bounded_kmeans, progress, "scoring k", most)
    return scan(rows, independent, tree, most, rng, kmeans)
