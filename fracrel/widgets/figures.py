"""Charts as HTML for a widget."""

import base64
import html
import threading

from fracrel.cases.exhibits import Chart

# Matplotlib's settings and its maths parser are shared by all threads.
DRAWING = threading.RLock()


def figure_html(chart: Chart, *, captioned: bool = True) -> str:
    from fracrel.plots.style import render

    with DRAWING:
        figure = chart.draw()
        # Left with its layout engine, a figure is drawn twice when saved: a third slower.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        svg = render(figure, "svg")
    caption = html.escape(chart.caption)
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    below = f"<figcaption>{caption}</figcaption>" * captioned
    return f'<figure><img alt="{caption}" src="{source}">{below}</figure>'
