"""The panel, driven through its widgets."""

import base64
import csv
import datetime
import io
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from railemc.course.analyser import Report, _panel

COUNTS = np.round(1000 * np.sqrt(2) * np.sin(2 * np.pi * np.arange(400) / 40)).astype(int)
BARE = "<b>I</b> (mV)\n" + "".join(f"{count}\n" for count in COUNTS)
TIMED = "Time,U (V)\n" + "".join(f"{n / 2},{count}\n" for n, count in enumerate(COUNTS))
CFG = (
    "Site,1,1999\n1,1A,0D\n1,Rail,,,A,0.01,0,0,-9999,9999,1,1,P\n50\n1\n2000,400\n"
    "01/02/2024,10:00:00.000000\n01/02/2024,10:00:00.000000\nASCII\n1\n"
)
DAT = "".join(f"{n + 1},{500 * n},{count}\n" for n, count in enumerate(COUNTS))


@pytest.fixture
def sample(rails):
    channels = {name: samples[:400] for name, samples in rails.channels.items()}
    return replace(rails, time=rails.time[:400], channels=channels)


@pytest.fixture
def panel(sample, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Report, "draw", lambda *_: None)  # drawing is slow, and tested apart
    monkeypatch.setattr(_panel, "png", lambda _: "")
    return _panel.Panel(sample, "Simulated", ("left", "right"))


def upload(panel, files):
    when = datetime.datetime.now(datetime.UTC)
    panel.upload.value = [
        {"name": name, "type": "", "size": 0, "last_modified": when, "content": text.encode()}
        for name, text in files.items()
    ]


def downloaded(panel, quantity):
    """A value from the summary, as its download link gives it."""
    assert panel.message.value == ""
    content = re.search(r'-summary\.csv"[^>]*base64,([^"]+)', panel.results.value)[1]
    rows = csv.reader(io.StringIO(base64.b64decode(content).decode("utf-8-sig")))
    return next(row[1] for row in rows if row[0] == quantity)


def test_the_output_carries_a_picture_beside_the_widget(sample, monkeypatch):
    outputs = []
    monkeypatch.setattr(_panel, "display", lambda data, **_: outputs.append(data))
    _panel.panel(sample, "left", title="Simulated sample")
    (data,) = outputs
    assert "application/vnd.jupyter.widget-view+json" in data
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert data["text/plain"].startswith("Simulated sample")


def test_rate_and_scale_turn_bare_numbers_into_amperes(panel, tmp_path):
    assert float(downloaded(panel, "Asymmetry")) == approx(6, rel=0.02)
    upload(panel, {"<i>.csv": BARE})
    assert "give sample_rate" in panel.message.value and "<i>" not in panel.message.value
    assert panel.results.value == ""
    panel.settings["sample_rate"].value = 2000
    panel.settings["scale"].value = 100
    assert float(downloaded(panel, "Fundamental")) == approx(100, rel=0.001)
    assert downloaded(panel, "Channel") == "<b>I</b>"
    assert "<b>" not in panel.results.value and "<i>" not in panel.results.value
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("together", [True, False])
def test_a_comtrade_pair(panel, together):
    if not together:
        upload(panel, {"Fault.DAT": DAT})
        assert "needs one Fault.cfg" in panel.message.value
    upload(panel, ({"Fault.DAT": DAT} if together else {}) | {"Fault.cfg": CFG})
    assert float(downloaded(panel, "Fundamental")) == approx(10, rel=0.001)
    upload(panel, {"Fault.cfg": CFG + "\n"})  # the old data may not belong to it
    assert "needs one Fault.dat" in panel.message.value


def test_a_named_file_and_the_option_that_its_message_asks_for(panel, tmp_path):
    panel.path.value = '"мой файл.csv"'
    assert "there is no file" in panel.message.value
    (tmp_path / "мой файл.csv").write_text(TIMED)
    panel.again.click()
    assert "give units=" in panel.message.value
    panel.options["units"].value = 'units={"Time": "ms"}'
    assert downloaded(panel, "Sample rate") == "2000"
    panel.path.value = ""
    assert downloaded(panel, "Channel") == "left"


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [("scale", 0, "zero"), ("sample_rate", -1, "sample_rate"), ("start", 7, "lasts 0.1995 s")],
)
def test_a_bad_setting_shows_in_the_panel_and_can_be_undone(panel, field, value, message):
    before, results = panel.settings[field].value, panel.results.value
    panel.settings[field].value = value
    assert message in panel.message.value and panel.results.value == ""
    panel.settings[field].value = before
    assert (panel.message.value, panel.results.value) == ("", results)


def test_two_recordings_at_once_are_refused(panel):
    upload(panel, {"a.csv": TIMED, "b.csv": TIMED})
    assert "one recording at a time" in panel.message.value


def test_every_menu_opens_on_a_choice(panel):
    fields = panel.settings | panel.options
    assert [name for name, field in fields.items() if getattr(field, "index", 0) is None] == []
