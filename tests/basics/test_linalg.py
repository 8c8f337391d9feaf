import math
import statistics
from itertools import combinations, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import clouds, flat, normal_rows, rows_of, seeds, tables

from kmeans_ref.basics.checks import InputError
from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import (
    SingularMatrixError,
    cholesky,
    covariance,
    determinant,
    identity,
    inverse,
    multiply,
    solve,
    solve_lower,
    solve_upper,
    spanning_cholesky,
    transpose,
)

squares = st.builds(lambda n, seed: normal_rows(n, n, seed), st.integers(1, 6), seeds)
whole_squares = st.integers(1, 4).flatmap(lambda n: rows_of(st.integers(-2, 2), n, n, n))


@given(tables(min_rows=2))
def test_covariance_is_the_standard_librarys(rows):
    columns = transpose(rows)
    theirs = [statistics.covariance(a, b) for a in columns for b in columns]
    assert flat(covariance(rows)) == approx(theirs, abs=1e-9)


def test_covariance_is_exact_for_a_constant_column_and_far_from_zero():
    assert covariance([[0.1, 1e12 + i] for i in range(3)]) == [[0, 0], [0, 1]]


@given(clouds(max_columns=4))
def test_cholesky_is_a_lower_triangular_square_root(rows):
    matrix = covariance(rows)
    lower = cholesky(matrix)
    assert flat(multiply(lower, transpose(lower))) == approx(flat(matrix))
    assert all(row[i] > 0 and not any(row[i + 1 :]) for i, row in enumerate(lower))


@given(clouds(max_columns=4))
def test_two_triangular_solves_equal_gauss_jordan(rows):
    matrix, b = covariance(rows), rows[0]
    lower = cholesky(matrix)
    assert solve_upper(transpose(lower), solve_lower(lower, b)) == approx(solve(matrix, b))


@pytest.mark.parametrize("matrix", [[[1, 2], [2, 4]], [[1, 2], [2, 1]], [[0]], [[-1]]])
def test_cholesky_refuses_what_is_not_positive_definite(matrix):
    with pytest.raises(SingularMatrixError, match="not positive definite"):
        cholesky(matrix)


def test_constant_and_dependent_columns_span_nothing_but_tiny_ones_do():
    rows = [[7, x, y, 0.1 * x - 0.3 * y, 1e-30 * z] for x, y, z in normal_rows(20, 3)]
    assert spanning_cholesky(covariance(rows), 5)[0] == [1, 2, 4]


@given(squares)
def test_a_matrix_times_its_inverse_is_the_identity(matrix):
    assert flat(multiply(matrix, inverse(matrix))) == approx(flat(identity(len(matrix))), abs=1e-8)


@given(squares, st.sampled_from([1e-200, 1, 1e200]))
def test_solve_recovers_x_at_any_scale(matrix, unit):
    matrix = [[unit * a for a in row] for row in matrix]
    x = list(range(1, len(matrix) + 1))
    assert solve(matrix, [dot(row, x) for row in matrix]) == approx(x)


@given(whole_squares)
def test_the_determinant_is_leibnizs_sum_over_permutations(matrix):
    total = sum(
        (-1) ** sum(a > b for a, b in combinations(order, 2))
        * math.prod(row[j] for row, j in zip(matrix, order))
        for order in permutations(range(len(matrix)))
    )
    assert determinant(matrix) == approx(total, abs=0, rel=1e-12)


def test_pivoting_avoids_dividing_by_a_tiny_entry():
    assert solve([[1e-20, 1], [1, 1]], [1, 2]) == approx([1, 1])


def test_a_column_in_tiny_units_is_not_singular():
    assert flat(inverse([[1, 1e-20], [1, 2e-20]])) == approx([2, -1, -1e20, 1e20])


@pytest.mark.parametrize("unit", [1e-300, 0.1, 1, 1e300])
def test_a_singular_matrix_is_refused_at_any_scale(unit):
    with pytest.raises(SingularMatrixError, match="singular: column 2"):
        inverse([[unit * x for x in row] for row in ([1, 2, 3], [4, 5, 6], [7, 8, 9])])


def test_a_matrix_that_is_not_square_is_refused():
    with pytest.raises(InputError, match="must be square"):
        inverse([[1, 2, 3], [4, 5, 6]])
