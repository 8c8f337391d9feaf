"""This module runs a port as a child process, which may hang, crash or print anything.

Its standard input, output and error each have a thread, because on Windows a pipe cannot be read
with a timeout.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from queue import Empty, Queue
from threading import Thread
from typing import IO, Any

from kmeans_ref.basics.checks import InputError

MAX_BREAKDOWNS = 3
MAX_TIMEOUT = 86_400
MAX_LINE = 4_000_000
TAIL_BYTES, TAIL_LINES = 4000, 15
GRACE = 2.0  # We wait this many seconds for a process or a thread to finish.


class Breakdown(Exception):
    """The port broke the protocol. The message says how."""


class Hang(Breakdown):
    """The port ran out of time."""


class Port:
    """This is a running port. Leaving the `with` block ends it and every process it started."""

    def __init__(self, command: list[str], timeout: float) -> None:
        if not command:
            raise InputError("give the command that starts the port, after --")
        try:
            self._process = subprocess.Popen(
                [shutil.which(command[0]) or command[0], *command[1:]],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                # Its own process group lets us end its children too. Windows ignores this.
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(f"cannot start {command[0]!r}: {error.strerror}") from None
        self._timeout, self._tail = timeout, b""
        self._requests: Queue[bytes] = Queue()
        self._lines: Queue[bytes] = Queue()
        self._threads = [
            Thread(target=self._talk, args=[self._process.stdin], daemon=True),
            Thread(target=self._listen, args=[self._process.stdout], daemon=True),
            Thread(target=self._keep_tail, args=[self._process.stderr], daemon=True),
        ]
        self._wanted: Queue[bool] = Queue()
        for thread in self._threads:
            thread.start()

    def __enter__(self) -> "Port":
        return self

    def __exit__(self, *_: object) -> None:
        self._kill()

    def ask(self, number: int, op: str, arguments: dict[str, Any]) -> dict[str, Any]:
        """Send one request to the port, and return its reply."""
        request = {"id": number, "op": op, "input": arguments}
        self._requests.put(json.dumps(request).encode() + b"\n")
        line = self._next_line("did not reply", "Does it flush its output after each line?")
        if not line:
            raise Breakdown(f"crash: the port {self._ending()} before it replied")
        return parse_reply(line, number)

    def finish(self) -> None:
        """Close the port's input. It must then exit with status 0, and print nothing more."""
        self._requests.put(b"")
        if line := self._next_line("did not exit", "It must do so when its input ends."):
            raise Breakdown(f"rubbish: the port printed {_quoted(line)} after its last reply")
        ending = self._ending()
        if self._process.returncode != 0:
            raise Breakdown(f"crash: at the end of its input the port {ending}")

    def last_words(self) -> list[str]:
        """End the port, and return the last lines of its standard error, made safe to print."""
        self._kill()
        lines = self._tail.decode("ascii", "backslashreplace").expandtabs().splitlines()
        shown = ["".join(c if c.isprintable() else "?" for c in line[:200]) for line in lines]
        return [f"stderr:   {line}" for line in shown[-TAIL_LINES:]]

    def _next_line(self, fault: str, hint: str) -> bytes:
        self._wanted.put(True)
        try:
            return self._lines.get(timeout=self._timeout)
        except Empty:
            raise Hang(f"hang: the port {fault} within {self._timeout:g} s. {hint}") from None

    def _ending(self) -> str:
        try:
            status = self._process.wait(GRACE)
        except subprocess.TimeoutExpired:
            return "closed its output but kept running"
        return f"was ended by signal {-status}" if status < 0 else f"exited with status {status}"

    def _talk(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:  # If the port has died, the missing reply will show it.
            while request := self._requests.get():
                stream.write(request)
                stream.flush()

    def _listen(self, stream: IO[bytes]) -> None:
        with stream:
            while self._wanted.get():  # Reading on demand keeps endless output from filling memory.
                self._lines.put(stream.readline(MAX_LINE))

    def _keep_tail(self, stream: IO[bytes]) -> None:
        with stream:
            while chunk := os.read(stream.fileno(), 65536):
                self._tail = (self._tail + chunk)[-TAIL_BYTES:]

    def _kill(self) -> None:
        if not self._threads:
            return
        pid = self._process.pid
        with suppress(OSError):  # The processes may all have ended already.
            if sys.platform != "win32":
                os.killpg(pid, signal.SIGKILL)
            elif self._process.poll() is None:
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
        self._process.kill()
        self._process.wait()
        self._requests.put(b"")
        self._wanted.put(False)
        while self._threads:
            self._threads.pop().join(GRACE)


def parse_reply(line: bytes, number: int) -> dict[str, Any]:
    """Return the reply on `line`. Raise `Breakdown` unless it validly answers request `number`.

    >>> parse_reply(b'{"id": 7, "error": "invalid_input"}', 7)
    {'id': 7, 'error': 'invalid_input'}
    """
    if len(line) >= MAX_LINE:
        raise Breakdown(f"rubbish: a line of {MAX_LINE:,} bytes or more, starting {_quoted(line)}")
    try:
        reply = json.loads(line)
    except (ValueError, RecursionError):
        reply = None
    if not isinstance(reply, dict):
        fault = "is not a JSON object; print anything else to standard error"
    elif reply.get("id") != number:
        fault = f'does not have the "id" of the request, {number}'
    elif len(reply.keys() & {"output", "error", "not_implemented"}) != 1:
        fault = 'must have exactly one of "output", "error" and "not_implemented"'
    elif reply.get("not_implemented", True) is not True:
        fault = 'has "not_implemented", which must be true or left out'
    else:
        return reply
    raise Breakdown(f"rubbish: the line {_quoted(line)} {fault}")


def _quoted(line: bytes) -> str:
    return ascii(line[:100].decode(errors="replace").rstrip()) + "..." * (len(line) > 100)
