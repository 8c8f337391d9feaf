import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.cluster import DBSCAN
from strategies import clouds, rows_of

from kmeans_ref import InputError, cut_tree, dbscan, linkage


@given(
    clouds(max_rows=40) | rows_of(st.integers(0, 6), 2, 1, 30),
    st.sampled_from([0.3, 0.6, 1, 2]),
    st.integers(1, 6),
)
def test_labels_core_and_noise_are_scikit_learns(rows, eps, least):
    ours, theirs = dbscan(rows, eps, least), DBSCAN(eps, min_samples=least).fit(rows)
    assert ours.labels == theirs.labels_.tolist()
    assert ours.core == theirs.core_sample_indices_.tolist()
    assert ours.noise == (theirs.labels_ == -1).nonzero()[0].tolist()
    assert ours.k == max(theirs.labels_) + 1


@given(clouds(), st.floats(0.1, 2))
def test_when_every_row_is_core_it_is_single_linkage(rows, eps):
    tree = linkage(rows, "single")
    assert dbscan(rows, eps, 1).labels == cut_tree(tree, 1 + sum(m.height > eps for m in tree))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([[0]], 0), "eps must be a number above 0"),
        (([[0]], 1, 2.5), "min_samples must be a whole number"),
        (([], 1), "no rows"),
        (([[0]] * 10_001, 1), "at most 10,000 rows"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        dbscan(*arguments)
