"""`analyse` gives back what was put into a recording, and says what it cannot answer."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.text import Text
from pytest import approx

from railemc.course.analyser import analyse
from railemc.recordings import Recording, read

pytestmark = pytest.mark.filterwarnings("error")


def summary(report, column=1):
    return {row[0]: row[column] for row in report.tables["summary"].rows}


def verdicts(report):
    return {row[0]: row[5] for row in report.tables["bands"].rows}


def one_channel(samples, rate, name="x"):
    return Recording(np.arange(len(samples)) / rate, {name: samples}, {name: "A"})


def test_two_rails_give_back_every_input(rails):
    report = analyse(rails, "left", "right")
    found = summary(report)
    assert found["Supply frequency"] == "50.30"
    assert found["Fundamental"] == approx(100, rel=0.005)
    assert found["Distortion (THD)"] == approx(20, rel=0.005)
    assert found["Asymmetry"] == approx(6, rel=0.005)
    assert (found["Tonal carrier"], found["Keying rate"]) == ("720.0", "12.0")
    assert (found["Cab code"], found["Code current"]) == ("green", approx(1.5, rel=0.05))
    assert "75 Hz" in summary(report, 3)["Cab code"]
    assert {low: text for low, text in verdicts(report).items() if text != "within"} == {
        46: "exceeded",
        167: "brief excess",
        408: "exceeded",
    }
    assert list(report.figures) == ["overview", "harmonics", "bands", "code"]


def test_a_part_is_analysed_alone(rails):
    report = analyse(rails, "left", "right", start=2.5, end=4.5)
    assert verdicts(report)[408] == "within"
    assert summary(report)["Length"] == "2"


def test_a_reversed_probe_is_suspected(rails):
    channels = rails.channels | {"right": -rails.channels["right"]}
    report = analyse(replace(rails, channels=channels), "left", "right", end=1)
    assert "other way" in summary(report, 3)["Asymmetry"]


def test_volts_are_not_judged_against_limits_in_amperes(rails):
    volts = replace(rails, units={"left": "V", "right": "A"})
    assert set(verdicts(analyse(volts, end=1.5)).values()) == {"not judged"}
    assert verdicts(analyse(volts, unit="A", end=1.5))[46] == "exceeded"
    with pytest.raises(ValueError, match="same unit"):
        analyse(volts, "left", "right")


def test_direct_current_has_an_asymmetry_but_no_distortion():
    time = np.arange(1000) / 5000
    wave = 1000 + 20 * np.sin(2 * np.pi * 300 * time)
    recording = Recording(time, {"a": 0.55 * wave, "b": 0.45 * wave}, {"a": "A", "b": "A"})
    found = summary(analyse(recording, "a", "b"))
    assert (found["Asymmetry"], found["Distortion"]) == (approx(10), "not measured")


def test_a_short_or_slow_record_says_so_and_answers_the_rest(rails):
    short = analyse(rails, end=0.3)
    assert summary(short)["Fundamental"] == approx(53, rel=0.005)
    assert "Bands over their limit" not in summary(short)
    for question in "Bands not judged", "Tonal signal", "Cab code":
        assert "too short" in summary(short, 3)[question]
    slow = analyse(one_channel(rails.channels["left"][::4], 500))
    assert summary(slow)["Cab code"] == "green"
    for question in "Bands not judged", "Tonal signal", "Harmonics above order 4":
        assert "too slowly" in summary(slow, 3)[question]


@pytest.mark.parametrize(
    ("samples", "rate"),
    [(np.zeros(3000), 2000), (np.arange(2.0), 1), (np.sin(np.arange(600.0)), 5e9)],
    ids=["silence", "two samples", "a fast capture"],
)
def test_an_odd_record_can_still_be_drawn(samples, rate):
    report = analyse(one_channel(samples, rate))
    assert summary(report).get("Supply frequency", "none found") == "none found"
    for name in report.figures:
        report.draw(name).draw_without_rendering()


def test_a_fault_recorder_on_another_supply(recordings):
    recording = read(recordings / "keating_1999.CFG")
    voltage = list(recording.channels)[4]
    assert "Fundamental" not in summary(analyse(recording, voltage))
    found = summary(analyse(recording, voltage, fundamental=60))
    assert float(found["Supply frequency"]) == approx(60, abs=0.1)
    assert found["Fundamental"] == approx(recording.channels[voltage].std(), rel=0.01)


def test_a_channel_name_stays_text(rails, tmp_path):
    name = r"=_$\nope$+Ток"
    report = analyse(one_channel(rails.channels["left"][:400], 2000, name))
    figure = report.draw("overview", name)
    figure.draw_without_rendering()  # as mathematics, the name would not parse
    assert sum("Ток" in text.get_text() for text in figure.findobj(Text)) == 3
    report.tables["summary"].save(tmp_path / "summary.csv")
    rows = list(csv.reader(io.StringIO((tmp_path / "summary.csv").read_text("utf-8-sig"))))
    assert rows[1][:2] == ["Channel", "'" + name]


@pytest.mark.parametrize(
    "options",
    [
        {"channel": "middle"},
        {"second_rail": "left"},
        {"start": 9},
        {"end": -1},
        {"fundamental": 0},
        {"highest": np.nan},
    ],
)
def test_a_bad_argument_is_named(rails, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        analyse(rails, **options)
