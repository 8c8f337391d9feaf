"""The chain against the plain version. tests/kim/test_ward.py also checks both against R."""

from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from strategies import clouds, flat, normal_rows, rows_of, tables

from kmeans_ref.fast.ward import (
    EssCosts,
    WindowedEssCosts,
    nearest_neighbor_chain,
    numbered_merges,
    quick_ward,
)
from kmeans_ref.kim.ward import ward


@settings(max_examples=120)
@given(clouds() | tables(max_columns=1))
def test_the_chain_finds_the_plain_tree_bit_for_bit(rows):
    assert quick_ward(rows) == ward(rows)


@given(clouds())
def test_the_chain_finds_the_plain_tree_of_distances(rows):
    assert flat(quick_ward(rows, "distance")) == approx(flat(ward(rows, "distance")), rel=1e-12)


EXACT = {  # Here "euclidean" is the squared distance, which a fraction can hold.
    "euclidean": lambda a, b: sum((x - y) ** 2 for x, y in zip(a, b)),
    "ess_rise": lambda m, n, squared: Fraction(m * n, m + n) * squared,
    "merged_mean": lambda a, m, b, n: [Fraction(m * x + n * y, m + n) for x, y in zip(a, b)],
}


@settings(max_examples=150)
@given(rows_of(st.integers(0, 2), 3, 1, 12))
def test_without_rounding_the_chain_breaks_every_tie_as_the_plain_version_does(rows):
    with (
        patch.multiple("kmeans_ref.kim.ward", **EXACT),
        patch.multiple("kmeans_ref.fast.ward", **EXACT),
    ):
        assert numbered_merges(nearest_neighbor_chain(EssCosts(rows), len(rows))) == ward(rows)


def assert_window_is_plain(rows):
    quick, plain = (
        nearest_neighbor_chain(c(rows), len(rows)) for c in (WindowedEssCosts, EssCosts)
    )
    assert quick == plain


@settings(max_examples=120)
@given(tables(max_rows=30))
@example([[1e-170], [5e-170], [2e-170], [1.0]])  # gaps whose squares vanish
def test_the_window_finds_the_plain_tree_bit_for_bit(rows):
    assert_window_is_plain(rows)


@pytest.mark.parametrize("digits", [0, 1, 15])
@pytest.mark.parametrize("width", [1, 2, 6])
def test_the_window_finds_the_plain_tree_on_more_rows_than_it_glances_at(width, digits):
    assert_window_is_plain([[round(x, digits) for x in row] for row in normal_rows(120, width)])
