"""Find the true fundamental of one frame of a record, and fit a harmonic series to it.

The fit is by least squares, so the harmonics and the DC offset do not leak into one another
however many cycles the frame holds. It is weighted by a window, so that tones between the
harmonics, which the series does not contain, stay out of it.
"""

import math

import numpy as np
from scipy import linalg, optimize

from railemc._checks import Complex, Real
from railemc.signals._record import Record, levels, peaks

DRIFT = 0.06  # how far from nominal the fundamental is sought
_CLEAN_CYCLES = 7.5  # from here on, the window keeps a carrier out of the nearest harmonic


def _transform(values: Real, step: float, count: int) -> Complex:
    """Σ values[i] e^{-j n step i} for n = 0 … count - 1, with i counted from the middle.

    Folding the samples into a square makes this one small matrix product.
    """
    side = math.isqrt(values.size - 1) + 1
    square = np.zeros(side * side)
    square[: values.size] = values
    index = np.arange(side)
    along, down = (
        np.vander(np.exp(-1j * step * offset), count, increasing=True)
        for offset in (index - (values.size - 1) / 2, index * side)
    )
    return (down * (square.reshape(side, side) @ along.view(float)).view(complex)).sum(axis=0)


class SeriesFit:
    """Fits harmonics of about `nominal` Hz, to order `highest`, to frames of `size` samples."""

    def __init__(self, size: int, rate: float, nominal: float, highest: int) -> None:
        self.rate, self.nominal = rate, nominal
        self.bin = rate / size
        self.cycles = nominal / self.bin
        self.highest = highest + 20  # harmonics that nobody asked for would leak if left out
        # The widest window whose main lobe stops 18 Hz from a harmonic of 50 Hz.
        self.beta = min(np.pi * math.sqrt(max((0.36 * self.cycles) ** 2 - 1, 0)), 11)
        self.window = np.kaiser(size, self.beta)

    def _solve(self, frame: Real, frequency: float) -> tuple[Complex, float]:
        """c_n of Σ c_n e^{jnωt} for n = -top … top, and the weighted energy that it explains."""
        top = min(self.highest, int((self.rate - self.bin / 2) / (2 * frequency)))
        step = 2 * np.pi * frequency / self.rate
        half = _transform(frame * self.window, step, top + 1)
        projections = np.concatenate([half[:0:-1].conj(), half])
        overlaps = _transform(self.window, step, 2 * top + 1).real
        series = linalg.solve_toeplitz(overlaps, projections, check_finite=False)
        return series, np.vdot(series, projections).real

    def rms(self, frame: Real, frequency: float) -> Real:
        """The rms level of orders 0, 1, 2, … of `frequency`."""
        series = self._solve(frame, frequency)[0]
        size = np.abs(series[series.size // 2 :])
        return np.concatenate([size[:1], np.sqrt(2) * size[1:]])

    def frequency(self, frame: Real) -> float:
        """The fundamental in Hz, or NaN if no harmonic stands out of the noise."""
        if np.ptp(frame) == 0:
            return math.nan
        return self._vote(frame) if self.cycles >= _CLEAN_CYCLES else self._search(frame)

    def _tones(self, frame: Real, leakage: float) -> tuple[Real, Real]:
        """The peaks above the noise, and above `leakage` times the largest."""
        frequency, level = levels(frame, self.window, self.rate)
        level = level[frequency <= self.highest * self.nominal]
        return peaks(frequency, level, 5 * np.median(level) + leakage * level.max())

    def _vote(self, frame: Real) -> float:
        """Each peak that could be a harmonic proposes a fundamental, and all vote on each.

        The largest peak alone would not do: a 480 Hz carrier is the tenth harmonic of 48 Hz.
        """
        tone, level = self._tones(frame, self.beta / math.sinh(self.beta) / 2)
        if tone.size and DRIFT < abs(tone[level.argmax()] / self.nominal - 1) < 0.25:
            return float(tone[level.argmax()])  # another supply altogether; the caller objects
        order = np.round(tone / self.nominal)
        # Above the seventh order the carriers begin, so only a peak close to its place counts.
        reach = np.where(order <= 7, DRIFT * order, 0.15)
        voters = np.abs(tone / self.nominal - order) < reach
        if not voters.any():
            return math.nan
        tone, level, order = tone[voters], level[voters], order[voters]
        proposals = tone / order
        miss = (np.outer(proposals, order) - tone) / (0.1 * self.bin)
        return float(proposals[np.argmax(np.exp(-(miss**2)) @ (level / order))])

    def _search(self, frame: Real) -> float:
        """In a few cycles the peaks overlap: take the frequency whose series fits best."""
        frame = frame - frame.mean()
        count = math.ceil(8 * DRIFT * self.highest * self.cycles)
        grid = self.nominal * np.linspace(1 - DRIFT, 1 + DRIFT, count)
        best = int(np.argmax([self._solve(frame, trial)[1] for trial in grid]))
        frequency = optimize.minimize_scalar(
            lambda trial: -self._solve(frame, trial)[1],
            bounds=(grid[max(best - 1, 0)], grid[min(best + 1, count - 1)]),
            options={"xatol": 1e-8 * self.nominal},
        ).x
        series = self._solve(frame, frequency)[0]
        top = series.size // 2
        time = (np.arange(frame.size) - (frame.size - 1) / 2) / self.rate
        turn = np.exp(2j * np.pi * frequency * time)
        fitted = 2 * np.polyval(series[: top - 1 : -1], turn).real - series[top].real
        tone, level = self._tones(frame - fitted, 0)
        if tone.size and level.max() > 0.005 * frame.std():
            Record(frame, self.rate).must_last(
                _CLEAN_CYCLES / self.nominal,
                f"to tell harmonics of about {self.nominal:g} Hz from the tone or transient in it "
                f"(near {tone[level.argmax()]:.0f} Hz)",
            )
        return float(frequency) if self._tones(frame, 0)[0].size else math.nan
