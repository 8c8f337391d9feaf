"""Each shortcut against its plain version, with == on the floats."""

import math
from fractions import Fraction

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from strategies import normal_rows, rows_of, started

from kmeans_ref.basics.geometry import DISTANCES, mean
from kmeans_ref.fast.kmeans import bounded_kmeans, quick_kmeans
from kmeans_ref.fast.one_column import SortedColumn
from kmeans_ref.fast.totals import Totals, exact_terms
from kmeans_ref.mccaffrey.kmeans import CENTERS, kmeans

any_size = st.floats(-1e100, 1e100)

AWKWARD = {
    "emptied on the second pass": ([[2.0], [3.0], [7.0], [8.0]], [[0.0], [5.0], [10.0]]),
    "a lead used up exactly": ([[0.0], [0.5], [0.5], [0.2]], [[0.0], [0.3]]),
    "equal centres": ([[0.1], [0.2], [0.3], [0.4]], [[0.2], [0.2], [0.2]]),
    "a far row ties with every centre": ([[0.0], [1.0], [-1e12]], [[3.0], [2.0], [0.0]]),
    "centres a rounding apart": ([[0.0], [0.3], [5.0]], [[0.1 + 0.2], [0.3]]),
    "squares that vanish": ([[1e-170], [5e-170], [2e-170], [1.0]], [[1e-170], [2e-170]]),
    "far from zero": ([[1e15 + i / 8] for i in range(12)], [[1e15], [1e15 + 0.25]]),
}


def assert_line_is_lloyd(rows, centers):
    plain = kmeans(rows, centers)
    assert SortedColumn([x for (x,) in rows]).kmeans(centers) == (plain.final, plain.stopped)


@settings(max_examples=150)
@given(started(), st.sampled_from(list(DISTANCES)), st.sampled_from([1, 2, 300]))
def test_quick_lloyd_makes_lloyds_passes(case, name, cap):
    (rows, centers), distance = case, DISTANCES[name]
    assert bounded_kmeans(rows, centers, distance, cap) == kmeans(
        rows, centers, "mean", distance, cap
    )


@settings(max_examples=150)
@given(started(max_columns=1))
def test_a_line_ends_where_lloyd_does(case):
    assert_line_is_lloyd(*case)


@pytest.mark.parametrize(("rows", "centers"), AWKWARD.values(), ids=AWKWARD)
def test_both_agree_with_lloyd_on_awkward_starts(rows, centers):
    assert bounded_kmeans(rows, centers) == kmeans(rows, centers)
    assert_line_is_lloyd(rows, centers)


@pytest.mark.parametrize("digits", [1, 15])
@pytest.mark.parametrize("width", [1, 2, 5])
def test_both_agree_with_lloyd_over_a_long_run(width, digits):
    rows = [[round(x, digits) for x in row] for row in normal_rows(400, width)]
    centers = sorted(rows)[:7]
    for distance in DISTANCES.values():
        assert bounded_kmeans(rows, centers, distance) == kmeans(rows, centers, "mean", distance)
    assert_line_is_lloyd([row[:1] for row in rows], [center[:1] for center in centers])


@given(rows_of(any_size, 2, 1, 8), rows_of(any_size, 2, 0, 8))
def test_rows_that_join_and_leave_totals_leave_no_trace(staying, passing):
    totals = Totals(2)
    totals.add(passing)
    totals.add(staying)
    totals.add([], without=passing[::-1])
    assert (totals.count, totals.mean()) == (len(staying), mean(staying))


@given(st.lists(any_size))
@example([1e100, 1.0, math.ulp(0)])
def test_exact_terms_lose_nothing(values):
    assert sum(map(Fraction, exact_terms(values))) == sum(map(Fraction, values))


@settings(max_examples=150)
@given(
    started(),
    st.sampled_from(CENTERS),
    st.sampled_from(list(DISTANCES)),
    st.sampled_from([1, 2, 300]),
)
@example(
    ([[0, 2], [4, 9], [8, 8], [5, 4]], [[0, 2], [8, 8]]), "medoid", "manhattan", 300
)  # a cycle
def test_quick_kmeans_makes_the_plain_iterations(case, center, name, cap):
    options = (*case, center, DISTANCES[name], cap)
    assert quick_kmeans(*options) == kmeans(*options)
