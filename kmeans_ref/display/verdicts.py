"""These functions lay out the results of the experiments as tables."""

from kmeans_ref.display.sections import Grid, Section
from kmeans_ref.display.words import counted
from kmeans_ref.experiments.claims import Exhibit
from kmeans_ref.experiments.paired import Advantage, Comparison


def comparison_sections(found: Comparison, name: str) -> list[Section]:
    """Lay out the paired experiment like Howe's tables, with confidence intervals added."""
    rows = [
        _row("accuracy, majority class", found.accuracy, "points"),
        _row("accuracy, one-to-one", found.matched_accuracy, "points"),
        _row("iterations", found.iterations, "fewer"),
    ]
    blocks: list[str | Grid] = [
        f"{counted(found.replications, 'pair')} of runs with k = {found.k}, each pair from one "
        "k-means++ start. In brackets, 95% confidence intervals.",
        Grid(["", "% better", "% better or equal", "mean gain when better"], rows, "<<<<"),
        f"S rose at some step in {found.s_rose:.1f}% of the augmented runs, and "
        f"{found.unsettled:.1f}% never met the stopping rule. Those count as reaching the cap.",
    ]
    if found.unconverged:
        blocks.append(f"In {found.unconverged:.1f}% of the runs a regression did not converge.")
    return [Section(f"{name}: augmented k-means against plain k-means", blocks)]


def _row(name: str, found: Advantage, unit: str) -> list[str]:
    def cell(key: str, digits: int, unit: str = "") -> str:
        if (value := getattr(found, key)) is None:
            return "never better"
        span = " to ".join(f"{end:.{digits}f}" for end in found.intervals.get(key, ()))
        return " ".join(filter(None, [f"{value:.{digits}f}", unit, span and f"({span})"]))

    return [name, cell("better", 1), cell("better_or_equal", 1), cell("mean_gain", 2, unit)]


def exhibit_sections(exhibits: list[Exhibit]) -> list[Section]:
    """Lay out the published values beside ours, and end by saying how many of them agree."""
    sections = []
    for exhibit in exhibits:
        rows = [
            [c.name, c.published, c.computed, c.tolerance, "ok" if c.holds else "MISMATCH"]
            for c in exhibit.claims
        ]
        grid = Grid(["", "published", "computed", "tolerance", ""], rows, "<>><<")
        sections.append(Section(exhibit.title, [exhibit.remark, grid]))
    verdicts = [claim.holds for exhibit in exhibits for claim in exhibit.claims]
    closing = "Reproduced" if all(verdicts) else "Not reproduced"
    return [*sections, Section(f"{closing}: {sum(verdicts)} of {len(verdicts)} figures agree.", [])]
