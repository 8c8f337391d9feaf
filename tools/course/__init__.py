"""These are the lecturer's tools. chapters/teaching.md says how to use them."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
CHAPTERS = ROOT / "chapters"


class Refused(Exception):
    """The command cannot be carried out. The message says why."""


def new_folder(folder):
    """Make the folder, unless it already holds something that we might overwrite."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Refused(f"{folder} exists already and is not an empty folder: give a new name")
    for source in ("kmeans_ref", "chapters", "docs", "ports"):
        if folder.resolve().is_relative_to(ROOT / source):
            raise Refused(f"{folder} lies inside {source}/, which is to be copied: give another")
    folder.mkdir(parents=True, exist_ok=True)
