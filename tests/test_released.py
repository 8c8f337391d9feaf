"""A program written against a release keeps working. released/ lists what each release offered."""

import importlib
import inspect
import pickle
import subprocess
import sys
from functools import reduce
from pathlib import Path

import pytest

import kmeans_ref
from kmeans_ref.datasets import load

RELEASED = Path(__file__).with_name("released")
IRIS = load("iris").rows


def surface():
    """Each module's names, as `name` or as `name(a b= *c=)`: = has a default, * is keyword-only."""
    modules = {}
    for line in (RELEASED / "names-0.1.txt").read_text("utf-8").splitlines():
        if line.startswith(" "):
            modules[next(reversed(modules))].append(line.strip())
        else:
            modules[line] = []
    return modules


@pytest.mark.parametrize(("path", "entries"), surface().items(), ids=list(surface()))
def test_every_path_name_and_argument_still_works(path, entries):
    module = importlib.import_module(path)
    for entry in entries:
        name, is_callable, listed = entry.rstrip(")").partition("(")
        value = reduce(getattr, name.split("."), module)
        if is_callable:
            signature, arguments = inspect.signature(value), listed.split()
            by_place = [a.rstrip("=") for a in arguments if a[0] != "*"]
            assert list(signature.parameters)[: len(by_place)] == by_place, name
            signature.bind(*by_place, **{a.strip("*="): 0 for a in arguments if a[0] == "*"})
            signature.bind(**{a.strip("*"): 0 for a in arguments if a[-1] != "="})


def test_old_paths_work_in_every_form_of_import():
    program = """
import kmeans_ref
assert kmeans_ref.ward.chain.ess_rise(2, 1, 6.0) == 24
import kmeans_ref.robust.mcd
from kmeans_ref import geometry
from kmeans_ref.kmeans import *
from kmeans_ref.kmeans import MAX_ITER
from kmeans_ref.augmented import MAX_ITER as HOWES
from kmeans_ref.two_stage import take
assert lloyd([[1], [3]], [[0]]).final == Pass([geometry.mean([[1], [3]])], [0, 0])
assert assign([[1]], [[0]]).labels == nearest_centers([[1]], [[0]])
assert (MAX_ITER, HOWES) == (300, 100)
assert not hasattr(kmeans_ref, "nothing") and not hasattr(geometry, "nothing")
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=RELEASED.parents[1])


def test_the_old_steps_of_kims_search_give_the_results_of_the_new_search():
    from kmeans_ref import automated, outliers, results, selection, two_stage

    data, reports = results.prepare(IRIS, None, "minmax"), []
    tstep = two_stage.TwoStage(data.points, list(range(150)))
    opening = automated.open_search(tstep, "forward")
    rounds, stopped = automated.forward_search(data, tstep, opening, outliers.OutlierRule())
    now = kmeans_ref.automated_kmeans(IRIS, k_rule="mojena")
    assert (opening, rounds, stopped) == (now.opening, now.steps, now.selection_stopped)
    agreements = selection.pair_agreements(tstep, range(4), lambda *told: reports.append(told))
    assert selection.top_pairs(tstep, agreements) == opening.pairs and len(reports) == 4


def test_results_pickled_by_version_0_1_still_load():
    for result in pickle.loads((RELEASED / "results-0.1.pickle").read_bytes()):
        assert result.assign(load("people").rows) == result.labels
        assert result.local_outliers and "k=3" in repr(result)
        assert result.outlier_tests[-1].rows == 20
