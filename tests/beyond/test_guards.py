from strategies import beside, normal_rows

from kmeans_ref.beyond.guards import coded_columns


def test_flags_sit_out_the_first_choice_unless_they_alone_agree():
    rows = beside(normal_rows(30, 2), [[i % 2, i % 3] for i in range(30)])
    assert coded_columns(rows, range(4), {(0, 1): 0.3, (2, 3): 0.9}) == [2, 3]
    assert coded_columns(rows, range(4), {(0, 1): 0.0, (2, 3): 0.9}) == []
    assert coded_columns(rows, [2, 3], {(2, 3): 0.0}) == []
