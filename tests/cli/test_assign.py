import csv

import pytest

from kmeans_ref import InputError, dbscan, save_model
from kmeans_ref.datasets import load

PENGUINS = load("penguins")


@pytest.fixture
def model(run, tmp_path):
    path = tmp_path / "m.json"
    return path, run("auto penguins --json --save", path).json


def test_columns_are_matched_by_name(run, csv_of, model, tmp_path):
    path, fit = model
    file = csv_of([[7, *row[::-1]] for row in PENGUINS.rows], ["extra", *PENGUINS.columns[::-1]])
    record = run("assign", path, file, "--json --output", tmp_path / "out.csv").json
    assert (record["labels"], record["sizes"]) == (fit["labels"], fit["sizes"])
    assert record["local_outliers"] == fit["local_outliers"]
    written = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [int(row["cluster"]) for row in written] == fit["labels"]


def test_one_new_row_is_judged(run, csv_of, model):
    text = run("assign", model[0], csv_of([[40, 18, 190, 9000]], PENGUINS.columns)).text
    assert "1 local outlier, 1 global" in text


def test_a_missing_column_is_named(run, csv_of, model):
    outcome = run("assign", model[0], csv_of([[40, 18, 190]], PENGUINS.columns[:3]))
    assert outcome.status == 2 and "the model needs is missing: 'body_mass_g'" in outcome.err


def test_the_output_cannot_replace_the_model(run, model):
    before = model[0].read_bytes()
    assert run("assign", model[0], "penguins --output", model[0]).status == 2
    assert model[0].read_bytes() == before


def test_the_profiles_come_before_the_search_and_name_the_members(run):
    text = run("auto usarrests").text
    assert text.index("What the clusters are") < text.index("Choosing the columns")
    record = run("auto usarrests --json").json
    assert sorted(name for group in record["members"] for name in group)[:2] == [
        "Alabama",
        "Alaska",
    ]
    assert f"most typical first: {record['members'][0][0]}," in text
    assert [profile["size"] for profile in record["profiles"]] == record["sizes"]


def test_stability_is_measured_unasked_only_in_a_small_table(run, csv_of):
    large = csv_of([[i % 2 * 100 + i % 7, i % 11] for i in range(1300)])
    quick = "-k 2 --center mean --json"
    assert run("cluster", large, quick).json["stability"] is None
    assert run("cluster", large, quick, "--stability").json["stability"] == [1, 1]
    assert len(run("cluster iris", quick).json["stability"]) == 2
    assert run("cluster iris", quick, "--no-stability").json["stability"] is None


def test_silhouettes_can_be_added_to_the_output(run, tmp_path):
    record = run("cluster people -k 3 --json --silhouettes --output", tmp_path / "o.csv").json
    written = csv.DictReader((tmp_path / "o.csv").read_text().splitlines())
    assert [float(row["silhouette"]) for row in written] == record["silhouettes"]


@pytest.mark.parametrize("taken", ["probability", "Probability_1"])
def test_a_probability_is_numbered_by_its_cluster_only(run, csv_of, tmp_path, taken):
    header, out = [taken, *PENGUINS.columns[1:]], tmp_path / "out.csv"
    fit = run("mixture", csv_of(PENGUINS.rows[::4], header), "-k 3 --json --output", out).json
    first = next(csv.DictReader(out.read_text().splitlines()))
    assert [float(first[f"probability_new_{c}"]) for c in range(3)] == fit["probabilities"][0]
    assert float(first["probability_new"]) == max(fit["probabilities"][0])
    assert run("cluster", out, "-k 1 --json").json["columns"] == header


def test_a_missing_code_in_new_rows_gets_a_note(run, csv_of, model):
    assert run("assign", model[0], "penguins").err == ""
    file = csv_of([[40, -999, 190, 3500], *PENGUINS.rows[:20]], PENGUINS.columns)
    assert "give --missing-code -999" in run("assign", model[0], file).err


def test_all_the_missing_columns_are_named_and_so_is_a_missing_header(run, csv_of, model):
    error = run("assign", model[0], csv_of([[40, 18]], PENGUINS.columns[:2])).err
    assert "2 columns that the model needs are missing: 'flipper_length_mm', 'body_mass_g'" in error
    assert "no header" in run("assign", model[0], csv_of(PENGUINS.rows[1:], PENGUINS.rows[0])).err


@pytest.mark.parametrize(("cell", "flag"), [("", ""), ("", "--drop-missing"), ("1.o", "")])
def test_no_remedy_is_advised_that_would_be_refused(run, csv_of, model, cell, flag):
    outcome = run("assign", model[0], csv_of([[40, cell, 190, 3500]], PENGUINS.columns), flag)
    assert outcome.status == 2
    assert not any(f"--{word}" in outcome.err for word in ("drop", "fill", "columns", "exclude"))


def test_what_has_no_model_cannot_be_saved(tmp_path):
    with pytest.raises(InputError, match="not DensityClusters"):
        save_model(dbscan([[0], [1]], eps=1), tmp_path / "m.json")


def test_exclude_is_accepted_unless_the_model_needs_the_column(run, csv_of, model):
    file = csv_of([[7, *row] for row in PENGUINS.rows], ["extra", *PENGUINS.columns])
    assert (
        run("assign", model[0], file, "--exclude extra --json").json["sizes"] == model[1]["sizes"]
    )
    outcome = run("assign", model[0], file, "--exclude body_mass_g")
    assert outcome.status == 2 and "the model needs that column" in outcome.err
