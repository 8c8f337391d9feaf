from strategies import beside, blobs, normal_rows


def test_augment_reports_the_selected_columns(run, csv_of):
    path = csv_of(beside(normal_rows(40, 2, 1), blobs([[-3], [3]], 20)))
    assert "final classifier c2." in run("augment", path, "-k 2 --features forward").text
    found = run("augment", path, "-k 2 --features forward --json").json
    assert (found["features"], found["selected"]) == ("forward", ["c2"])
    assert run("augment", path, "-k 2 --json").json["selected"] is None


def test_compare_passes_the_option_on(run):
    command = "compare iris --replications 2 --json --features"
    assert run(command, "forward").json != run(command, "all").json
