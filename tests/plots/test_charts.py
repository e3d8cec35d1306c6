from fracrel.plots.charts import curves


def test_a_short_logarithmic_axis_is_labelled_in_ordinary_numbers():
    figure = curves({"pf": ([9, 300], [1e-9, 0.1])}, "Years", "pf", log="xy")
    figure.draw_without_rendering()
    axes = figure.axes[0]
    assert {"10", "20", "50", "100"} <= {label.get_text() for label in axes.get_xticklabels()}
    assert all("10^" in label.get_text() for label in axes.get_yticklabels())
