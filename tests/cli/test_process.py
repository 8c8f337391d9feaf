"""The program as a process: pipes, consoles, Ctrl-C and the progress bar."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from kmeans_ref.cli import console, demo

ROOT = Path(__file__).parent.parent.parent
PROGRAM = [sys.executable, "-S", "-m", "kmeans_ref"]  # -S: with nothing installed


def started(*arguments, env=None, **options):
    environment = {**os.environ, **(env or {})}
    return subprocess.run(
        [*PROGRAM, *arguments], cwd=ROOT, env=environment, stderr=subprocess.PIPE, **options
    )


def test_standard_input_is_read():
    done = started(
        "cluster", "-", "-k", "2", "--json", input=b"x\n1\n2.5\n9\n", stdout=subprocess.PIPE
    )
    assert sorted(json.loads(done.stdout)["sizes"]) == [1, 2]


def test_a_console_that_is_not_utf8_gets_escapes():
    table = "身長,b\n1.5,2\n8,9\n".encode()
    done = started(
        "auto", "-", input=table, stdout=subprocess.PIPE, env={"PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode == 0 and b"\\u8eab" in done.stdout


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe differently")
@pytest.mark.parametrize("argument", ["demo", "--help"])
def test_a_closed_pipe_ends_quietly(argument):
    reader, writer = os.pipe()
    os.close(reader)
    done = started(argument, stdout=writer, env={"PYTHONUNBUFFERED": ""})
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_without_matplotlib_the_message_says_how_to_get_it(tmp_path):
    done = started("auto", "iris", "--plot", str(tmp_path / "a.png"))
    assert done.returncode == 2 and b"pip install" in done.stderr


def test_ctrl_c_ends_with_one_word(run, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    monkeypatch.setattr(demo, "article_run", interrupt)
    assert run("demo") == (130, "", "interrupted\n")


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(console, "PATIENCE", 0)
    with console.progress_bar() as progress:
        progress("runs", 1, 2)
    shown = [line.strip() for line in screen.getvalue().split("\r") if line]
    assert shown == (["[############............] runs 1/2", ""] if terminal else [])


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot catch SIGTERM")
def test_sigterm_leaves_no_temporary_file(tmp_path):
    program = """
import signal, sys
from kmeans_ref.tables import atomic_write
with atomic_write(sys.argv[1]):
    signal.raise_signal(signal.SIGTERM)
"""
    done = subprocess.run([sys.executable, "-c", program, tmp_path / "out.csv"], cwd=ROOT)
    assert (done.returncode, os.listdir(tmp_path)) == (143, [])


@pytest.mark.parametrize("start", ["module", "script", "library"])
def test_ctrl_c_during_the_imports_is_quiet_only_for_the_command(tmp_path, start):
    # This file takes the place of a standard module that the package imports as it starts.
    (tmp_path / "dataclasses.py").write_text("raise KeyboardInterrupt")
    script = tmp_path / ("kmeans-ref" if start == "script" else "mine.py")
    script.write_text("from kmeans_ref.cli import main")
    command = PROGRAM if start == "module" else [sys.executable, "-S", script]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    done = subprocess.run([*command, "demo"], env=environment, capture_output=True, text=True)
    if start == "library":
        assert "KeyboardInterrupt" in done.stderr
    else:
        assert (done.returncode, done.stderr) == (130, "interrupted\n")
