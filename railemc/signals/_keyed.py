"""Keyed carriers: the signals of tonal track circuits, and the ALSN cab-signal codes."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from railemc import _checks
from railemc._checks import Real
from railemc.signals._bands import envelope, runs
from railemc.signals._record import Record, band_edges, one_positive, peaks
from railemc.signals._spectra import spectrum

_KEYING = (6, 20)  # Hz: the keying rates sought
_ASPECTS = ("none", "red-yellow", "yellow", "green")  # by the number of pulses in a group
_PULSE = (0.15, 0.75)  # s; the transmitters send 0.21 to 0.59
_LONG_PAUSE = 0.35  # s; pauses last at most 0.15 within a group and at least 0.56 after it
_SILENCE = 1.2  # s; the longest pause sent is 0.78, so after this the code has been lost
_SURE_GROUP = 4.0  # s of record that hold a whole group of any code, wherever they start


def keyed_carrier(time: ArrayLike, *, carrier: ArrayLike, pattern: ArrayLike) -> Real:
    """A simulated sine of `carrier` Hz, 1 rms while it is on, at each `time` in s.

    `pattern` gives the lengths in s of pulse, pause, pulse, …, pause; it starts at time 0 and
    repeats. Keying at 8 Hz is `[1/16, 1/16]`; a yellow cab code is `[0.37, 0.15, 0.37, 0.71]`.
    """
    time = _checks.real("time", time)
    carrier = _checks.positive("carrier", carrier)
    lengths = _checks.positive("pattern", pattern)
    if lengths.ndim != 1 or lengths.size == 0 or lengths.size % 2:
        raise ValueError(f"pattern must list pulses and pauses in pairs, got {pattern!r}")
    edges = np.cumsum(lengths)
    on = np.searchsorted(edges, time % edges[-1], side="right") % 2 == 0
    return np.sqrt(2) * on * np.sin(2 * np.pi * carrier * time)


@dataclass(frozen=True)
class TonalSignal:
    """A `carrier` and its `keying` rate in Hz (0 if it is steady).

    `rms` is the level of the carrier's own spectral line: half the level during a pulse, when
    pulse and pause are equally long.
    """

    carrier: float
    keying: float
    rms: float


def tonal_signal(
    samples: ArrayLike, *, sample_rate: float, band: ArrayLike = (400, 800), fundamental: float = 50
) -> TonalSignal | None:
    """The strongest carrier in `band` (two edges, Hz) and its keying rate, or None if none.

    Lines within 0.3 `fundamental` (15 Hz) of a harmonic are taken for traction current, however
    strong; give the measured `fundamental` if the supply is more than 1.5 % off. Keying between
    6 and 20 Hz is found from the pair of lines that it puts on either side of the carrier.
    The record must last 0.6 s.
    """
    record = Record.checked(samples, sample_rate)
    low, high = band_edges(band)
    fundamental = one_positive("fundamental", fundamental)
    slowest, fastest = _KEYING
    record.must_reach(high + fastest, f"to find a carrier between {low:g} and {high:g} Hz")
    record.must_last(0.6, "to find a carrier and its keying rate")
    lines = spectrum(record.samples, sample_rate=record.rate, highest=high + 2 * fastest)
    near = lines.frequency > low - 2 * fastest
    # A carrier must stand above the noise, and above what leaks from the strongest harmonics.
    floor = 5 * np.median(lines.rms[near]) + 1e-3 * lines.rms[near].max() + 1e-5 * lines.rms.max()
    tone, level = peaks(lines.frequency, lines.rms, floor / 3)
    between = np.abs(tone / fundamental - np.round(tone / fundamental)) > 0.3
    strength = level * (between & (tone >= low) & (tone <= high))
    if strength.max(initial=0) <= floor:
        return None
    carrier, rms = tone[strength.argmax()], strength.max()

    # A sideband may be buried under a harmonic, so read the rate from the weaker of a pair.
    offset = np.abs(tone - carrier)
    mirrored = np.interp(2 * carrier - tone, lines.frequency, lines.rms)
    paired = level * ((offset >= slowest) & (offset <= fastest) & (mirrored >= 0.7 * level))
    keying = offset[paired.argmax()] if paired.max() > 0.15 * rms else 0
    return TonalSignal(float(carrier), float(keying), float(rms))


@dataclass(frozen=True)
class CabCode:
    """A decoded cab signal. An aspect is "green", "yellow", "red-yellow" or "none".

    ==========  ==========================================================================
    `aspect`    the commonest reading of the groups; of equals, the more restrictive
    `groups`    for each whole group of pulses, its start in s and the aspect it reads as
    `current`   A rms in the middle of a pulse (the median over valid groups), or 0
    `time`      s from the first sample
    `rms`       A, the envelope of the carrier at each time
    ==========  ==========================================================================
    """

    aspect: str
    groups: tuple[tuple[float, str], ...]
    current: float
    time: Real
    rms: Real


def cab_code(samples: ArrayLike, *, sample_rate: float, carrier: float = 25) -> CabCode:
    """Decode an ALSN code on `carrier` Hz: 25 or 75 under AC traction, otherwise 50.

    Three pulses in a group mean green, two yellow and one red-yellow; a group with more, with a
    pulse of the wrong length or with silence after it reads as "none". The threshold follows the
    signal, which grows as a train nears the feed end, so compare `current` with the least
    permitted yourself.
    A record of 4 s is always long enough; a shorter one must happen to hold a whole group.
    """
    record = Record.checked(samples, sample_rate)
    carrier = one_positive("carrier", carrier)
    question = f"to decode a cab code on {carrier:g} Hz"
    record.must_reach(carrier + 15, question)
    if record.duration < 1:
        record.must_last(_SURE_GROUP, question)
    time, rms = envelope(record, carrier - 4, carrier + 4, 18)  # deaf 22 Hz away: mains and DC

    step = time[1] - time[0]
    reach = round(1.6 / step)  # long enough to hold both a pulse and a pause
    top, bottom = ndimage.maximum_filter1d(rms, reach), ndimage.minimum_filter1d(rms, reach)
    keyed = (top > 1.5 * bottom) & (top > 1e-3 * np.ptp(record.samples) / 3)
    starts, ends = runs(keyed & (rms > (top + bottom) / 2))
    # A group is whole if a long pause was seen both before and after it.
    pauses = step * (np.append(starts, rms.size) - np.append(0, ends))
    breaks = np.flatnonzero(pauses > _LONG_PAUSE)
    groups, currents = [], []
    for first, after in itertools.pairwise(breaks):
        on, off = starts[first:after], ends[first:after]
        lengths = step * (off - on)
        valid = on.size < len(_ASPECTS) and _PULSE[0] < lengths.min() <= lengths.max() < _PULSE[1]
        valid = valid and pauses[after] < _SILENCE
        groups.append((float(time[on[0]]), _ASPECTS[on.size if valid else 0]))
        currents += list(rms[(on + off) // 2]) if valid else []
    if not groups:
        record.must_last(_SURE_GROUP, question)
    aspect = max(_ASPECTS, key=[reading for _, reading in groups].count)
    return CabCode(aspect, tuple(groups), float(np.median(currents or 0)), time, rms)
