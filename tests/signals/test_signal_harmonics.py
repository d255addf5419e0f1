import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from railemc.signals import distortion, harmonics, keyed_carrier, mains_frequency, rail_asymmetry

LOCOMOTIVE = {1: 100, 3: 25, 5: 12, 7: 6, 9: 3, 19: 0.5}


def clock(seconds, rate=8000):
    return np.arange(round(seconds * rate)) / rate


def series(time, frequency, levels, seed=0):
    phases = np.random.default_rng(seed).uniform(0, 2 * np.pi, len(levels))
    return sum(
        np.sqrt(2) * level * np.sin(2 * np.pi * order * frequency * time + phase)
        for (order, level), phase in zip(levels.items(), phases, strict=True)
    )


def check(samples, levels, rate=8000, rtol=0.005, **options):
    found = harmonics(samples, sample_rate=rate, orders=list(levels), **options)
    assert_allclose(found, list(levels.values()), rtol=rtol)


@given(st.floats(47.2, 52.8), st.floats(-1.38, 0.5), st.floats(-1e3, 1e3), st.integers(0, 99))
def test_any_frequency_length_and_offset(frequency, decades, offset, seed):
    samples = series(clock(10**decades), frequency, LOCOMOTIVE, seed) + offset
    found = harmonics(samples, sample_rate=8000, orders=range(20))
    expected = [abs(offset)] + [LOCOMOTIVE.get(order, 0) for order in range(1, 20)]
    assert_allclose(found, expected, rtol=5e-4, atol=2e-3)
    assert mains_frequency(samples, sample_rate=8000) == pytest.approx(frequency, abs=2e-3)


@given(
    st.floats(49.5, 50.5),
    st.floats(0.2, 2.5),
    st.sampled_from([25, 75, 175, 420, 480, 580, 720, 780]),
    st.sampled_from([LOCOMOTIVE, {1: 0.3, 3: 25, 5: 12}, {1: 0.5}, {6: 4, 12: 1}, {12: 1}]),
)
def test_a_carrier_is_not_taken_for_a_harmonic(frequency, seconds, carrier, levels):
    time = clock(seconds)
    check(series(time, frequency, levels) + series(time, carrier, {1: 10}), levels)


def test_noise_a_weak_fundamental_and_a_keyed_carrier_together():
    time, levels = clock(3.37), {1: 2, 3: 25, 5: 12, 9: 6}
    noise = np.random.default_rng(1).normal(0, 0.3, time.size)
    keyed = keyed_carrier(time, carrier=480, pattern=[1 / 16, 1 / 16])
    check(series(time, 49.63, levels) + noise + keyed + 40, levels)


def test_agrees_with_the_fft_on_whole_cycles():
    cycle = np.random.default_rng(2).normal(size=41) + 3 * np.sin(2 * np.pi * np.arange(41) / 41)
    expected = np.sqrt(2) * np.abs(np.fft.rfft(cycle))[1:20] / 41
    assert_allclose(harmonics(np.tile(cycle, 20), sample_rate=2050), expected, rtol=1e-4)


@pytest.mark.parametrize("seconds", [0.05, 0.13, 0.31])
def test_a_square_wave_sampled_at_megahertz(seconds):
    square = np.sign(np.sin(2 * np.pi * 50.3 * clock(seconds, 2e6) + 1))
    check(square, {n: np.sqrt(8) / (np.pi * n) for n in range(1, 20, 2)}, rate=2e6)


def test_a_drifting_supply():
    time = clock(60, 2500)
    wandering = time + 0.004 * 60 / (2 * np.pi) * np.sin(2 * np.pi * time / 60)  # ±0.2 Hz
    check(series(wandering, 50, LOCOMOTIVE), LOCOMOTIVE, rate=2500)


def test_a_load_that_stops_gives_the_rms_over_the_record():
    time = clock(40, 2500)
    check(series(time, 49.8, {1: 10}) * (time < 20), {1: 10 / np.sqrt(2)}, rate=2500, rtol=0.01)


@pytest.mark.parametrize("nominal", [16.7, 25, 60])
def test_other_supplies(nominal):
    check(series(clock(0.77), 0.99 * nominal, LOCOMOTIVE), LOCOMOTIVE, fundamental=nominal)


@pytest.mark.parametrize("seconds", [0.06, 1.3])
def test_records_without_mains(seconds):
    time = clock(seconds)
    for level in (0, -7):
        found = harmonics(np.full(time.size, level), sample_rate=8000, orders=[0, 1, 2])
        assert_allclose(found, [abs(level), 0, 0], atol=1e-9)
    noise = np.random.default_rng(3).normal(size=time.size)
    assert harmonics(noise, sample_rate=8000).max() < 0.2
    assert np.isnan(mains_frequency(noise, sample_rate=8000))


def test_a_lone_carrier_has_no_harmonics():
    assert harmonics(series(clock(1), 480, {1: 1}), sample_rate=8000).max() < 1e-4


def test_broadcasting_and_integer_samples():
    rows = np.stack([series(clock(0.4), 49.7, {1: 1000}), series(clock(0.4), 60.2, {1: 2000})])
    found = harmonics(rows.astype(np.int16), sample_rate=8000, fundamental=[50, 60], orders=[3, 1])
    assert_allclose(found, [[0, 1000], [0, 2000]], atol=1)
    assert np.ndim(harmonics(list(rows[0]), sample_rate=8000, orders=1)) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"samples": np.ones(100)}, r"too short.*100 samples.*at least 320 \(0.04 s\)"),
        ({"samples": []}, "too short"),
        ({"samples": [1, np.nan]}, "samples must be finite"),
        ({"sample_rate": 1000}, "too slowly for harmonic 19.*sample_rate.*at least 1901 Hz"),
        ({"sample_rate": 0}, "sample_rate"),
        ({"sample_rate": [8000] * 2, "fundamental": [50] * 3}, "broadcast together: sample_rate"),
        ({"fundamental": -50}, "fundamental"),
        ({"fundamental": 60}, "fundamental is 60 Hz.*50.0 Hz"),
        ({"orders": [1.5]}, "orders"),
        ({"orders": [-1]}, "orders"),
        ({"orders": []}, "orders"),
        ({"samples": series(clock(0.08), 25, {1: 1, 2: 9})}, r"too short to tell.*\(0.15 s\)"),
        ({"samples": series(clock(1, 1920), 51, {1: 1}), "sample_rate": 1920}, "too slowly"),
    ],
)
def test_refusals_say_why(change, message):
    with pytest.raises(ValueError, match=message):
        harmonics(**{"samples": series(clock(1), 50, {1: 1}), "sample_rate": 8000} | change)


def test_distortion_of_a_square_wave():
    order = np.arange(1, 200_000)
    square = distortion(order % 2 / order)
    assert square.of_fundamental == pytest.approx(np.sqrt(np.pi**2 / 8 - 1), rel=1e-4)
    assert square.of_total == pytest.approx(np.sqrt(1 - 8 / np.pi**2), rel=1e-4)
    assert_allclose(distortion([[4, 3], [2, 0]]).individual, [[1, 0.75], [1, 0]])
    with pytest.raises(ValueError, match="levels"):
        distortion([0, 1])


def test_asymmetry_counts_phase_and_ignores_the_signal_current():
    time = clock(0.83)
    turn = np.sqrt(2) * np.exp(2j * np.pi * 49.8 * time)
    one, two, signal = 52, 48 * np.exp(0.1j), series(time, 25, {1: 2})
    rails = (one * turn).real + 11 + signal, (two * turn).real + 9 - signal
    found = rail_asymmetry(*rails, sample_rate=8000, orders=[0, 1, 2])
    assert_allclose(found.coefficient, [0.1, abs((one - two) / (one + two)), np.nan], rtol=1e-4)
    assert_allclose(found.total[:2], [20, abs(one + two)], rtol=1e-4)
    assert_allclose(found.difference[:2], [2, abs(one - two)], rtol=1e-4)
    with pytest.raises(ValueError, match="rail_2 has 10"):
        rail_asymmetry(rails[0], rails[1][:10], sample_rate=8000)
