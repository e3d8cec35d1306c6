import pytest
from pydantic import ValidationError

import fracrel
from fracrel.inputs.data_file import FileSource
from fracrel.sections.growth import measured_history
from fracrel.sections.growth.loading import Loading

STRESSES = (0, 80, -20, 60, 10, 120, -40, 0)


def life(data, times, between="\n"):
    rows = [f"{time},{stress}" for time, stress in zip(times, STRESSES, strict=True)]
    text = "time [s],stress [MPa]\n" + "\n".join(rows[:3]) + between + "\n".join(rows[3:])
    changes = {"loading": {"history": "gauge.csv"}, "geometry.depth": "1 mm", "growth.c": 2.5e-13}
    case = fracrel.load(data / "fatigue_surface.toml", changes, files={"gauge.csv": text.encode()})
    return fracrel.assess(case)["life_cycles"]


def test_an_empty_row_uneven_times_and_clock_times_change_nothing(data):
    clean = life(data, range(8))
    assert life(data, range(8), between="\n\n") == clean
    assert life(data, (0, 1, 3, 4, 20, 22, 29, 30)) == clean
    assert life(data, [f"12:00:0{second}" for second in range(8)]) == clean


def test_a_jump_in_time_is_refused_at_its_row(data):
    with pytest.raises(fracrel.InputError, match=r'row 7, column "time \[s\]": "60" follows a gap'):
        life(data, (0, 1, 2, 3, 4, 60, 61, 62))


def read(text, beside=None, **options):
    content = text if isinstance(text, bytes) else text.encode()
    data = {"history": {"file": "g.csv", **options}, **(beside or {})}
    return Loading.model_validate(data, context=FileSource({"g.csv": content}, None))


def table(header, row, times=range(8)):
    rows = (row.format(t=t, s=s, e=5 * s) for t, s in zip(times, STRESSES, strict=True))
    return header + "\n" + "\n".join(rows)


def ranges(loading):
    """By hand, STRESSES has the cycles -20 to 80, 10 to 60 and -40 to 120."""
    found, counts = loading.counted
    return {size: counts[found.round(6) == size].sum() for size in found.round(6)}


LVM = "LabVIEW Measurement\t\nX_Dimension\tTime\n\t\nY_Unit_Label\tMPa\t\nX_Value\tG\tComment"
CATMAN = "HBM_CATMAN_DATAFILE_40\n\nMAXLINES: 8\n\nTime;G\ns;µm/m\nT0 =1;T0 =1\n4;4\nSG;SG\n"
TOA5 = '"TOA5","Pier","CR6"\n"TIMESTAMP","RECORD","G"\n"TS","RN","MPa"\n"","","Smp"'


@pytest.mark.parametrize(
    ("header", "row", "options"),
    [
        (TOA5, '"2031-01-02 03:04:0{t}",{t},{s}', {}),
        (LVM, "{t}\t{s}", {}),
        (CATMAN, "{t},0;{e};", {"elastic_modulus": "200 GPa"}),
        ("when,G\nyyyy-mm-dd,µε", "2031-01-02T03:04:0{t}Z,{e}", {"elastic_modulus": "200 GPa"}),
        ("Run 4\n\nTime Fx\n(s) (kN)", "{t} {e}", {"factor": "0.2 MPa"}),
        ("Date;Time;G_MPa", "02.01.2031;03:04:0{t},5;{s}", {}),
        ("stamp,G", "1/13/2031 3:04:0{t} PM,{s}", {"unit": "MPa"}),
    ],
)
def test_an_instruments_own_file(header, row, options):
    found = read(table(header, row), **options)
    assert ranges(found) == {50: 1, 100: 1, 160: 1}
    account = found.history.account
    assert account.facts["Duration"] == "8 s"
    assert not account.warnings and not account.left_out
    broken = table(header, row, (0, 1, 2, 3, 4, 5, 6, 9))
    if header.startswith(("Run", "HBM")):
        with pytest.raises(ValidationError, match="follows a gap"):
            read(broken, **options)
    else:
        assert "history_gap" in read(broken, **options).history.account.warnings
    assert not read(broken, gaps="join", **options).history.account.warnings


def test_midnight_and_the_end_of_a_month_are_no_gaps():
    seconds = [*(f"23:59:5{n}" for n in range(6, 10)), *(f"00:00:0{n}" for n in range(4))]
    for days in (("", ""), ("01/02/31 ", "02/02/31 "), ("01/31/2031 ", "02/01/2031 ")):
        times = [days[n > 3] + second for n, second in enumerate(seconds)]
        assert read(table("t,s [MPa]", "{t},{s}", times)).history.account.facts["Duration"] == "8 s"


def test_repeats_that_count_the_gaps_as_measured_are_refused():
    text = table("clock,s [MPa]", "12:00:{t:02},{s}", (0, 1, 2, 3, 36, 37, 38, 39))
    with pytest.raises(ValidationError, match="only 8 s was measured"):
        read(text, {"repeats_per_year": 31_557_600 / 40})


def test_gauges_in_one_column():
    text = table("t,sensor,s [MPa]", "{t},1,{s}\n{t},2,3")
    with pytest.raises(ValidationError, match=r'where = \{ sensor = "1"'):
        read(text)
    assert ranges(read(text, where={"sensor": 1})) == {50: 1, 100: 1, 160: 1}
    stacked = table("t,s [MPa]", "{t},{s}", [0, 1, 2, 3] * 2)
    assert "history_out_of_order" in read(stacked).history.account.warnings


def test_notes_among_the_times_are_left_out():
    found = read(table("Time,s [MPa]\nGain,900", "{t},{s}") + "\nOffset,700")
    assert ranges(found) == {50: 1, 100: 1, 160: 1}
    assert found.history.account.left_out[0].first == (2, 11)


def test_valleys_and_peaks_are_taken_in_turn():
    text = "n,Min [MPa],Max [MPa]\n1,-40,80\n2,-20,60\n3,10,120"
    assert ranges(read(text)) == {50: 1, 100: 1, 160: 1}
    assert "history_of_extremes" in read(text, column="Max").history.account.warnings


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("t,G [um/m]\n0,1\n1,5", "Give elastic_modulus"),
        ("t,G [kN]\n0,1\n1,5", "stress for one kN"),
        (b"TDSm\x0e\0\0\0", "TDMS file, which is binary. Export"),
    ],
)
def test_what_is_no_stress_says_what_to_do(content, message):
    with pytest.raises(ValidationError, match=message):
        read(content)


def test_a_history_is_counted_once_and_plotted(data, monkeypatch):
    files = {"g.csv": table("t [s],once [MPa]", "{t},{s}").encode()}
    case = fracrel.load(
        data / "fatigue_surface.toml", {"loading": {"history": "g.csv"}}, files=files
    )
    monkeypatch.setattr(measured_history, "count_cycles", None)
    result = fracrel.assess(fracrel.load(case, {"geometry.depth": "1 mm"}))
    (line,) = result.figures[-1].draw().axes[0].lines
    assert tuple(line.get_ydata()[::2]) == STRESSES
    assert {"file": "g.csv", "item": "Duration", "value": "8 s"} in result["data_read"]
