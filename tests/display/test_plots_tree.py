import pytest
from matplotlib.figure import Figure
from scipy.cluster.hierarchy import dendrogram
from strategies import blobs, normal_rows

from kmeans_ref import InputError, linkage
from kmeans_ref.beyond.linkage import LINKAGES
from kmeans_ref.display.plots import draw_tree


def drawn(*arguments):
    ax = Figure().subplots()
    draw_tree(ax, *arguments)
    return ax, [label.get_text() for label in ax.get_xticklabels()]


@pytest.mark.parametrize("method", LINKAGES)
def test_the_leaves_are_in_scipys_order_and_each_cluster_has_a_colour(method):
    tree, names = linkage(blobs([[0], [20], [50]], 4), method), list("abcdefghijkl")
    ax, leaves = drawn(tree, 3, names)
    assert leaves == dendrogram(tree, labels=names, no_plot=True)["ivl"]
    assert len({line.get_color() for line in ax.lines}) == 3 + 1


def test_the_leaves_of_a_large_tree_account_for_every_row():
    _, leaves = drawn(linkage(normal_rows(200, 2)), 1, ["row"] * 200)
    assert sum(1 if leaf == "row" else int(leaf[1:-1]) for leaf in leaves) == 200


def test_one_row_is_explained_and_wrong_names_are_refused():
    assert "No tree" in drawn(linkage([[1]]))[0].texts[0].get_text()
    with pytest.raises(InputError, match="1 names for a tree of 2 rows"):
        drawn(linkage([[1], [2]]), 1, ["a"])
