"""Spectra for looking at. To measure a harmonic, use `harmonics`."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from railemc._checks import Real
from railemc.signals._record import Record, levels, one_positive

_MOST_COLUMNS = 400


@dataclass(frozen=True)
class Spectrum:
    """`rms[i]` is the level that a tone at `frequency[i]` Hz reads."""

    frequency: Real
    rms: Real


@dataclass(frozen=True)
class Spectrogram:
    """`rms[i, j]` is the level at `frequency[i]` Hz around `time[j]` s from the first sample."""

    time: Real
    frequency: Real
    rms: Real


def _columns(record: Record, span: float, highest: float, most: int) -> Spectrogram:
    """Spectra of frames `span` s long, their powers averaged into at most `most` columns."""
    record = record.thinned(highest)
    size = min(round(span * record.rate), record.samples.size)
    window = np.kaiser(size, 8)  # a tone spreads 2.7 bins each way, and beyond that by 0.1 %
    frames = list(record.frames(size))
    times, columns = [], []
    for group in np.array_split(np.arange(len(frames)), min(most, len(frames))):
        power = np.zeros(())
        for index in group:
            frequency, level = levels(frames[index][1], window, record.rate)
            power = power + level[frequency <= highest] ** 2
        times.append(np.mean([frames[index][0] for index in group]))
        columns.append(np.sqrt(power / group.size))
    return Spectrogram(np.array(times), frequency[frequency <= highest], np.stack(columns, axis=1))


def spectrum(
    samples: ArrayLike, *, sample_rate: float, highest: float = math.inf, span: float = 2.0
) -> Spectrum:
    """The rms spectrum up to `highest` Hz (by default half the sample rate), without its DC part.

    Frames `span` s long (or the whole record, if shorter) are averaged; tones 3/span Hz apart
    are told apart. A steady tone's peak is within 1 % of its rms value. Needs 16 samples.
    """
    record = Record.checked(samples, sample_rate)
    span = one_positive("span", span)
    record.must_last(16 / record.rate, "for a spectrum")
    result = _columns(record, span, _top(record, highest, span), 1)
    return Spectrum(result.frequency, result.rms[:, 0])


def spectrogram(
    samples: ArrayLike, *, sample_rate: float, highest: float = math.inf, span: float = 0.25
) -> Spectrogram:
    """`spectrum` against time, from frames `span` s long that overlap by half.

    A long record is averaged into 400 columns. Needs a record of at least two spans.
    """
    record = Record.checked(samples, sample_rate)
    span = one_positive("span", span)
    record.must_last(2 * span, f"for a spectrogram with frames of {span:g} s")
    return _columns(record, span, _top(record, highest, span), _MOST_COLUMNS)


def _top(record: Record, highest: float, span: float) -> float:
    """The highest frequency to report, once it is clear that a frame can show it."""
    record.must_reach(4 / span, f"for frames of {span:g} s")
    if isinstance(highest, float) and highest == math.inf:
        return record.rate / 2
    highest = one_positive("highest", highest)
    record.must_last(1 / highest, f"to show anything below {highest:g} Hz")
    if highest * span < 1:
        raise ValueError(f"span must be at least {1 / highest:.3g} s to show {highest:g} Hz")
    return highest
