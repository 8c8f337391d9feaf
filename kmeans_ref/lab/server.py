"""This server gives the page to a browser on the same machine, and passes on its requests.

It listens on loopback only. A request must name this server as its Host, come from the page's own
Origin, and have the secret token as the first part of its path.
"""

import os
import secrets
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from kmeans_ref.lab.answers import ON_A_FILE, answer
from kmeans_ref.lab.export import PACKAGE, page_files

MAX_REQUEST = 70_000_000  # A file of 50 MB takes a third more in base 64.
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
POLICY = "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'"
REPORT_POLICY = (
    "sandbox allow-scripts; default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'"
)


class LabServer(ThreadingHTTPServer):
    """The server of one lab. Its page is at `address`, and `jobs` are its running processes."""

    allow_reuse_address = os.name != "nt"  # On Windows that would let two servers share a port.
    request_queue_size = 64

    def __init__(self, port: int = 0) -> None:
        self.jobs: dict[subprocess.Popen[bytes], threading.Thread] = {}
        super().__init__(("127.0.0.1", port), _Handler)
        self.token = secrets.token_urlsafe(16)
        self.address = f"http://127.0.0.1:{self.server_port}/{self.token}/"
        self.files = page_files()

    def server_close(self) -> None:
        """Stop listening, stop all work, and let each job remove its temporary files."""
        super().server_close()
        for job, thread in list(self.jobs.items()):
            job.kill()
            thread.join(timeout=5)

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Say nothing when a browser hangs up, which is how it cancels."""
        if not isinstance(sys.exc_info()[1], ConnectionError | TimeoutError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: LabServer
    timeout = 60
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        if (name := self._admitted()) is None:
            return
        name = name or "index.html"
        if name not in self.server.files:
            return self._refuse(404, "there is no such page")
        self._begin(
            200, TYPES[Path(name).suffix], REPORT_POLICY if name == "frame.html" else POLICY
        )
        self.wfile.write(self.server.files[name])

    def do_POST(self) -> None:
        if (action := self._admitted()) is None:
            return
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or len(length) > 20:
            return self._refuse(411, "the request does not give its length")
        if int(length) > MAX_REQUEST:
            return self._refuse(413, "the lab takes files up to 50 MB; use the command line")
        request = self.rfile.read(int(length))
        self._begin(200, "application/x-ndjson")
        if action in ON_A_FILE:
            self._in_a_process(action, request)
        else:
            answer(action, request, lambda line: self.wfile.write(f"{line}\n".encode()))

    def _admitted(self) -> str | None:
        """Return the part of the path after the token, or refuse the request and return None."""
        port = self.server.server_port
        names = ["127.0.0.1", "localhost"]
        hosts = [f"{name}:{port}" for name in names] + names * (port == 80)
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        token, slash, rest = self.path.partition("?")[0][1:].partition("/")
        is_own = origin == f"http://{host}" or (origin is None and self.command == "GET")
        if host not in hosts or not is_own:
            self._refuse(403, "only the lab's own page may ask")
        elif not (slash and secrets.compare_digest(token.encode(), self.server.token.encode())):
            self._refuse(403, "open the whole address that `kmeans-ref lab` printed")
        else:
            return rest
        return None

    def _in_a_process(self, action: str, request: bytes) -> None:
        """Answer from a process of its own, which is killed if the browser hangs up."""
        command = [sys.executable, "-m", "kmeans_ref.lab.answers", action]
        path = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]))
        pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
        with tempfile.TemporaryDirectory(prefix="kmeans-ref-lab-") as folder:
            env = os.environ | {"PYTHONPATH": path, "TMPDIR": folder}
            job = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=nowhere, cwd=folder, env=env
            )
            self.server.jobs[job] = threading.current_thread()
            try:
                with job:
                    assert job.stdin and job.stdout
                    threading.Thread(target=self._kill_on_hangup, args=[job], daemon=True).start()
                    job.stdin.write(request)
                    job.stdin.close()
                    for line in job.stdout:
                        self.wfile.write(line)
            finally:
                del self.server.jobs[job]

    def _kill_on_hangup(self, job: subprocess.Popen[bytes]) -> None:
        while job.poll() is None:
            try:
                has_left = not self.connection.recv(1)
            except OSError as error:
                has_left = not isinstance(error, TimeoutError)
            if has_left:
                job.kill()
                return

    def _begin(self, status: int, kind: str, policy: str = POLICY) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Security-Policy", policy)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Referrer-Policy", "same-origin")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()

    def _refuse(self, status: int, reason: str) -> None:
        self._begin(status, "text/plain")
        self.wfile.write(reason.encode())

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal quiet."""
