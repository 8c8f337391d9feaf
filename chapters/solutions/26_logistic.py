"""Worked solutions for chapter 21."""

import math

from course import check

# 1. e to the three scores is 6, 3 and, for the reference class, 1. The total is 10.
check("logistic.1", [6 / 10, 3 / 10, 1 / 10])

# 2. g is still (0, 1), and H gains 1 on its diagonal: [[3, 1], [1, 2]]. H·d = −g reads
#    3a + b = 0 and a + 2b = −1. The step is far shorter than the unpenalised (1, −2).
check("logistic.2", [0.2, -0.6])


# 3. Both derivatives come from the same errors, so a and b move together.
def descend(xs, labels, penalty, rate, steps):
    a = b = 0.0
    for _ in range(steps):
        errors = [1 / (1 + math.exp(-a - b * x)) - (label == 0) for x, label in zip(xs, labels)]
        along_a = sum(errors) + penalty * a
        along_b = sum(error * x for error, x in zip(errors, xs)) + penalty * b
        a, b = a - rate * along_a, b - rate * along_b
    return [a, b]


check("logistic.3", descend)

# Three Newton steps leave b within 3e-6 of its goal. Gradient descent needs about 150: each step
# removes a fixed share of the error, where Newton's squares it.
eight = [0, 0, 0, 0, 1, 1, 1, 1], [0, 0, 0, 1, 0, 1, 1, 1]
print(next(n for n in range(999) if abs(descend(*eight, 0, 0.3, n)[1] + 2 * math.log(3)) < 3e-6))
