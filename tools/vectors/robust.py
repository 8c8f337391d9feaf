"""The cases of the robust level."""

import math

from tools.vectors.cases import Cases, known, ours, refused
from tools.vectors.data import HBK, OVERLAP, STACKLOSS, THREE, WOOD, blobs, column, in_turn, times
from tools.vectors.guards import screening

METHODS = ("mcd", "mve")
NO_FIT = "no_robust_fit"
ROBUSTBASE = "independent program: R's robustbase"

TAINTED = blobs(11, [[0, 0]] * 4 + [[6, 6]], 6)
LARGE = blobs(12, [[0, 0]] * 6 + [[5, 4]], 90)
MOSTLY_EQUAL = column(*[1] * 6, 2, 3, 9)


def halves() -> Cases:
    for n, p, h in [(75, 3, 39), (20, 5, 13), (21, 3, 12)]:
        yield known("half_size", f"{n} rows, {p} columns", {"n": n, "p": p}, h, ROBUSTBASE)
    for name, rows, count, central in [
        ("five rows", column(30, 10, 0, 13, 11), 3, [1, 3, 4]),
        ("the upper median", column(0, 1, 5, 7), 2, [2, 3]),
        ("a tie", column(3, 2, 1), 2, [0, 1]),
        ("most deviations are 0", [[0, 0], [0, 1], [0, 2], [100, 2], [0, 5]], 3, [1, 2, 3]),
        ("equal rows", column(4, 4, 4), 2, [0, 1]),
    ]:
        yield known("central_rows", name, {"count": count, "rows": rows}, central)
    yield ours("central_rows", "three columns", {"count": 20, "rows": OVERLAP})
    op = "concentration_step"
    for name, rows, subset, h, half in [
        ("five rows", column(0, 10, 11, 13, 30), [0, 4], 3, [1, 2, 3]),
        ("a tie but for rounding", column(0.1, 0.2, 0.3, 9), [0, 2], 2, [0, 1]),
        ("the same, reversed", column(0.3, 0.2, 0.1, 9), [0, 2], 2, [0, 1]),
    ]:
        yield known(op, name, {"subset": subset, "h": h, "rows": rows}, half)
    yield ours(op, "two columns", {"subset": [0, 1, 4], "h": 16, "rows": TAINTED})
    for name, rows, count in [
        ("every subset", TAINTED[:5], 10),
        ("one subset too many", TAINTED[:5], 9),
        ("a flat subset is not drawn again", MOSTLY_EQUAL, 12),
    ]:
        yield ours("elemental_fits", name, {"count": count, "seed": 1, "rows": rows})
    yield refused(op, "a flat half", {"subset": [0, 1, 6], "h": 5, "rows": MOSTLY_EQUAL}, NO_FIT)


def mcd() -> Cases:
    for steps in (1, 2, 100):
        given = {"subset": [0, 4, 9], "h": 16, "steps": steps, "rows": TAINTED}
        yield ours("concentrate", f"at most {steps}", given)
    for starts in (0, 3, 40):
        yield ours(
            "mcd_search",
            f"{starts} starts",
            {"h": 16, "starts": starts, "seed": 2, "rows": TAINTED},
        )
    for name, rows, half, center, variance in [
        ("five rows", column(0, 10, 11, 13, 30), [1, 2, 3], 34 / 3, 7 / 3),
        ("halves that tie", column(0, 2, 4, 6, 8), [0, 1, 2], 2.0, 4.0),
    ]:
        output = {"half": half, "center": [center], "log_det": round(math.log(variance), 11)}
        yield known("mcd", name, {"seed": 0, "rows": rows}, output)
    for name, rows, log_det in [
        ("hbk", HBK, -1.047858),
        ("wood", WOOD, -36.270094),
        ("stackloss", STACKLOSS, 5.472581),
    ]:
        given = {"seed": 0, "rows": rows}
        yield known("mcd", name, given, {"log_det": log_det}, ROBUSTBASE, (0.0, 1e-6))
    for name, rows, seed in [
        ("every half is tried", TAINTED[:12], 0),
        ("every start is tried", TAINTED[:15], 0),
        ("random starts", TAINTED, 1),
        ("the draws decide", blobs(13, [[0] * 7], 40), 0),
        ("in subsets", LARGE, 3),
    ]:
        yield ours("mcd", name, {"seed": seed, "rows": rows})
    yield refused("mcd", "mostly equal rows", {"seed": 0, "rows": MOSTLY_EQUAL}, NO_FIT)


def mve() -> Cases:
    given = {"subset": [1, 3], "h": 3, "rows": column(0, 9, 11, 13, 30)}
    yield known("covering", "five rows", given, {"distances": [5.5, 1.0, 0.0, 1.0, 9.5]})
    yield ours("covering", "two columns", {"subset": [0, 1, 4], "h": 16, "rows": TAINTED})
    given = {"subset": [0, 2], "h": 3, "rows": column(0, 1, 2, 1, 1)}
    yield refused("covering", "a reach of 0", given, NO_FIT)
    given = {"seed": 0, "rows": column(0, 9, 11, 13, 30)}
    output = {"center": [11.0], "distances": [5.5, 1.0, 0.0, 1.0, 9.5]}
    yield known("mve", "five rows", given, output)
    for name, rows, seed in [
        ("every shape is tried", TAINTED[:20], 0),
        ("random shapes", OVERLAP, 1),
        ("other random shapes", OVERLAP, 2),
        ("on a sample", LARGE, 3),
    ]:
        yield ours("mve", name, {"seed": seed, "rows": rows})
    yield refused("mve", "mostly equal rows", {"seed": 0, "rows": MOSTLY_EQUAL}, NO_FIT)


def reweighting() -> Cases:
    for share in (0.5, 0.975):
        factor = round(share / (share + (1 - share) * math.log(1 - share)), 11)
        yield known("consistency_factor", f"{share}, p = 2", {"share": share, "p": 2}, factor)
    yield ours("consistency_factor", "0.52, p = 3", {"share": 0.52, "p": 3})
    small = TAINTED[:12]
    for method in METHODS:
        options = {"robust": method, "seed": 4}
        for name, rows in [
            ("nine values", column(1, 2, 3.5, 4, 5, 6.2, 7, 1000, 1001)),
            ("a graded tail", column(*(round(1.2**i, 3) for i in range(13)), *range(11, 13))),
            ("just enough rows", TAINTED[:9]),
            ("a dependent column", [[x, 2 * x, y] for x, y in small]),
            ("one row that flattens the rest", [*TAINTED[:15], [1e9, 1e9]]),
            ("equal rows", column(*[2] * 6)),
            ("wood", WOOD),
        ]:
            yield ours("robust_ellipsoid", f"{name}, {method}", {**options, "rows": rows})
        for name, rows in [("too few rows", TAINTED[:8]), ("mostly equal rows", MOSTLY_EQUAL)]:
            yield refused(
                "robust_ellipsoid", f"{name}, {method}", {**options, "rows": rows}, NO_FIT
            )
        for name, given in [
            ("hbk", screening(HBK, **options)),
            ("three clusters", screening(THREE, in_turn(3, 12), quantile=0.9, **options)),
            ("falling back", screening(MOSTLY_EQUAL, **options)),
            ("too few rows for a robust fit", screening(TAINTED[:8], quantile=0.8, **options)),
            ("huge values", screening(times(1e200, small), **options)),
        ]:
            yield ours("robust_outliers", f"{name}, {method}", given)
    line = [[0, 2.5e-4], *([x, 2 * x] for x in range(1, 13)), [13, 26.0007], [6, 40]]
    level = [[0, 1e6 + 5e-5], *([x, 1e6] for x in range(1, 13)), [13, 1e6 + 2e-4], [6, 1e6 + 9]]
    axes = [[0] * 4] * 14 + [[int(i == j) for j in range(4)] for i in range(4)]
    options = {"robust": "mcd", "seed": 0, "quantile": 0.5}
    for name, given in [
        ("just on and just off a line", screening(line, **options)),
        ("just on and just off a large constant", screening(level, **options)),
        ("the rank beside an exact fit", screening(axes, [0] * 11 + [1] * 4 + [0] * 3, **options)),
    ]:
        yield ours("robust_outliers", name, given)
    yield refused("robust_outliers", "an unknown method", screening(THREE, robust="ogk", seed=0))


TOPICS = [halves, mcd, mve, reweighting]
