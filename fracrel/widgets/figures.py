"""Charts as HTML for a widget."""

import base64
import html
import threading

from fracrel.cases.exhibits import Chart

# Matplotlib's settings and its maths parser are shared by all threads.
DRAWING = threading.RLock()


def figure_html(chart: Chart, *, captioned: bool = True) -> str:
    from fracrel.plots.screen import screen_svg

    with DRAWING:
        svg = screen_svg(chart.draw())
    caption = html.escape(chart.caption)
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    below = f"<figcaption>{caption}</figcaption>" * captioned
    return f'<figure><img alt="{caption}" src="{source}">{below}</figure>'
