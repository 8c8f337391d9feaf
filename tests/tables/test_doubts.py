"""Columns that may not be measurements."""

import pytest

from kmeans_ref.tables import open_stream
from kmeans_ref.tables.doubts import doubts

N = 30
A, B = [i * 7 % 11 + 0.5 for i in range(N)], [i * 5 % 13 + 0.25 for i in range(N)]
IDS = [10_000 + i * 7919 % 9973 for i in range(N)]


def text(*columns, header=""):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in zip(*columns))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (text(IDS, A, B), "--id x1"),
        (text(A, IDS, header="a,Sample code number"), "--id 'Sample code number'"),
        (text(IDS, A, header="PatientNo,a"), "--id PatientNo"),
        (text(A, IDS, header="a,CustomerKey"), "--id CustomerKey"),
        (text(A, IDS, header="a,Ticket#"), "--id 'Ticket#'"),
        (text(A, [1, 2, 3] * 10, B, header="a,WineType,b"), "--truth WineType"),
        (text(A, B, [2, 4] * 15), "--truth x3"),
        (text([1] * 15 + [2] * 15, A, B, header="g,a,b"), "--truth g"),
        (text(A, [1, 2, 3] * 10, B, header="a,Region,b"), "--exclude Region"),
        (text(A, [2007, 2008] * 15, header="a,year"), "--exclude year"),
        (text(A, range(45292, 45322), header="a,day"), "--exclude day"),
        (text(A, [1, 2, 3, 4, 99] * 6, header="a,q"), "--missing-code 99"),
        (text(A, [10, 500, 900, -9, 4] * 6, header="a,q"), "--missing-code -9"),
    ],
)
def test_a_doubtful_column_gets_one_note_with_its_cure(read, save, table, words):
    [note] = doubts(read(table), unscaled=False)
    assert words in note
    assert doubts(open_stream(save(table)), unscaled=False) == [note]


@pytest.mark.parametrize(
    "table",
    [
        text(IDS, A, header="population,a"),
        text(IDS, A, header="NumberOfVisits,a"),
        text(IDS, A, header="Turkey,a"),
        text(A, [1, 2, 3] * 10, header="a,children"),
        text(A, [97, 98, 99, 40, 75] * 6, header="a,mark"),
        text(A, [-1, 0, 1] * 10, B, header="a,change,b"),
        text(A, [100, 200, 300] * 10, header="a,day"),
    ],
)
def test_ordinary_measurements_get_none(read, table):
    assert doubts(read(table), unscaled=False) == []


def test_a_column_picked_by_name_is_trusted(read):
    table = read(text(A, [2007, 2008] * 15, header="a,year"), columns=["year", "a"])
    assert (table.columns, table.notes, doubts(table, False)) == (["year", "a"], [], [])


def test_large_units_are_noted_only_without_scaling_and_one_wild_value_is_not(read):
    table = read(text(A, [b * 100 for b in B], header="a,b"))
    assert "--scale zscore" in doubts(table, True)[0] and doubts(table, False) == []
    assert doubts(read(text(A, [5000, *B[1:]], header="a,b")), True) == []


@pytest.mark.parametrize(("name", "kept"), [("CUSTID", 0), ("empid", 0), ("LIPID", 1), ("paid", 1)])
def test_an_id_is_told_from_a_word_that_ends_in_id(read, name, kept):
    assert read(text(IDS, A, header=f"{name},a")).columns.count(name) == kept


@pytest.mark.parametrize(
    ("header", "row", "columns"),
    [
        ("a,cluster,distance", "1.5,0,2.5", "a"),
        ("a,cluster,distance", "1.5,7,2.5", "a cluster distance"),
        ("a,distance", "1.5,2.5", "a distance"),
        ("cluster,distance,a", "0,2.5,1.5", "cluster distance a"),
        ("distance,cluster,distance_2,outlier,silhouette", "1.5,1,2.5,,0.5", "distance"),
        ("a,cluster,cluster_2,distance,outlier", "1.5,3,1,2.5,", "a cluster"),
        ("a,cluster,distance,cluster_2,distance_2", "1.5,0,2.5,0,2.5", "a"),
        ("a,cluster,distance,outlier,probability,probability_0,b", "1,1,2.5,,1,0,2", "a b"),
    ],
)
def test_only_our_own_group_of_results_is_left_out(read, header, row, columns):
    assert read(f"{header}\n{row}\n{row}\n").columns == columns.split()
