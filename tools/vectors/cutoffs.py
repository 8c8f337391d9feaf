"""The cases of the cutoffs level."""

import math

from tools.vectors.cases import TINY, Cases, known, ours, refused


def beta() -> Cases:
    for x in (0, 0.1, 0.5, 0.9, 1):
        for a, b, value in [
            (2, 1, x * x),
            (1, 3, 1 - (1 - x) ** 3),
            (0.5, 0.5, 2 / math.pi * math.asin(math.sqrt(x))),
        ]:
            yield known(
                "beta_cdf", f"{x} in ({a}, {b})", {"x": x, "a": a, "b": b}, round(float(value), 11)
            )
    yield ours("beta_cdf", "large shapes", {"x": 0.3, "a": 40.5, "b": 100})
    yield refused("beta_cdf", "a shape of 0", {"x": 0.5, "a": 0, "b": 1})
    for q in (1e-6, 0.25, 0.975):
        yield known(
            "beta_quantile",
            f"{q} in (2, 1)",
            {"probability": q, "a": 2, "b": 1},
            math.sqrt(q),
            within=TINY,
        )
        given = {"probability": q, "numerator": 2, "denominator": 2}
        yield known("f_quantile", f"{q} with 2 and 2", given, q / (1 - q), within=TINY)
        yield ours(
            "f_quantile", f"{q} with 3 and 17", {**given, "numerator": 3, "denominator": 17}, TINY
        )
    for q in (2.0**-60, 1 - 2.0**-40):
        given = {"probability": q, "numerator": 2, "denominator": 2}
        yield known("f_quantile", f"the tail at {q}", given, q / (1 - q), within=TINY)
    yield refused("beta_cdf", "a second shape of 0", {"x": 0.5, "a": 1, "b": 0})
    yield refused("beta_quantile", "a probability of 0", {"probability": 0, "a": 2, "b": 1})
    yield refused("beta_quantile", "a probability of 1", {"probability": 1, "a": 2, "b": 1})
    yield refused("f_quantile", "a probability of 0", {**given, "probability": 0})


def exact() -> Cases:
    output = {"own_row": round(4 * math.sqrt(0.9 / 5), 11)}
    yield known("exact_cutoffs", "a uniform share", {"quantile": 0.9, "n": 5, "p": 2}, output)
    for n, p in [(3, 1), (10, 2), (50, 4), (2000, 7)]:
        yield ours("exact_cutoffs", f"{n} rows, {p} columns", {"quantile": 0.975, "n": n, "p": p})


TOPICS = [beta, exact]
