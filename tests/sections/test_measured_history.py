import pytest

import fracrel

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
