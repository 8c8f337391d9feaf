"""The site is the course, the manual and the lab as static pages that need no server program.

The notebooks' stored outputs are used, so nothing is run. Formulas become MathML.
"""

import html
import json
import re
import shutil
from pathlib import Path
from string import Template

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from kmeans_ref.lab.export import export
from tools.course import CHAPTERS, ROOT, new_folder

HERE = Path(__file__).parent


def build_site(folder, pyodide=None):
    """Write every chapter, every page of the manual and the lab into a new folder."""
    new_folder(folder)
    export(str(folder / "lab"), pyodide)
    notebooks = sorted(CHAPTERS.glob("*.ipynb"))
    pages = [*CHAPTERS.glob("*.md"), *ROOT.glob("docs/**/*.md"), *notebooks]
    for source in pages:
        body = _notebook(source) if source in notebooks else _markdown(source.read_text("utf-8"))
        body = _relinked(body, source, pages, folder)
        if source in notebooks:
            body += _neighbours(source, notebooks)
        target = folder / _page_of(source)
        _write(target, body, "../" * (len(_page_of(source).parts) - 1))
    # The front page is the syllabus, seen from one folder higher.
    body = _relinked(
        _markdown((CHAPTERS / "README.md").read_text("utf-8")),
        CHAPTERS / "README.md",
        pages,
        folder,
    )
    _write(folder / "index.html", re.sub(r'(href|src)="(?!#|\w+:)', r'\1="chapters/', body), "")
    colors = HtmlFormatter(style="friendly").get_style_defs("pre code")
    (folder / "site.css").write_text((HERE / "site.css").read_text("utf-8") + colors, "utf-8")


def _page_of(source):
    return source.relative_to(ROOT).with_suffix(".html")


def _write(target, body, top):
    title = re.sub("<.*?>", "", re.search("<h1.*?>(.*?)</h1>", body)[1])
    page = Template((HERE / "page.html").read_text("utf-8"))
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(page.substitute(title=title, body=body, top=top), "utf-8")


def _python(code, language="python", _=None):
    return (
        highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)) if language == "python" else ""
    )


def _formula(latex, options):
    return convert(latex, display="block" if options["display_mode"] else "inline")


def _markdown(text):
    parser = MarkdownIt("commonmark", {"highlight": _python, "html": False}).enable("table")
    parser.use(anchors_plugin, max_level=4)
    parser.use(dollarmath_plugin, renderer=_formula, double_inline=True)
    return parser.render(text)


def _notebook(path):
    parts = []
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(_markdown(source))
        else:
            parts.append(f"<pre><code>{_python(source)}</code></pre>")
            parts += map(_output, cell["outputs"])
    return "\n".join(parts)


def _output(output):
    data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
    if "image/png" in data:
        picture = f"data:image/png;base64,{data['image/png'].strip()}"
        return f'<img alt="The figure drawn by the code above." src="{picture}">'
    if "text/markdown" in data:
        return f'<div class="source">{_markdown(data["text/markdown"])}</div>'
    text = "".join(output.get("text", data.get("text/plain", "")))
    return f'<pre class="output">{html.escape(text, quote=False)}</pre>'


def _relinked(body, source, pages, folder):
    """Point links at the pages of the site, and copy the pictures.

    A link to anything else in the project, such as a source file, becomes plain text.
    """

    def link(match):
        path, mark, anchor = match[1].partition("#")
        if not path or re.match(r"\w+:", path):
            return match[0]
        if (source.parent / path).resolve() not in pages:
            return match[2]
        return (
            f'<a href="{Path(path).with_suffix(".html").as_posix()}{mark}{anchor}">{match[2]}</a>'
        )

    for picture in re.findall(r'<img src="(?!\w+:)([^"]+)"', body):
        file = (source.parent / picture).resolve()
        copy = folder / file.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    return re.sub(r'<a href="([^"]*)">(.*?)</a>', link, body, flags=re.DOTALL)


def _neighbours(notebook, notebooks):
    place = notebooks.index(notebook)
    links = [
        f'<a href="{notebooks[other].stem}.html">{word}: chapter {other + 1}</a>'
        for word, other in (("Previous", place - 1), ("Next", place + 1))
        if 0 <= other < len(notebooks)
    ]
    return f"<nav>{' '.join(links)}</nav>"
