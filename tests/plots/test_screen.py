"""A panel's quick figure has the ticks that Matplotlib would give it, and cuts off no label."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

from fracrel.plots.assessment_diagram import assessment_diagram
from fracrel.plots.charts import curves
from fracrel.plots.overlay import have_same_axes, underlay
from fracrel.plots.screen import screen_svg
from fracrel.plots.style import render

X = np.linspace(1, 10, 5)


def chart(x, y, log="", y_label="Depth [mm]"):
    return curves({"a": (x, y)}, "Cycles", y_label, levels={"b": y[1]}, log=log)


FIGURES = {
    "wide labels": lambda: chart(X * 9e4, -X * 1.2345e-4),
    "factors": lambda: chart(X * 1e9, 1e6 + X / 100),
    "decades": lambda: chart(10**X, 10**-X, "xy"),
    "minor labels": lambda: chart(1e6 + X * 2e5, 1e-7 * (3 + X / 3), "xy"),
    "legend below": lambda: assessment_diagram(
        (X, 1 / X), (X, X), dict.fromkeys("abc", (1, 1)), dict.fromkeys("de", (X, X))
    ),
}


@pytest.mark.parametrize("name", FIGURES)
def test_labels_are_whole_and_stand_at_their_own_values(name):
    figure, usual = FIGURES[name](), FIGURES[name]()
    assert b"<text" in screen_svg(figure)
    FigureCanvasAgg(figure).draw()
    axes = figure.axes[0]
    texts = [artist for artist in axes.get_children() if type(artist) is Text and artist.get_text()]
    boxes = [part.get_window_extent() for part in (*texts, *figure.legends)]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)

    usual.set_layout_engine(None)
    usual.axes[0].set_position(axes.get_position())
    render(usual, "svg")
    expected = (
        {"Cycles", "Depth [mm]"} if "legend" not in name else {axes.get_xlabel(), axes.get_ylabel()}
    )
    placed = {(text.get_text(), *text.get_position()) for text in texts}
    for index, axis in enumerate((usual.axes[0].xaxis, usual.axes[0].yaxis)):
        low, high = axis.get_view_interval()
        expected.add(axis.get_offset_text().get_text())
        for label in axis.get_ticklabels(which="both"):
            if label.get_text() and low <= label.get_position()[index] <= high:
                assert (label.get_text(), *label.get_position()) in placed
                expected.add(label.get_text())
    assert {text.get_text() for text in texts} == expected - {""}


def test_an_earlier_figure_goes_under_one_of_the_same_quantities():
    now, earlier = chart(X, X), chart(X, 3 * X)
    assert have_same_axes(now, earlier)
    assert not have_same_axes(now, chart(X, X, y_label="Depth [in]"))
    earlier.axes[0].lines[0].set_drawstyle("steps-pre")
    underlay(now, earlier)
    assert now.axes[0].lines[2].get_drawstyle() == "steps-pre"
    assert now.axes[0].lines[2].get_ydata() == pytest.approx(3 * X)
    assert 30 <= now.axes[0].get_ylim()[1] < 35
    assert now.axes[0].get_xlim() == earlier.axes[0].get_xlim()
