"""A Sphinx extension that renders on every core, for which Jupyter Book has no option."""

import os

# Neither says whether pages may be read side by side. They may, since neither acts on reading.
_SILENT = ("sphinx-mathjax-offline", "sphinx_multitoc_numbering")


def _use_every_core(app):
    app.parallel = os.cpu_count() or 1
    for name in _SILENT:
        if name in app.extensions:
            app.extensions[name].parallel_read_safe = True


def setup(app):
    app.connect("builder-inited", _use_every_core)
    return {"parallel_read_safe": True}
