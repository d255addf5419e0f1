"""A sweep of 16 frequencies × 50 ballasts × 100 shunt positions, three ways.

Run `python benchmarks/shunt_sweep.py`. Each way finds the receiver current on the whole grid.

- railemc builds a `TrackCircuit`, argument checks included, and calls `shunted`. It takes its
  exponential from real functions, which are quickest on processors with AVX-512.
- NumPy folds the fixed ends into three constants and takes one complex exponential on the grid.
  It checks nothing, and fails for perfect insulation or a dead short.
- scikit-rf has the whole grid packed on its frequency axis. The ends and the shunt are built
  before the clock starts, with the receiver folded into the relay end.
"""

import time
import tracemalloc
from functools import partial

import numpy as np
import skrf

from railemc.circuit import TrackCircuit, cable, capacitor, chain, reverse, series, transformer

LENGTH, SHUNT, RECEIVER = 1.2, 0.06, 140
FREQUENCY = np.linspace(225, 975, 16)[:, None, None]
BALLAST = np.geomspace(0.5, 50, 50)[:, None]
Z = 0.045 * np.sqrt(FREQUENCY) + 0.0105j * FREQUENCY
FEED = chain(
    capacitor(capacitance=4e-6, frequency=FREQUENCY),
    cable(length=3, resistance=57.6, capacitance=1e-7, frequency=FREQUENCY),
    transformer(ratio=38),
    series(0.3),
)
RELAY = reverse(FEED)


def with_railemc(x):
    circuit = TrackCircuit(
        length=LENGTH,
        rail_impedance=Z,
        ballast=BALLAST,
        feed=FEED,
        relay=RELAY,
        receiver_impedance=RECEIVER,
    )
    return circuit.shunted(at=x, resistance=SHUNT).receiver_current


def with_numpy(x):
    gamma, wave = np.sqrt(Z / BALLAST), np.sqrt(Z * BALLAST)
    a, b, whole = FEED[..., 0, 0], FEED[..., 0, 1], np.exp(gamma * LENGTH)
    u, i = (RELAY[..., row, 0] * RECEIVER + RELAY[..., row, 1] for row in (0, 1))
    p, q = (b + a * wave) / 2, (b - a * wave) / 2
    r, s = (u + i * wave) * whole / 2, (u - i * wave) / whole / 2
    constant = 2 * (p * r - q * s) / wave + (p * r + q * s) / SHUNT
    e = np.exp(2 * gamma * x)
    return 1 / (p * s / SHUNT * e + q * r / SHUNT / e + constant)


def prepare_scikit_rf(x):
    shape = np.broadcast_shapes(Z.shape, BALLAST.shape, x.shape)
    axis = skrf.Frequency.from_f(np.arange(1, np.prod(shape) + 1), unit="Hz")

    def packed(value, tail=()):
        return np.broadcast_to(value, shape + tail).reshape(-1, *tail)

    feed, shunt, relay = (
        skrf.Network(frequency=axis, a=packed(matrix, (2, 2)), z0=1)
        for matrix in (FEED, [[1, 0], [1 / SHUNT, 1]], chain(RELAY, series(RECEIVER)))
    )
    gamma, wave, at = packed(np.sqrt(Z / BALLAST)), packed(np.sqrt(Z * BALLAST)), packed(x)

    def line(length):
        # Its S-matrix at 1 ohm, written out: several times quicker than through skrf.media.
        rho, e = (wave - 1) / (wave + 1), np.exp(-gamma * length)
        back, through = rho * (1 - e * e), (1 - rho * rho) * e
        s = np.stack([back, through, through, back], axis=-1) / (1 - (rho * e) ** 2)[:, None]
        return skrf.Network(frequency=axis, s=s.reshape(-1, 2, 2), z0=1)

    def run():
        whole = feed ** line(at) ** shunt ** line(LENGTH - at) ** relay
        (s11, s12), (s21, s22) = whole.s.transpose(1, 2, 0)
        return (2 * s21 / ((1 + s11) * (1 + s22) - s12 * s21)).reshape(shape)  # 1 / B

    return run


def best_times(calls, repeats):
    """The least CPU time of each call, in seconds.

    The calls take turns, so that all meet the same load. Each is run once before it is timed, so
    that none pays for the memory that the one before has just given back.
    """
    times = np.empty((repeats, len(calls)))
    for turn, k in np.ndindex(times.shape):
        calls[k]()
        start = time.process_time()
        calls[k]()
        times[turn, k] = time.process_time() - start
    return times.min(axis=0)


def peak_bytes(x):
    tracemalloc.start()
    with_railemc(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    x, more = np.linspace(0, LENGTH, 100), np.linspace(0, LENGTH, 1000)
    with_scikit_rf = prepare_scikit_rf(x)
    for name, other in ("NumPy", with_numpy(x)), ("scikit-rf", with_scikit_rf()):
        print(f"agreement with {name}: {abs(other / with_railemc(x) - 1).max():.0e}")

    calls = [partial(way, grid) for grid in (x, more) for way in (with_railemc, with_numpy)]
    ours, plain, larger, plain_larger, peer = best_times([*calls, with_scikit_rf], repeats=12)
    print(f"railemc {1e3 * ours:.1f} ms, NumPy {1e3 * plain:.1f} ms, scikit-rf {1e3 * peer:.0f} ms")
    print(f"scikit-rf / railemc: {peer / ours:.1f} (target: 15 or more)")
    print(f"railemc / NumPy: {ours / plain:.2f} (target: 1.5 or less)")
    memory = peak_bytes(more) / peak_bytes(x)
    print(f"ten times the points, time: {larger / ours:.1f} (target: linear, about 10)")
    print(f"  and for NumPy, which outgrows the same caches: {plain_larger / plain:.1f}")
    print(f"ten times the points, memory: {memory:.1f} (target: linear, about 10)")


if __name__ == "__main__":
    main()
