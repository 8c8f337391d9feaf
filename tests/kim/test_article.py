"""Kim's results on iris (section 4.1), from his folder and the two that it builds on."""

import pytest
from strategies import bundled

from kmeans_ref.basics.lists import sizes
from kmeans_ref.kim.automated import automated

IRIS = [list(map(float, cells[:4])) for cells in bundled("iris")]


@pytest.mark.parametrize("heights", ["ess", "distance"])
def test_iris(heights):
    search = automated(IRIS, scaling="none", heights=heights)
    answer = search.rounds[-1]
    # The paper counts columns and rows from 1.
    assert [j + 1 for j in answer.selected] == [3, 4, 1, 2]
    assert (search.stopped, sizes(answer.partition.final.labels)) == ("all_selected", [50, 62, 38])
    assert [outlier.row + 1 for outlier in answer.local_outliers] == [115, 42, 44, 132]
    assert [outlier.row + 1 for outlier in answer.global_outliers] == [132, 135, 118, 142, 42, 115]


def test_with_two_columns_there_is_nothing_to_select():
    search = automated([row[2:] for row in IRIS[::5]])
    assert (search.pairs, search.rounds[0].selected, search.stopped) == (
        [],
        [0, 1],
        "too_few_columns",
    )
