"""What every analysis of a sampled record needs: checks, overlapping frames and spectral peaks."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, signal

from railemc import _checks
from railemc._checks import Real


def one_positive(name: str, value: ArrayLike) -> float:
    """A single number above zero."""
    array = _checks.positive(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, got an array of shape {array.shape}")
    return float(array)


def band_edges(band: ArrayLike) -> tuple[float, float]:
    """The lower and upper edge of a band, Hz."""
    edges = _checks.positive("band", band)
    if edges.shape != (2,) or edges[0] >= edges[1]:
        raise ValueError(f"band must be a lower and a higher frequency, got {band!r}")
    return float(edges[0]), float(edges[1])


@dataclass(frozen=True)
class Record:
    """Evenly spaced samples, and their rate in Hz."""

    samples: Real
    rate: float

    @classmethod
    def checked(cls, samples: ArrayLike, sample_rate: ArrayLike, name: str = "samples") -> "Record":
        values = _checks.real(name, samples)
        if values.ndim != 1:
            raise ValueError(f"{name} must be one channel (a 1-D array), got shape {values.shape}")
        return cls(values, one_positive("sample_rate", sample_rate))

    @property
    def duration(self) -> float:
        return self.samples.size / self.rate

    def must_last(self, seconds: float, question: str) -> None:
        needed = math.ceil(seconds * self.rate - 1e-6)
        if self.samples.size < needed:
            raise ValueError(
                f"the record is too short {question}: it has {self.samples.size} samples "
                f"({self.duration:.3g} s) and needs at least {needed} ({seconds:.3g} s)"
            )

    def must_reach(self, frequency: float, question: str) -> None:
        if self.rate <= 2 * frequency:
            raise ValueError(
                f"the record is sampled too slowly {question}: sample_rate is {self.rate:.6g} Hz "
                f"and needs to be at least {math.floor(2 * frequency) + 1} Hz"
            )

    def thinned(self, highest: float) -> "Record":
        """Average neighbours of a record sampled far faster than `highest` Hz calls for.

        At 100 samples a cycle, averaging lowers a tone by less than 0.02 %.
        """
        group = int(self.rate / (100 * highest))
        if group < 2:
            return self
        whole = self.samples[: self.samples.size // group * group]
        return Record(whole.reshape(-1, group).mean(axis=1), self.rate / group)

    def frames(self, size: int) -> Iterator[tuple[float, Real]]:
        """Cover the record with frames that overlap by half or more: (middle in s, samples)."""
        spare = self.samples.size - size
        for start in np.linspace(0, spare, 1 + math.ceil(2 * spare / size)).round().astype(int):
            yield (start + (size - 1) / 2) / self.rate, self.samples[start : start + size]


def levels(frame: Real, window: Real, rate: float) -> tuple[Real, Real]:
    """Frequencies, four to a bin, and the rms level that a tone at each of them reads."""
    size = fft.next_fast_len(4 * frame.size, real=True)
    area = window.sum()
    lines = fft.rfft((frame - frame @ window / area) * window, size)
    return fft.rfftfreq(size, 1 / rate), np.sqrt(2) / area * np.abs(lines)


def peaks(frequency: Real, level: Real, floor: float) -> tuple[Real, Real]:
    """Frequencies and levels of the maxima above `floor`, from a parabola through ln(level)."""
    index = signal.find_peaks(level, height=floor)[0]
    left, top, right = np.log(np.maximum(level[index + np.array([[-1], [0], [1]])], 1e-300))
    shift = (right - left) / np.maximum(2 * (2 * top - left - right), 1e-12)
    return frequency[index] + shift * (frequency[1] - frequency[0]), level[index]
