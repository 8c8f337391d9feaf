"""The cases of the voting level."""

from tools.vectors.cases import Cases, known, ours
from tools.vectors.data import IRIS, OVERLAP, SPECIES, THREE, blobs, column, in_turn, judged
from tools.vectors.kim import LONG, MASKED, UNIFORM


def scores() -> Cases:
    for name, rows, labels, silhouette, calinski in [
        ("two pairs", column(0, 1, 4, 5), [0, 0, 1, 1], 47 / 63, 32.0),
        ("one cluster", column(0, 1, 4, 5), [0, 0, 0, 0], 0.0, 0.0),
        ("a row alone", column(0, 2, 10), [0, 0, 1], 31 / 60, 27.0),
        ("clusters of copies", column(0, 0, 4, 4), [0, 0, 1, 1], 1.0, 2e12),
        ("equal rows", column(3, 3, 3, 3), [0, 0, 1, 1], 0.0, 0.0),
    ]:
        yield known("silhouette", name, {"labels": labels, "rows": rows}, silhouette)
        yield known("calinski", name, {"labels": labels, "rows": rows}, calinski)
    sets = [("45 rows", OVERLAP, in_turn(3, 15)), ("iris", IRIS, SPECIES)]
    for op in ("silhouette", "calinski"):
        for (name, rows, labels), value in zip(sets, judged(op)):
            yield known(op, name, {"labels": labels, "rows": rows}, value, judged("sklearn"))
    slanted = [[x, round(3 * x + y / 9, 6)] for x, y in THREE]
    for name, rows, labels in [
        *sets,
        ("one cluster", OVERLAP, [0] * 45),
        ("just enough rows for the rich model", slanted[:18], in_turn(3, 6)),
        ("too few rows for the rich model", slanted[:17], in_turn(3, 6)[:17]),
        ("clusters of copies", column(0, 0, 4, 4), [0, 0, 1, 1]),
        ("a row alone", column(0, 1, 3, 50), [0, 0, 0, 1]),
        ("piles on a scale", column(*[0, 1, 2, 3] * 2), in_turn(4, 2)),
        ("three values have no step", column(*[0, 1, 3] * 3), [0, 0, 1] * 3),
    ]:
        yield ours("bic", name, {"labels": labels, "rows": rows})


def vote() -> Cases:
    usual = {"heights": "ess", "k_rule": "vote", "mojena": 1.25, "max_k": None, "seed": 0}
    six = blobs(7, [[9 * x, 9 * y] for x in range(3) for y in range(2)], 10)
    for name, rows, change in [
        ("three clusters", THREE, {}),
        ("overlapping clusters", OVERLAP, {"seed": 1}),
        ("the scan ends early", MASKED, {}),
        ("six clusters", six, {}),
        ("six clusters, at most four", six, {"max_k": 4, "mojena": 0}),
        ("the scan ends at 60", blobs(10, [[40 * c] for c in range(62)], 3), {}),
        ("at most one", THREE, {"max_k": 1}),
        ("distance heights", OVERLAP, {"heights": "distance"}),
        ("uniform noise", UNIFORM, {}),
        ("one normal cluster", blobs(8, [[0, 0]], 50), {}),
        ("constant and dependent columns", [[x, 1, y, x - y] for x, y in THREE], {}),
        ("few distinct rows", [row for row in THREE[:12] for _ in range(3)], {}),
        ("Mojena beyond the scan", [row for row in UNIFORM[:12] for _ in range(9)], {"mojena": 0}),
        ("rows too close to square", column(0, 1e-101, 3e-101), {"k_rule": "mojena"}),
        ("two values", column(*[0, 1] * 6), {}),
        ("equal rows", column(1, 1, 1, 1), {}),
        ("two rows", column(0, 1), {}),
        ("three rows", column(0, 1, 5), {}),
        ("too many rows for ten sets of noise", LONG[:501], {"k_rule": "gap", "max_k": 2}),
        ("more rows than are judged", LONG, {"max_k": 3}),
    ]:
        yield ours("choose_k", name, {**usual, **change, "rows": rows})
    for rule in ("mojena", "silhouette", "calinski", "bic", "gap"):
        yield ours("choose_k", f"noise, by {rule}", {**usual, "k_rule": rule, "rows": UNIFORM[:30]})


TOPICS = [scores, vote]
