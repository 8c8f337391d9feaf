"""The `demo` command repeats the demonstration in McCaffrey's article."""

from argparse import Namespace

from kmeans_ref.display.demo import demo_sections
from kmeans_ref.display.sections import as_text
from kmeans_ref.experiments.mccaffrey import article_run


def demo(options: Namespace) -> int:
    """Print McCaffrey's run on his 20 people, iteration by iteration."""
    print(as_text(demo_sections(article_run())))
    return 0
