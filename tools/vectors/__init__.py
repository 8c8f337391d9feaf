"""The recipes of the test vectors. `python -m tools.vectors` writes them into the package."""

import json
from importlib import import_module

from kmeans_ref.conformance.vectors import LEVELS, VERSION
from tools.vectors.cases import found

RECIPES = {level: import_module(f"tools.vectors.{level}") for level in LEVELS}


def render(level: str) -> bytes:
    """The contents of a level's file, with one case a line."""
    lines = [
        json.dumps({"topic": topic.__name__, **case}, separators=(",", ":"), allow_nan=False)
        for topic in RECIPES[level].TOPICS
        for case in [*topic(), *found(topic.__name__)]
    ]
    return (f'{{"version":"{VERSION}","cases":[\n' + ",\n".join(lines) + "\n]}\n").encode()
