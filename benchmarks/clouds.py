"""Each of these tables is a single cloud of rows, with no clusters in it."""

import math
import random

SIZES = [(60, 2), (100, 5), (200, 3), (300, 10), (500, 2), (1000, 4)]


def _normal(rng, p):
    return [rng.gauss(0, 1) for _ in range(p)]


def _correlated(rng, p):
    shared = rng.gauss(0, 1)
    return [0.9 * shared + 0.44 * x for x in _normal(rng, p)]


def _student(rng, p):
    """Draw from the multivariate t distribution with 3 degrees of freedom."""
    size = math.sqrt(3 / rng.gammavariate(1.5, 2))
    return [size * x for x in _normal(rng, p)]


CLOUDS = {
    "normal": _normal,
    "correlated": _correlated,
    "uniform": lambda rng, p: [rng.random() for _ in range(p)],
    "exponential": lambda rng, p: [rng.expovariate(1) for _ in range(p)],
    "lognormal": lambda rng, p: [math.exp(x) for x in _normal(rng, p)],
    "correlated lognormal": lambda rng, p: [math.exp(x / 2) for x in _correlated(rng, p)],
    "t, in each column": lambda rng, p: [_student(rng, 1)[0] for _ in range(p)],
    "t, multivariate": _student,
    "rounded normal": lambda rng, p: [round(2 * x) for x in _normal(rng, p)],
}


def cloud(kind, n, p, seed):
    rng = random.Random(f"{kind} {seed}")
    return [CLOUDS[kind](rng, p) for _ in range(n)]
