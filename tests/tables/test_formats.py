"""ARFF, Orange, exports with extra rows, and agree-disagree scales."""

from pathlib import Path

import pytest

from kmeans_ref.tables import ReadOptions, arff, open_stream, write_rows

ARFF = r"""% It's a comment, with "quotes"
@RELATION 'my data'
@attribute name string
@ATTRIBUTE 'sepal length'	REAL [0, 10] % cm
@attribute "b" integer
@attribute when date "yyyy-MM-dd HH:mm"
@attribute grade{1, 2, 3}
@attribute kind { 'a b', c }

@data
'O\'Neil, 5%', 1.5, 2, "2020-01-01 10:00", 1, 'a b'
% between the rows
q,3,?,?,2,c % after a row
{0 r, 2 7, 5 c}
s	4	5	?	3	c
{}
"""
SMALL = "@relation r\n@attribute a numeric\n@attribute b numeric\n@data\n"
ROWS = [(1.5, 2.0), (3.0, 4.5), (5.5, 6.5)]
NAMED = "p,1.5,2\nq,3,4.5\nr,5.5,6.5\n"


def test_arff_in_all_its_spellings(read, save):
    table = read(ARFF, drop_missing=True, truth="kind")
    assert table.columns == ["sepal length", "b"]
    assert table.rows == [(1.5, 2), (0, 7), (4, 5), (0, 0)]
    assert table.truth == ["a b", "c", "c", "a b"]
    assert read(ARFF, columns=["grade"], id="name").ids[0] == "O'Neil, 5%"
    stream = open_stream(save(ARFF), ReadOptions(drop_missing=True))
    assert next(stream.blocks()).rows == table.rows


def test_arff_output_keeps_the_types_and_the_text(read, tmp_path):
    table = read(ARFF, drop_missing=True)
    write_rows(str(tmp_path / "o.arff"), table, ["cluster", "outlier"], [[0, ""], [1, "both"]] * 2)
    text = (tmp_path / "o.arff").read_text()
    assert "kind {'a b',c}" in text and "outlier {no,both}" in text and "q,3,?,?,2,c,?,?" in text
    assert read(text, columns=["grade"], id="name").ids[0] == "O'Neil, 5%"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SMALL + "1,2\n3\n", "line 6: the row has 1 values"),
        (SMALL + "1,?\n2,3\n", "line 5, column 'b': the value is missing"),
        (SMALL + "1,'2\n", "quote"),
        (SMALL + "{2 1}\n", "index"),
        (SMALL + "1,2,{5}\n", "weight"),
        (SMALL.replace("@data\n", ""), "no @data"),
        (SMALL.replace("b numeric", "b relational"), "line 3: the type"),
        (SMALL.replace("numeric", "{1,2}") + "1,2\n", "--columns"),
    ],
)
def test_faulty_arff_names_the_cause(refusal, text, words):
    assert words in refusal(text)


def test_sparse_arff_is_limited_by_the_cells_it_stands_for(refusal, monkeypatch):
    monkeypatch.setattr(arff, "MAX_CELLS", 10)
    assert "limit of 10 cells" in refusal(SMALL + "{}\n" * 6)


@pytest.mark.parametrize(
    "header",
    [
        "n\ta\tb\tskip\tk\nstring\tcontinuous\tc\tc\t1 2\nmeta\t\t\tignore\tclass\n",
        "n\ta\tb\tskip\tk\ns\tc\tc\td\td\n\n",
        "mS#n\tC#a\tb\ti#skip\tcD#k\n",
    ],
)
def test_orange_headers_are_read_and_written(read, tmp_path, header):
    table = read(header + NAMED.replace("\n", ",9,1\n").replace(",", "\t"))
    assert (table.columns, table.rows, table.ids) == (["a", "b"], ROWS, ["p", "q", "r"])
    write_rows(str(tmp_path / "o.tab"), table, ["cluster"], [[0]] * 3)
    text = Path(tmp_path / "o.tab").read_text()
    assert text.splitlines()[2].endswith("\tmeta") and read(text).rows == ROWS


@pytest.mark.parametrize(
    "text",
    [
        "n,a,b\n" + NAMED + "\nCollected in May,,\nAnn,,\n",
        "n,a,b\n" + NAMED + "Source: the census\n",
        "n,a,b\n" + NAMED + "Total,10,13\n* provisional,,\n",
        "n,a,b\n" + NAMED + "(3 rows affected)\n",
        "n,a,b\nName,How tall are you?,How wide?\n" + NAMED,
        "n,a,b\n,mg/dL,mmHg\n" + NAMED,
        "n,a,b\n,-,kg\n" + NAMED,
        "Year,2024,\n,,\nn,a,b\n" + NAMED,
        "n,size,\n,a,b\n" + NAMED,
    ],
)
def test_rows_around_the_table_are_skipped_with_a_note(read, text):
    table = read(text)
    assert (table.columns, table.rows) == (["a", "b"], ROWS)
    assert "skipped" in " ".join(table.notes)


def test_a_last_row_with_only_its_name_is_no_footer(refusal):
    assert "line 5, column 'a': the value is missing" in refusal(f"n,a,b\n{NAMED}South Sudan,,\n")


def test_a_world_bank_download(read):
    text = '"Data Source","World Development Indicators",\n\n"Last Updated Date","2025-07-01",\n\n'
    text += '"Country Name","Country Code","Indicator Name","1960","2020","2021",\n'
    text += "".join(f'"{a} x","C{a}x","GDP, real","","{a}","{b}",\n' for a, b in ROWS)
    table = read(text)
    assert (table.columns, table.rows) == (["2020", "2021"], ROWS)


def test_a_surveymonkey_export(read):
    text = "Respondent ID,How old are you?,Tea is good,Milk is good\n"
    text += ",Open-Ended Response,Response,Response\n"
    text += "101,20,Agree,Neutral\n107,30,Strongly Disagree,Agree\n"
    assert read(text).rows == [(20, 4, 3), (30, 1, 4)]


def test_an_answer_has_one_number_whatever_else_the_file_holds(read):
    assert read("p,q\nAgree,Neutral\n").rows == [(4, 3)]
    answers = "Strongly disagree,somewhat disagree,Neither agree nor disagree,AGREE,Agree strongly"
    assert read(f"a,b,c,d,e\n{answers}\n").rows == [(1, 2.5, 3, 4, 5)]


def test_a_scale_has_missing_and_mistyped_answers(read, refusal):
    text = "a,q\n1,Agree\n2,Disagree\n"
    assert read(text + "3,Don't know\n", fill_missing="median").rows[2] == (3, 3)
    assert "line 4, column 'q': 'Agre'" in refusal(text + "3,Agre\n")
    assert read("a,mood\n1,neutral\n2,neutral\n3,happy\n").columns == ["a"]


def test_a_missing_code_spares_the_classes_and_fixed_columns_are_never_advised_away(read, refusal):
    table = read("a,t\n0.0,1\n2,0\n", truth="t", missing_code=["0"], drop_missing=True)
    assert (table.rows, table.truth) == ([(2,)], ["0"])
    text = "a,b\n1,2\n3,\n4,\n"
    assert "--exclude" not in refusal(text, columns=["a", "b"], columns_fixed=True)
