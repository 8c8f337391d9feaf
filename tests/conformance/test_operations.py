"""The operations refuse what the specification says, and the articles' levels need nothing else."""

import sys
from pathlib import Path

import pytest

from kmeans_ref.conformance.operations import answer
from kmeans_ref.conformance.vectors import LEVELS, select
from kmeans_ref.fast.logistic import fit_logistic
from kmeans_ref.howe import logistic
from kmeans_ref.howe.augmented import augment

CLOSE = {"rows": [[0], [1e-101], [3e-101]], "heights": "ess"}


@pytest.mark.parametrize("wild", [1e4, 1e6, 1e7, 1e8, 1e10, 1e14])
@pytest.mark.parametrize("labels", [[0, 1, 1], [1, 0, 0]])
@pytest.mark.parametrize("solve", [logistic.newton, fit_logistic])
def test_newton_reaches_the_minimum_beside_a_wild_value(solve, labels, wild):
    rows = [[0], [1], [wild]]
    fit = solve(rows, labels)
    assert fit.converged
    assert logistic.loss(rows, labels, fit.coefficients) == pytest.approx(1.282772464, abs=1e-8)


def test_the_logistic_operation_says_when_there_is_no_minimum():
    given = {"rows": [[0], [1]], "labels": [0, 1], "penalty": 0}
    assert answer("logistic", given)["output"]["converged"] is False


@pytest.mark.parametrize("value", [0.1, 0.7, 1e-9 / 3, 1e9 / 3])
@pytest.mark.parametrize("n", range(2, 12))
def test_howes_loop_stops_at_once_when_every_row_is_on_its_mean(value, n):
    run = augment([[value]] * n, [[value]])
    assert (len(run.trace), run.stopped) == (2, "converged")


def test_of_wards_operations_only_the_tree_refuses_extreme_rows():
    vote = {"mojena": 1.25, "k_rule": "mojena", "max_k": None, "seed": 0}
    assert answer("ward_linkage", CLOSE)["error"] == "invalid_input"
    assert answer("ward_cut", {**CLOSE, "k": 2}) == {"output": {"value": [0, 0, 1]}}
    assert answer("mojena", {**CLOSE, "mojena": 1.25})["output"]["k"] == 1
    assert answer("choose_k", {**CLOSE, **vote})["output"]["k"] == 1


@pytest.mark.parametrize("level", ["mccaffrey", "kim", "howe"])
def test_an_articles_level_runs_no_other_article_and_no_addition(level):
    folders = set()
    previous = sys.getprofile()
    cases = [case for case in select([level]) if len(case.input.get("rows", [])) <= 20]
    sys.setprofile(lambda frame, *_: folders.add(Path(frame.f_code.co_filename).parent.name))
    try:
        for case in cases:
            answer(case.op, case.input)
    finally:
        sys.setprofile(previous)
    assert folders & {"mccaffrey", "kim", "howe", "beyond", "robust"} == {"mccaffrey", level}


def test_no_name_is_both_a_level_and_a_topic():
    names = [*LEVELS, *(topic for topics in LEVELS.values() for topic in topics)]
    assert len(names) == len(set(names))
