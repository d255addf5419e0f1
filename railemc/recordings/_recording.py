"""What a reader is given and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from railemc._checks import Real

MAX_BYTES = 2 * 2**30
"""The largest file that is read, in bytes (for xlsx, once unpacked)."""

MAX_SAMPLES = 100_000_000
"""The most samples that are read, all channels together."""


@dataclass(frozen=True, eq=False)
class Recording:
    """Channels sampled at common instants.

    Attributes:
        time: the instant of each sample, s.
        channels: each channel's samples by name, in V or A where the unit is known.
        units: each channel's unit: "V", "A", another as the file wrote it, or "" if unknown.
        notes: what was assumed or left out in reading the file.
    """

    time: Real
    channels: dict[str, Real]
    units: dict[str, str]
    notes: tuple[str, ...] = ()

    @property
    def sample_rate(self) -> float:
        """Samples per second, Hz. Raises ValueError if the rate changes within the record."""
        step, stray = even_step(self.time)
        if stray.max() > step / 2:
            elapsed = self.time - self.time[0]
            bend = np.abs(elapsed - np.linspace(0, elapsed[-1], elapsed.size)).argmax()
            raise ValueError(
                f"the sample rate changes within this record, {elapsed[bend]:.6g} s after its "
                "first sample: take a part that starts or ends there"
            )
        return 1 / step


class Channel(NamedTuple):
    """Samples as a file holds them, with their unit as written."""

    name: str
    unit: str
    samples: Real


@dataclass
class Job:
    """The options of one call to `read`, and the notes gathered on the way."""

    sample_rate: float | None
    units: Mapping[str, str]
    time_column: str | int | None
    decimal: str | None
    encoding: str | None
    sheet: str | None
    primary: bool
    notes: list[str] = field(default_factory=list)
    axes: list[str] = field(default_factory=list)
    """The names of the columns that proved to be time or sample numbers."""

    def even_time(self, count: int, stated_rate: float) -> Real:
        """Instants from zero at the caller's sample rate, or else at the file's."""
        rate = self.sample_rate or stated_rate
        if stated_rate and abs(rate / stated_rate - 1) > 1e-3:
            self.notes.append(f"The given {rate:g} Hz replaces the file's {stated_rate:g} Hz.")
        return np.arange(count) / rate


def even_step(time: Real) -> tuple[float, Real]:
    """The step of the evenly spaced instants that fit `time` best, and each one's distance."""
    count = np.arange(len(time)) - (len(time) - 1) / 2
    stray = time - time[0]
    stray -= stray.mean()
    step = float(count @ stray / (count @ count))
    count *= step
    stray -= count
    return step, np.abs(stray, out=stray)


def check_size(*, size: int = 0, samples: int = 0) -> None:
    """Refuse a file past either limit."""
    advice = "save a shorter part of the recording, or fewer channels"
    if size > MAX_BYTES:
        raise ValueError(f"too large: {size:,} bytes, and the limit is {MAX_BYTES:,}; {advice}")
    if samples > MAX_SAMPLES:
        raise ValueError(f"too large: {samples:,} samples, the limit is {MAX_SAMPLES:,}; {advice}")
