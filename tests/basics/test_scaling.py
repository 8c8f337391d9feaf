import statistics

import pytest
from hypothesis import given
from pytest import approx
from strategies import flat, normal_rows, tables

from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.scaling import SCALES, fit_scaling, scale, unscale


def scaled(rows, method):
    return scale(rows, fit_scaling(rows, method))


@pytest.mark.parametrize("method", SCALES)
@given(rows=tables())
def test_unscale_undoes_scale(method, rows):
    back = unscale(scaled(rows, method), fit_scaling(rows, method))
    assert flat(back) == approx(flat(rows))


@given(tables())
def test_minmax_spans_0_to_1_and_a_constant_column_is_0(rows):
    for before, after in zip(zip(*rows), zip(*scaled(rows, "minmax"))):
        assert (min(after), max(after)) == (0, 1 if len(set(before)) > 1 else 0)


@given(tables(min_rows=2))
def test_zscores_have_mean_0_and_deviation_1_and_a_constant_column_is_0(rows):
    for before, after in zip(zip(*rows), zip(*scaled(rows, "zscore"))):
        assert statistics.fmean(after) == approx(0, abs=1e-9)
        assert statistics.stdev(after) == approx(1 if len(set(before)) > 1 else 0)


@pytest.mark.parametrize("method", ["minmax", "zscore"])
def test_each_column_may_have_any_unit(method):
    rows = normal_rows(10, 2)
    extreme = [[x * 1e-300, y * 1e300] for x, y in rows]
    assert flat(scaled(extreme, method)) == approx(flat(scaled(rows, method)))


@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_none_brings_extreme_values_into_range_and_keeps_their_shape(unit):
    origin, corner = scaled([[0, 0], [3 * unit, 4 * unit]], "none")
    assert [b - a for a, b in zip(origin, corner)] == approx([0.75, 1])


def test_none_leaves_ordinary_values_alone():
    assert scaled([[1e-9, 5e12], [2, 3]], "none") == [[1e-9, 5e12], [2, 3]]


def test_a_range_that_no_float_can_hold_is_refused():
    with pytest.raises(InputError, match=r"column 1 .* divide them"):
        fit_scaling([[0, -1e308], [1, 1e308]], "minmax")
