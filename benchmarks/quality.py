"""How often `auto`, with default options, finds the right k, columns and outliers.

    python -m benchmarks.quality FOLDER

FOLDER/benchmarks/ holds labelled sets as *.csv.gz, each with a `truth` column. FOLDER/simulated/
holds sets of Kim's design, where truth 0 marks a planted outlier, and key.json, which gives each
file's `noise` columns.
"""

import argparse
import json
from pathlib import Path

from kmeans_ref import adjusted_rand_index, automated_kmeans
from kmeans_ref.basics.geometry import average
from kmeans_ref.display.sections import Grid, Section, as_text
from kmeans_ref.experiments.kim import recovery
from kmeans_ref.tables import ReadOptions, read_table

LABELLED = ReadOptions(truth="truth")


def simulated(folder: Path) -> Section:
    """Kim's design, with the paper's quantile of 0.995."""
    rows, found = [], []
    for name, key in json.loads((folder / "key.json").read_text()).items():
        table = read_table(str(folder / name), LABELLED)
        result = automated_kmeans(table.rows, columns=table.columns, quantile=0.995)
        found.append(r := recovery(result, table.truth, key["noise"]))
        cells = [
            r.true_k,
            r.k,
            r.noise_selected,
            f"{r.ari:.3f}",
            f"{r.planted_flagged}/{r.planted}",
        ]
        rows.append([name, *map(str, cells)])
    summary = (
        f"k right on {sum(r.k == r.true_k for r in found)} of {len(found)}; "
        f"{sum(r.noise_selected for r in found)} noise columns selected; "
        f"mean ARI {average([r.ari for r in found]):.3f} without the planted rows; "
        f"{sum(r.planted_flagged for r in found)} of {sum(r.planted for r in found)} "
        "planted outliers flagged."
    )
    header = ["set", "true k", "k", "noise selected", "ARI", "planted flagged"]
    return Section("Simulated sets", [Grid(header, rows, "<"), summary])


def public(folder: Path) -> Section:
    """The labelled sets, with iris and wine."""
    tables = [read_table(str(path), LABELLED) for path in sorted(folder.glob("*.csv.gz"))]
    rows, right, aris = [], 0, []
    for table in [*tables, read_table("iris"), read_table("wine")]:
        result, true_k = automated_kmeans(table.rows), len(set(table.truth))
        right += result.k == true_k
        aris.append(adjusted_rand_index(table.truth, result.labels))
        votes = " ".join(f"{k:2}" for k in result.vote.votes.values())
        rows.append([table.name, str(true_k), str(result.k), f"{aris[-1]:.3f}", votes])
    header = ["set", "true k", "k", "ARI", "Mojena, silhouette, CH, BIC, gap"]
    summary = f"k right on {right} of {len(rows)}; mean ARI {average(aris):.3f}."
    return Section("Public sets", [Grid(header, rows, "<>>><"), summary])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    folder = parser.parse_args().folder
    if not (folder / "simulated" / "key.json").is_file():
        parser.error(f"{folder} has no simulated/key.json")
    print(as_text([simulated(folder / "simulated"), public(folder / "benchmarks")]))
