"""Instruments' own files, against values read from them by other means."""

import struct

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from railemc.recordings import read


@pytest.mark.parametrize(
    ("name", "skip", "time_at", "channels", "start", "step"),
    [
        ("rigol_DS1054Z-A.csv", 2, 0, ["CH1", "CH2", "CH3", "CH4"], -3e-7, 5e-10),
        ("rigol_DS4024-A.csv", 2, 0, ["CH1", "CH2"], -1.4e-3 + 22 * 2e-6, 2e-6),
        ("rigol_DS1102E-D.csv", 2, 0, ["CH1", "CH2"], -6e-4, 2e-6),
        ("rigol_DS1204B-F.csv", 2, 0, ["CH2", "CH4"], -1.6384e-2, 4e-6),
        ("tek_F0001CH1.CSV", 0, 3, ["CH1"], -2.5e-7, 2e-10),
    ],
)
def test_oscilloscopes(recordings, name, skip, time_at, channels, start, step):
    rows = [line.split(",") for line in (recordings / name).read_text().splitlines()[skip:]]
    record = read(recordings / name)
    assert record.units == dict.fromkeys(channels, "V")
    assert_allclose(record.time, start + step * np.arange(len(rows)), rtol=0, atol=step / 1000)
    assert record.sample_rate == pytest.approx(1 / step)
    for place, channel in enumerate(channels, time_at + 1):
        assert_array_equal(record.channels[channel], [float(row[place]) for row in rows])
    assert record.notes == ()


@pytest.mark.parametrize("name", ["tek_F0001CH1.CSV", "rigol_DS1054Z-A.csv", "rigol_DS1204B-F.csv"])
def test_an_oscilloscope_file_cut_anywhere_in_a_line_is_refused_or_exact(
    recordings, tmp_path, name
):
    whole, content = read(recordings / name), (recordings / name).read_bytes()
    refused = 0
    for size in range(4000, 4045):
        (tmp_path / name).write_bytes(content[:size])
        try:
            part = read(tmp_path / name)
        except ValueError as error:
            assert "line" in str(error)
            refused += 1
        else:
            for channel, samples in part.channels.items():
                assert_array_equal(samples, whole.channels[channel][: len(samples)])
    assert refused > 30


def gains(configuration, count):
    rows = [line.split(",") for line in configuration.splitlines()[2 : 2 + count]]
    return [
        (row[1].strip(), float(row[5]), float(row[6]), 1e3 if "kV" in row[4] else 1) for row in rows
    ]


def assert_channels(record, configuration, raw):
    expected = gains(configuration, raw.shape[1])
    assert list(record.channels) == [name for name, *_ in expected]
    for (name, a, b, prefix), counts in zip(expected, raw.T, strict=True):
        assert_allclose(record.channels[name], (a * counts + b) * prefix, rtol=1e-12)


def test_ascii_comtrade_with_no_time_stamps(recordings):
    lines = (recordings / "keating_1999.DAT").read_text().splitlines()[:2048]
    record = read(recordings / "keating_1999.CFG")
    raw = np.array([line.split(",")[2:] for line in lines], float)
    assert_channels(record, (recordings / "keating_1999.CFG").read_text(), raw)
    assert_allclose(record.time, np.arange(2048) / 30707.244140625)
    assert list(record.units.values()) == ["A"] * 4 + ["V"] * 4


def test_binary_comtrade_timed_by_its_stamps(recordings):
    rows = np.array(list(struct.iter_unpack("<II24h4H", (recordings / "wisp_3.dat").read_bytes())))
    record = read(recordings / "wisp_3.cfg")
    assert_channels(record, (recordings / "wisp_3.cfg").read_text(), rows[:, 2:26])
    assert_allclose(record.time, rows[:, 1] * 1e-6)
    assert record.units["SRC 1  Vag Angle"] == "deg"
    assert any("secondary" in note for note in record.notes)
    primary = read(recordings / "wisp_3.cfg", primary=True)
    assert_allclose(primary.channels["F1-IA"], 1000 * record.channels["F1-IA"])


def test_binary_comtrade_with_one_sample_too_many(recordings):
    rows = np.array(list(struct.iter_unpack("<II6hH", (recordings / "wisp_4.DAT").read_bytes())))
    record = read(recordings / "wisp_4.DAT")
    assert_channels(record, (recordings / "wisp_4.CFG").read_text(), rows[:2399, 2:8])
    assert record.sample_rate == pytest.approx(600)
    assert any("2399" in note for note in record.notes)


def test_single_file_comtrade(recordings):
    lines = (recordings / "sample_ascii.cff").read_text().splitlines()
    raw = np.array([line.split(",")[2:6] for line in lines[-40:]], float)
    record = read(recordings / "sample_ascii.cff")
    assert_channels(record, "\n".join(lines[1:]), raw)
    assert_allclose(record.time, np.arange(40) / 1200)
