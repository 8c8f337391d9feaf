"""Marking runs each submitted notebook beside a fresh copy of our own checks.

It runs the students' code with your permissions. See chapters/teaching.md before you use it.
"""

import csv
import io
import re
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError

from kmeans_ref.tables import atomic_write, check_target
from kmeans_ref.tables.writing import inert
from tools.chapters import notebook_client
from tools.course import CHAPTERS, Refused
from tools.course.students import copy_for_students

HEADER = ["student", "file", "chapter", "marks", "out_of", "passed", "problem"]

# This cell runs first. Each mark is written down at once, so a later failure cannot lose it.
RECORDER = """
import course

class Recorded(list):
    def append(self, name):
        with open({path!r}, "a", encoding="utf-8") as file:
            print(name, file=file)

course.PASSED = Recorded()
"""


def mark_folder(folder, marks, seconds):
    """Mark every notebook in the folder or below it, and write one line of CSV for each."""
    paths = sorted(p for p in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)
    if not paths:
        raise Refused(f"there is no notebook (*.ipynb) in {folder}")
    if marks.suffix.lower() != ".csv":
        raise Refused(f"the marks need a name that ends in .csv, not {marks}")
    if seconds < 1:
        raise Refused("--seconds must be at least 1")
    check_target(str(marks), str(folder))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(HEADER)
    for path in paths:
        name = path.relative_to(folder)
        student = name.parts[0] if len(name.parts) > 1 else name.stem
        row = [student, name.as_posix(), *mark_notebook(path, seconds)]
        writer.writerow([inert(str(cell)) for cell in row])
        print(f"{name}: {row[3]} of {row[4] or '?'} {row[6]}".rstrip(), flush=True)
    with atomic_write(str(marks)) as file:
        file.write(text.getvalue().encode("utf-8-sig", "replace"))


def exercises_by_chapter():
    """Return the names of each chapter's exercises."""
    return {
        path.stem: [
            f"{path.stem[3:]}.{number}"
            for number in re.findall(r"^def exercise_(\d+)", path.read_text("utf-8"), re.MULTILINE)
        ]
        for path in sorted(CHAPTERS.glob("exercises/*.py"))
    }


def mark_notebook(path, seconds):
    """Return the chapter, the marks, the most possible, the exercises passed and any problem."""
    try:
        cells = nbformat.read(path, 4).cells
        code = [str(cell.source) for cell in cells if cell.cell_type == "code"]
    except Exception:  # A damaged file can raise almost anything, and must not stop the others.
        return "", 0, "", "", "the file is not a readable notebook"
    chapters, source = exercises_by_chapter(), "\n".join(code)
    named = set(re.findall(r"""check\(\s*["'](\w+\.\d+)""", source))
    chapter = max(chapters, key=lambda stem: len(named.intersection(chapters[stem])))
    if not named.intersection(chapters[chapter]):
        return "", 0, "", "", "the notebook checks no exercise of the course"
    recorded, problem = _run(code, seconds)
    passed = [name for name in chapters[chapter] if name in recorded]
    return chapter, len(passed), len(chapters[chapter]), " ".join(passed), problem


def _run(code, seconds):
    """Run the cells, and return the exercises that were passed and what went wrong, if anything."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy, record = Path(scratch, "course"), Path(scratch, "passed.txt")
        copy_for_students(copy, also_left_out=["*.ipynb"])
        sources = [RECORDER.format(path=str(record)), *code]
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        deadline, problem = time.monotonic() + seconds, ""
        client = notebook_client(
            notebook,
            copy / "chapters",
            scratch,
            allow_errors=True,
            timeout_func=lambda _: max(1, round(deadline - time.monotonic())),
            shutdown_kernel="immediate",
        )
        try:
            client.execute()
        except CellTimeoutError:
            problem = f"stopped after {seconds} seconds"
        except DeadKernelError:
            problem = "Python stopped before the end of the notebook"
        outputs = [output for cell in notebook.cells for output in cell.outputs]
        if errors := [output.ename for output in outputs if output.output_type == "error"]:
            problem = problem or f"a cell raised {errors[0]}"
        return record.read_text("utf-8", "replace").split() if record.exists() else [], problem
