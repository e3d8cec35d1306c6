"""Each form of counted cycles must give the cycles that were written into it."""

import numpy as np
import pytest
from pydantic import ValidationError

from fracrel.inputs.data_file import FileSource
from fracrel.sections.growth.loading import Loading


def loading(text, beside=None, **options):
    data = {"histogram_file": {"file": "h.csv", **options}, **(beside or {})}
    source = FileSource({"h.csv": text.replace("|", "\n").encode()}, None)
    return Loading.model_validate(data, context=source)


def cycles(text, **options):
    found = loading(text, **options).spectrum()
    rows = zip(found.ranges, found.means, found.counts, strict=True)
    return sorted(tuple(np.round(row, 6).tolist()) for row in rows)


EDGES = [
    "Range [MPa],n|0-20,90|20 – 40,7|40 to 60,1",
    "Δσ;Anzahl|<20 MPa;90|20..40 MPa;7|40,0-60,0 MPa;1|>60 MPa;0",
    'stress_range_MPa,count|"(0, 20]",90|"(20, 40]",7|"(40,60]",1',
    "Range from [MPa],Range to [MPa],No. of cycles|0,20,90|20,40,7|40,60,1|Total,,98",
    "From [MPa],To [MPa],Cycles|0,20,90|20,40,7|40,60,1",
    "Min [MPa],Max [MPa],Cycles|0,20,90|20,40,7|40,60,1",
    "Bin low,Bin high [MPa],Frequency|0,20,90|20,40,7|40,60,1",
    "stress range [MPa],,cycles|0,20,90|20,40,7|40,60,1",
    "stress range [MPa],,cycles|from,to,|0,20,90|20,40,7|40,60,1",
    "stress range [MPa],upper,cycles|0,20,90|20,40,7|40,60,1",
    "Range lower edge [MPa],cycles|0,90|20,7|40,1",
    "Amplitude [MPa],Half cycles|0-10,180|10-20,14|20-30,2",
]


@pytest.mark.parametrize("text", EDGES)
def test_classes_count_at_their_upper_edges_unless_the_middles_are_asked_for(text):
    assert cycles(text) == [(20, 0, 90), (40, 0, 7), (60, 0, 1)]
    assert cycles(text, class_value="middle") == [(10, 0, 90), (30, 0, 7), (50, 0, 1)]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Range [MPa],Mean [MPa],Count,Cumulative count|20,-10,2,2|40,30,1,3", {}),
        ("range,mean,count,i_start,i_end|20,-10,2,0,1|40,30,1,1,4", {"unit": "MPa"}),
        ("Cycle,Valley [MPa],Peak [MPa]|1,-20,0|2,10,50|3,-20,0", {}),
        ("No,Min [MPa],Max [MPa]|1,-20,0|2,10,50|3,-20,0", {}),
        ("Lorry,range [MPa],mean [MPa],n|Average,20,-10,2|Maximum,40,30,1|Total,,,3", {}),
        ("range [MPa],high [MPa],low [MPa],mean,n|20,0,-20,-10,2|40,50,10,30,1", {}),
        ("From [MPa],To [MPa],N|0,-20,2|10,50,1", {}),
        ("Range \\ Mean [MPa],-10,30,Total|20,2,,2|40,0,1,1|Total,2,1,3", {}),
        ("Mean [MPa] / Range [MPa];20;40|-10;2;0|30;0;1", {}),
        ("Range/Mean (MPa),-50 to -10,-10 to 30|0-20,2,0|20-40,0,1", {}),
        ("Range [MPa] / Mean [MPa],-10,30|0-20,2,0|20-40,0,1", {}),
        ("From / To [MPa],0,50|-20,2,0|10,0,1", {}),
        (",-10,30|20,2,0|40,0,1", {"unit": "MPa", "matrix_rows": "range"}),
        ("range [µε],mean [µε],n|100,-50,2|200,150,1", {"elastic_modulus": "200 GPa"}),
        (
            "2,20,-10|1,40,30",
            {"unit": "MPa", "cycles_column": 1, "range_column": 2, "mean_column": 3},
        ),
    ],
)
def test_means_are_kept(text, options):
    merged = {}
    for size, mean, count in cycles(text, **options):
        merged[size, mean] = merged.get((size, mean), 0) + count
    assert merged == {(20, -10): 2, (40, 30): 1}


def test_a_spoiled_mean_and_missing_counts_are_warned_of():
    warnings = loading("range [MPa],mean [MPa]|20,5|30,#N/A").histogram_file.account.warnings
    assert "row 3" in warnings["means_unused"]
    assert "no_counts" in warnings


def test_a_ratio_beside_the_means_gives_the_higher_peak():
    text = "range [MPa],mean [MPa],n|20,{},1"
    for mean, peak in ((100, 110), (0, 40)):  # R = 0.5 alone gives a peak of twice the range
        given = loading(text.format(mean), {"stress_ratio": 0.5})
        assert given.spectrum().extremes()[1] == pytest.approx(peak)
        assert "two_mean_stresses" in given.histogram_file.account.warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Stress [MPa],Cycles|10,5|20,1", "Give range_column"),
        ("Range [MPa],Hits|10,5|20,1", "Give cycles_column"),
        ("Range [MPa],Exceedances|10,5|20,1", "is cumulative"),
        ("Range [MPa],Cycles|10-20,5|>20,1", "row 3.*has no upper edge"),
        ("[MPa],0,50|10,1,2|20,3,4", "Give matrix_rows"),
    ],
)
def test_what_could_mean_two_things_is_asked(text, message):
    with pytest.raises(ValidationError, match=message):
        loading(text)


@pytest.mark.parametrize("name", ["Half range", "semi-range", "half stress range", "Δσ/2"])
def test_half_of_a_range_is_an_amplitude(name):
    assert cycles(f"{name} [MPa],cycles|10,90|20,7") == [(20, 0, 90), (40, 0, 7)]


@pytest.mark.parametrize("name", ["cycles x1000", "Million cycles", "N (×10^6)", "kcycles"])
def test_counts_with_a_multiplier_are_refused(name):
    with pytest.raises(ValidationError, match="Write each count in full"):
        loading(f"range [MPa],{name}|10,90|20,7")


@pytest.mark.parametrize("name", ["cycles per million trucks", "cycles in 100 years"])
def test_a_period_in_the_heading_is_no_multiplier(name):
    assert cycles(f"range [MPa],{name}|10,90|20,7") == [(10, 0, 90), (20, 0, 7)]
