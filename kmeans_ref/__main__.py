"""`python -m kmeans_ref` runs the same program as the `kmeans-ref` command."""

import sys

from kmeans_ref.cli import main

if __name__ == "__main__":
    sys.exit(main())
