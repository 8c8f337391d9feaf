"""The course's structure and its exercises. `python dev.py rebuild --check` runs the notebooks."""

import json
import pkgutil
import re
import runpy
from pathlib import Path

import pytest

CHAPTERS = Path(__file__).parent.parent / "chapters"
NOTEBOOKS = sorted(CHAPTERS.glob("*.ipynb"))
WITH_EXERCISES = sorted(path.stem for path in CHAPTERS.glob("exercises/*.py"))


def code_cells(path):
    return [c for c in json.loads(path.read_text("utf-8"))["cells"] if c["cell_type"] == "code"]


def exercises_in(stem):
    code = "".join("".join(cell["source"]) for cell in code_cells(CHAPTERS / f"{stem}.ipynb"))
    return set(re.findall(r'check\(\s*"(\w+\.\d+)"', code))


@pytest.fixture
def course(monkeypatch):
    monkeypatch.syspath_prepend(str(CHAPTERS))
    import course

    course.PASSED.clear()
    return course


def test_the_chapters_are_numbered_in_order():
    assert [int(path.stem[:2]) for path in NOTEBOOKS] == list(range(1, len(NOTEBOOKS) + 1))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_chapter_is_small_stored_as_run_and_in_the_syllabus(path):
    cells = code_cells(path)
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    assert path.stat().st_size < 300_000
    assert f"({path.name})" in (CHAPTERS / "README.md").read_text("utf-8")
    assert bool(exercises_in(path.stem)) == (path.stem in WITH_EXERCISES)


@pytest.mark.parametrize("stem", WITH_EXERCISES)
def test_the_worked_solutions_pass_every_check(course, stem):
    runpy.run_path(str(CHAPTERS / "solutions" / f"{stem}.py"), run_name="__main__")
    assert set(course.PASSED) == exercises_in(stem)


@pytest.mark.parametrize("stem", WITH_EXERCISES)
def test_wrong_answers_get_a_hint(course, stem, capsys):
    for name in exercises_in(stem):
        for wrong in (-12345.678, "no idea", [], lambda *arguments, **options: None):
            course.check(name, wrong)
            assert capsys.readouterr().out.startswith("Not yet")
        course.hint(name)
        assert len(capsys.readouterr().out) > 20


def test_every_function_that_the_syllabus_names_exists():
    articles = (CHAPTERS / "README.md").read_text("utf-8").split("### ", 1)[1]
    names = re.findall(r"`(\w+(?:\.\w+)+)`", articles)
    assert len(names) > 60
    for name in names:
        assert callable(pkgutil.resolve_name(f"kmeans_ref.{name}")), name
