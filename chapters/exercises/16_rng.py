"""Checks for chapter 4."""

import math

from course import expect, near

from kmeans_ref.basics.geometry import average
from kmeans_ref.basics.rng import MODULUS, Random


def exercise_1(answer):
    """The last five digits are 5 2 6 2 5, so the next is 5 − 2. Each new digit joins the list."""
    expect(isinstance(answer, list | tuple) and len(answer) == 4, "Give a list of four digits.")
    expect(min(answer) >= 0, "Add 10 to a negative difference.")
    expect(answer[0] != 7, "Subtract the other way round: five back, minus two back.")
    expect(near(answer[:2], [3, 7]), "Start with 5 − 2, and then 2 − 5.")
    expect(near(answer, [3, 7, 3, 5]), "From the third on, 'two back' is a digit that you made.")


def exercise_2(answer):
    """Each 1 added to the seed adds one step, modulo 2**31 − 1. Seeds 0 and 1 give the step."""
    right = Random(2013).next_int()
    expect(isinstance(answer, int), "Give a whole number.")
    expect(answer == right or answer % MODULUS != right, "Nearly: now take it modulo 2**31 − 1.")
    expect(answer == right, "Add 2013 steps to seed 0's number. The modulus is 2**31 − 1.")


def exercise_3(answer):
    """Set exp(−t / mean) equal to a uniform number, and solve for t."""
    for mean in 3, 0.5:
        rng = Random(0)
        times = [answer(rng, mean) for _ in range(4000)]
        expect(all(isinstance(t, float) for t in times), "Return one float.")
        expect(min(times) >= 0, "The logarithm of a number below 1 is negative. Mind the sign.")
        found = average(times)
        expect(near(found, mean, 0.08 * mean), f"Asked for mean {mean}, yours have {found:.2f}.")
        tail = average([t > 2 * mean for t in times])
        expect(near(tail, math.exp(-2), 0.03), "Wrong shape: 13.5% should be over twice the mean.")
