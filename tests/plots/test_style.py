from fracrel.plots.charts import curves
from fracrel.plots.style import render


def test_only_a_log_axis_of_many_decades_loses_its_minor_ticks():
    figure = curves({"": ([1, 20], [1e-5, 10])}, "Narrow", "Wide", log="xy")
    render(figure, "svg")
    narrow, wide = figure.axes[0].xaxis, figure.axes[0].yaxis
    labels = {label.get_position()[1]: label.get_text() for label in wide.get_majorticklabels()}
    assert (labels[1e-4], labels[1]) == ("10⁻⁴", "10⁰")
    assert len(wide.get_minorticklocs()) == 0
    assert len(narrow.get_minorticklocs()) > 0
