"""These functions draw the tree of any agglomerative clustering as a dendrogram."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from kmeans_ref.api.data import Rows
from kmeans_ref.api.linkage import checked_merges, cut_tree
from kmeans_ref.basics.checks import InputError, checked_list
from kmeans_ref.display.plots import marks
from kmeans_ref.display.plots.names import literal
from kmeans_ref.kim.ward import Merge

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_MERGES = 149
_MOST_NUMBERS = 30


def draw_tree(ax: Axes, tree: Rows, k: int = 1, row_names: Sequence[object] | None = None) -> None:
    """Draw the result of `linkage` as a dendrogram, with a colour for each of its k clusters.

    The leaves bear `row_names`, or their row numbers if they are few. Of a large tree, only the top
    merges are drawn, and a leaf that stands for several rows bears their count in brackets.
    """
    merges = checked_merges(tree)
    labels, n = cut_tree(merges, k), len(merges) + 1
    names = checked_list(range(n) if row_names is None else row_names, "row_names", "names")
    if len(names) != n:
        raise InputError(f"row_names has {len(names)} names for a tree of {n} rows")
    highest = max((merge.height for merge in merges), default=0.0)
    if not highest:
        return marks.explain(ax, "Dendrogram", "No tree: no two rows differ")
    colors = [marks.COLORS[label % len(marks.COLORS)] for label in labels]
    leaves = draw_branches(ax, merges, k, colors)
    if row_names is not None or n <= _MOST_NUMBERS:
        texts = [literal(str(names[i]), 22) if i < n else f"({merges[i - n].size})" for i in leaves]
        turn = 0 if row_names is None else 90
        ax.set_xticks(range(len(leaves)), texts, rotation=turn, size=min(9, 450 / len(leaves)))
    ax.set_ylim(0, 1.05 * highest)
    title = "Dendrogram" + (f", cut into {k} clusters" if k > 1 else "")
    marks.finish(ax, title, ax.get_xlabel(), "height")


def draw_branches(ax: Axes, tree: list[Merge], k: int, row_colors: list[str]) -> list[int]:
    """Draw the top merges, in their rows' colour below the cut. Return the leaves in order."""
    n = len(tree) + 1
    colors = row_colors + [marks.INK] * (n - 1)
    for i, merge in enumerate(tree[: n - k]):
        colors[n + i] = colors[merge.left]

    first = max(len(tree) - MOST_MERGES, 0)
    leaves = [2 * n - 2]
    for i in reversed(range(first, len(tree))):
        at = leaves.index(n + i)
        leaves[at : at + 1] = tree[i].left, tree[i].right
    tops = {node: (float(x), 0.0) for x, node in enumerate(leaves)}
    for i, (left, right, height, _) in enumerate(tree[first:], first):
        (a, below_a), (b, below_b) = tops[left], tops[right]
        ax.plot([a, a, b, b], [below_a, height, height, below_b], color=colors[n + i], lw=0.9)
        tops[n + i] = (a + b) / 2, height
    ax.set_xticks([])
    ax.set_xlabel(f"{n:,} rows" + (f", in {len(leaves)} groups" if first else ""))
    return leaves
