"""This runs the package itself as a port.

It reads one request from each line of standard input, and prints each reply on one line.
"""

import json
import sys

from kmeans_ref.conformance.operations import answer

if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"], **answer(request["op"], request["input"])}
        print(json.dumps(reply), flush=True)
