import math
import statistics

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import labelled, measurements, rows_of, tables, tenths

from kmeans_ref.basics.geometry import (
    euclidean,
    explained_share,
    manhattan,
    mean,
    ssb,
    sst,
    ssw,
    standard_deviation,
)
from kmeans_ref.basics.lists import take_columns
from kmeans_ref.basics.ties import falling, index_of_max, index_of_min, rising
from kmeans_ref.fast.logistic.model import softmax_by_class


@given(labelled())
def test_total_spread_is_within_plus_between(case):
    rows, labels = case
    assert sst(rows) == approx(ssw(rows, labels) + ssb(rows, labels))
    assert 0 <= explained_share(rows, labels) <= 1


@given(tables())
def test_total_spread_is_the_squared_distance_of_all_pairs_over_2n(rows):
    assert sst(rows) == approx(
        sum(euclidean(a, b) ** 2 for a in rows for b in rows) / 2 / len(rows)
    )


@given(rows_of(measurements, 4, 3, 3))
def test_manhattan_is_a_distance_within_root_p_of_euclidean(rows):
    a, b, c = rows
    assert manhattan(a, c) <= manhattan(a, b) + manhattan(c, b) + 1e-9
    assert euclidean(a, b) - 1e-9 <= manhattan(a, b) <= 2 * euclidean(a, b) + 1e-9


def test_spread_keeps_its_digits_far_from_zero():
    assert sst([[1e12 + x] for x in (1, 2, 3)]) == 2
    assert mean([[1e100], [3], [-1e100]]) == [1]


@given(st.lists(measurements, min_size=2))
def test_the_standard_deviation_divides_by_n_minus_1(values):
    assert standard_deviation(values) == approx(statistics.stdev(values))


@given(st.lists(st.tuples(tenths, tenths), min_size=1))
def test_rounding_never_breaks_a_tie(pairs):
    rounded = [1 + a + b for a, b in pairs]
    exact = [round(10 * x) for x in rounded]
    assert rising(rounded) == sorted(range(len(exact)), key=lambda i: exact[i])
    assert falling(rounded) == sorted(range(len(exact)), key=lambda i: -exact[i])
    assert index_of_min(rounded) == exact.index(min(exact))
    assert index_of_max(rounded) == exact.index(max(exact))


def test_a_difference_in_the_ninth_digit_is_no_tie_at_any_scale():
    for unit in (1e-300, 1, 1e300):
        assert index_of_min([1.00000001 * unit, unit]) == 1
    assert index_of_max([1, math.inf, math.inf]) == 1


@given(rows_of(tenths, 1, 1, 5), st.sampled_from([-1e4, 0, 1e4]))
def test_softmax_is_exp_over_its_sum_whatever_is_added_to_the_scores(scores, shift):
    total = sum(math.exp(s) for (s,) in scores)
    probabilities, logs = softmax_by_class([[s + shift] for (s,) in scores])
    assert probabilities == [[approx(math.exp(s) / total)] for (s,) in scores]
    assert logs == [approx(math.log(total) + shift, abs=1e-9)]


def test_columns_are_taken_in_the_order_asked():
    assert take_columns([[1, 2], [3, 4]], [1, 0]) == [(2, 1), (4, 3)]


def test_equal_rows_explain_nothing_however_their_means_round():
    for n in range(3, 40):
        assert explained_share([[0.1]] * n, [int(i >= n // 3) for i in range(n)]) == 0
