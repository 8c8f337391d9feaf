import pytest

from kmeans_ref.beyond.hinov import hinov, total_agreements


def test_hinov_sums_each_columns_agreements():
    assert total_agreements({(0, 1): 0.5, (0, 2): 0.25, (1, 2): -0.25}) == {0: 0.75, 1: 0.25, 2: 0}


@pytest.mark.parametrize(
    ("totals", "kept"),
    [([0.1, 2, 0, 1.8], [1, 3]), ([3, 0.2, 0.1, 0.1], [0, 1]), ([1, 0.8, 0.9], [0, 2, 1])],
    ids=["largest drop", "at least two", "all alike"],
)
def test_hinov_keeps_the_columns_above_the_scree(totals, kept):
    assert hinov(dict(enumerate(totals))) == kept
