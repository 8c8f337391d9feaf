import threading
from contextlib import contextmanager

import pytest

from kmeans_ref.lab.server import LabServer


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def in_a_thread(server):
        with server:
            threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
            try:
                yield server
            finally:
                server.shutdown()

    return in_a_thread


@pytest.fixture(scope="module")
def server(serving):
    with serving(LabServer()) as running:
        yield running
