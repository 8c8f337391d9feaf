"""Some branches are too rare to reach by luck, such as a cycle, so some cases search for them.

Each rarity is a test of an operation's output.
"""

from collections.abc import Callable
from itertools import pairwise

from kmeans_ref.conformance.fresh.draw import Fields

_Test = Callable[[Fields], bool]


def _cycles(output: Fields) -> bool:
    return bool(output["stopped"] == "cycle")


def _cycle_ends_late(output: Fields) -> bool:
    """Return whether the run cycled, and the best pass of the cycle was its last."""
    return _cycles(output) and output["centers"] == output["trace"][-2]["centers"]


def _cycle_ends_early(output: Fields) -> bool:
    return _cycles(output) and not _cycle_ends_late(output)


def _has_many_passes(output: Fields) -> bool:
    return len(output["trace"]) > 10


def _stops_while_moving(output: Fields) -> bool:
    """Return whether Howe's tolerance ended a run whose S was still changing."""
    trace = output["trace"]
    return output["stopped"] == "converged" and _change(trace[-2], trace[-1]) > 1e-9


def _goes_on_while_creeping(output: Fields) -> bool:
    """Return whether a run went on after a change of S that was not far above the tolerance."""
    trace = output["trace"]
    return any(1e-9 < _change(a, b) < 1e-4 for a, b in pairwise(trace[:-1]))


def _change(a: Fields, b: Fields) -> float:
    return float(abs(a["s"] - b["s"]) / b["s"]) if b["s"] > 1e-15 else 0.0


def _adds_columns(output: Fields) -> bool:
    return len(output["steps"]) > 2


def _adds_a_weak_column(output: Fields) -> bool:
    """Return whether the third column has under half the ARI of the first pair."""
    if len(output["steps"]) < 2 or not output["pairs"]:
        return False
    first = output["steps"][0]
    pair = next(pair for pair in output["pairs"] if list(pair["columns"]) == first["columns"])
    return bool(max(candidate["ari"] for candidate in first["candidates"]) < pair["ari"] / 2)


def _stops_below_half(output: Fields) -> bool:
    return bool(output["selection_stopped"] == "below_half")


def _has_codes(output: Fields) -> bool:
    return bool(output["coded"])


def _uses_hinov(output: Fields) -> bool:
    return bool(output["selection_stopped"] == "hinov")


def _has_an_exact_fit(output: Fields) -> bool:
    return any(outlier["reason"] == "exact_fit" for outlier in output["global_outliers"])


_SEARCH: list[_Test] = [_adds_a_weak_column, _adds_columns, _stops_below_half]
_HOWE: list[_Test] = [_cycles, _stops_while_moving, _goes_on_while_creeping]

RARITIES: dict[str, tuple[int, list[_Test]]] = {
    "kmeans": (600, [_cycle_ends_early, _cycle_ends_late, _has_many_passes]),
    "cluster": (600, [_cycle_ends_early, _cycle_ends_late, _has_many_passes]),
    "augment": (60, _HOWE),
    "augmented_kmeans": (300, _HOWE),
    "kim_search": (40, _SEARCH),
    "automated_kmeans": (60, [_has_codes, _uses_hinov, *_SEARCH]),
    "robust_outliers": (20, [_has_an_exact_fit]),
}
"""This gives the most inputs that one case may try, and the rarities that cases seek in turn."""
