"""Whole files: the awkward samples, streams, and files made up by Hypothesis."""

import csv
import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kmeans_ref import datasets
from kmeans_ref.api.checks import checked_rows
from kmeans_ref.basics.checks import InputError
from kmeans_ref.tables import ReadOptions, open_stream, read_table, write_rows

INPUTS = Path(__file__).parents[1] / "inputs"


@pytest.mark.parametrize(
    "name",
    [
        "r_export.csv",
        "pandas_export.csv",
        "excel_german.csv",
        "excel_unicode.txt",
        "no_header.dat",
        "named.csv",
    ],
)
def test_awkward_samples_equal_the_clean_one(name):
    table = read_table(str(INPUTS / name))
    assert table.rows == read_table(str(INPUTS / "clean.csv")).rows
    assert table.notes


@pytest.mark.parametrize("reader", [read_table, open_stream])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("missing.csv", "line 6, column 'width'.*--drop-missing"),
        ("typo.csv", "line 6, column 'width': '2.o'"),
        ("ragged.csv", "line 6"),
    ],
)
def test_faulty_samples_name_the_fault(reader, name, words):
    with pytest.raises(InputError, match=words):
        reader(str(INPUTS / name))


@pytest.mark.parametrize("name", datasets.BUNDLED)
def test_bundled_sets_are_clean(name):
    table, data = read_table(name), datasets.load(name)
    assert (table.columns, table.truth, table.notes) == (data.columns, data.truth, [])
    assert (list(map(list, table.rows)), table.ids) == (data.rows, data.ids)


def test_a_stream_decides_on_the_whole_file_and_repeats(save):
    rows = "".join(f"{i};{'NA' if i == 4000 else '1.000'}\n" for i in range(5000))
    stream = open_stream(save(f"id;a\n{rows}5000;2,5\n"), ReadOptions(drop_missing=True))
    blocks = list(stream.blocks())
    assert (len(blocks), stream.size) == (3, 5001)
    assert (blocks[0].rows[0], blocks[2].rows[-1]) == ((1000,), (2.5,))
    assert (blocks[2].row_numbers[0], blocks[2].ids[0]) == (4001, "4001")
    assert list(stream.blocks()) == blocks


def test_a_stream_notices_that_its_file_changed_or_went(save):
    stream = open_stream(save("a\n1\n"))
    path = save("a\n1\n2\n")
    with pytest.raises(InputError, match="changed"):
        list(stream.blocks())
    Path(path).unlink()
    with pytest.raises(InputError, match="cannot be read"):
        list(stream.blocks())


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "data.csv"


@settings(max_examples=200)
@given(
    rows=st.lists(st.tuples(*[st.floats(allow_nan=False, allow_infinity=False)] * 2), max_size=6),
    name=st.text(" ,;\t|\"'\n=é1x", max_size=6),
    dialect=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", ",,"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    title=st.sampled_from(["", "Report 2024\n\n", "# a, b; c\n"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_table_in_any_dialect_is_read_exactly(path, rows, name, dialect, encoding, title, end):
    rows = [*rows, (0.5, 1.0)]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=dialect[0], lineterminator="\n")
    writer.writerow(["name", "a", "b"])
    writer.writerows([f"p{name}", *(repr(x).replace(".", dialect[1]) for x in r)] for r in rows)
    path.write_bytes((title + text.getvalue()).replace("\n", end).encode(encoding))
    table = read_table(str(path))
    assert (table.columns, table.rows) == (["a", "b"], rows)

    write_rows(f"{path}.csv", table, ["cluster"], [[7]] * len(rows))
    assert read_table(f"{path}.csv").rows == [(*row, 7) for row in rows]


PIECES = [*',,,;\t \n\n\n\r"#.-%$e0123a\0²', "1.5", "1,234", "NA", "inf", "id", "Total", "sep=;"]


@settings(max_examples=400)
@given(
    content=st.binary(max_size=40)
    | st.lists(st.sampled_from(PIECES), max_size=40).map(lambda parts: "".join(parts).encode()),
    options=st.builds(
        ReadOptions,
        drop_missing=st.booleans(),
        header=st.sampled_from([None, True, False]),
        decimal=st.sampled_from([None, ".", ","]),
    ),
)
def test_anything_is_a_table_or_a_refusal_and_a_stream_agrees(path, content, options):
    path.write_bytes(content)
    try:
        table = read_table(str(path), options)
    except InputError as error:
        with pytest.raises(InputError) as caught:
            open_stream(str(path), options)
        assert str(caught.value) == str(error)
        return
    stream = open_stream(str(path), options)
    assert checked_rows(table.rows) == [row for block in stream.blocks() for row in block.rows]
    assert (stream.columns, stream.notes, stream.size) == (table.columns, table.notes, table.size)
    assert len(set(table.columns)) == len(table.rows[0])
