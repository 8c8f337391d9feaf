"""Checks for chapter 12."""

from course import expect, expect_result, near

from kmeans_ref.basics.chi2 import chi2_cdf, chi2_quantile


def exercise_1(answer):
    """With two columns, the quantile of the squared distance is −2·ln(1 − q)."""
    expect(not near(answer, 9.21, 0.01), "That is the squared distance. Take its root.")
    expect(near(answer, 3.035, 0.002), "Use the natural logarithm, with 1 − q = 0.01.")


def exercise_2(answer):
    """If each row stays below the threshold with probability q, all do with probability q¹⁰⁰⁰."""
    right = chi2_quantile(0.95**0.001, 4)
    expect(not near(answer, right**0.5, 0.01), "That is the threshold on d. Give the one on d².")
    expect(not near(answer, 9.488, 0.01), "That gives each single row a chance of 95%.")
    expect(near(answer, right, 0.06), "Solve q¹⁰⁰⁰ = 0.95, and use 4 degrees of freedom.")


def exercise_3(answer):
    """For p = 2 the bracket has one term, and for p = 4 it has two."""
    for x, p in (3, 2), (3, 4), (7.5, 6), (12, 14):
        expect_result(answer(x, p), chi2_cdf(x, p), f"x = {x} and p = {p}")
