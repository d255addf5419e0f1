"""A Monte Carlo study of 10,000 saturating track circuits: one call against a loop over cases.

Run `python benchmarks/bond_monte_carlo.py`. Each case is a 500 m track with its own Weibull
joints, traction current and ballast, solved self-consistently. The loop is timed on the first
`--looped` cases and scaled to all of them. Times are process times.
"""

import argparse
import time
from dataclasses import replace

import numpy as np

from railemc.asymmetry import current_asymmetry
from railemc.bond import Bond, Core, operating_point
from railemc.circuit import TrackCircuit, chain, impedance_bond, reverse, series
from railemc.course import load, tabulated_impedance

CASES, TARGET = 10_000, 20

DATA = load("bond")
BOND = Bond(core=Core(**DATA["core"]), **DATA["winding"])
PATH, WINDINGS = DATA["return_path"], DATA["transformer"]
CORELESS = impedance_bond(
    ratio=WINDINGS["ratio"], winding_impedance=WINDINGS["resistance"], magnetising_impedance=np.inf
)
CIRCUIT = TrackCircuit(
    length=0.5,
    rail_impedance=tabulated_impedance(25),
    ballast=1,
    feed=chain(series(2.4), CORELESS),
    relay=reverse(CORELESS),
    receiver_impedance=5,
)


def receiver_current(joints, traction, ballast):
    """The whole chain, for one case or many. `joints` ends in the axes (rail, joint)."""
    common = PATH["rails"] * CIRCUIT.length / 2 + WINDINGS["resistance"]
    paths = common + joints.sum(axis=-1) + 2 * np.array([PATH["short_lead"], PATH["long_lead"]])
    bias = current_asymmetry(z1=paths[..., 0], z2=paths[..., 1], zm=0).real * traction / 2
    return operating_point(
        replace(CIRCUIT, ballast=ballast),
        bond=BOND,
        frequency=25,
        source_voltage=3,
        feed_bias=bias,
        relay_bias=bias,
    ).receiver_current


def timed(call):
    start = time.process_time()
    result = call()
    return time.process_time() - start, result


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--looped", type=int, default=200, help="cases to solve one by one")
    looped = parser.parse_args().looped
    if not 1 <= looped <= CASES:
        parser.error(f"--looped must be from 1 to {CASES}")

    rng = np.random.default_rng(8)
    joints = 420e-6 * rng.weibull(1.9, (CASES, 2, 18))
    traction, ballast = rng.uniform(0, 300, CASES), rng.uniform(1, 50, CASES)
    cases = list(zip(joints[:looped], traction[:looped], ballast[:looped], strict=True))

    runs = [timed(lambda: receiver_current(joints, traction, ballast)) for _ in range(3)]
    at_once, together = min(runs, key=lambda run: run[0])
    in_loop, apart = timed(lambda: [receiver_current(*case) for case in cases])
    in_loop *= CASES / looped

    print(f"{CASES} cases in one call: {at_once:.2f} s")
    print(f"The same in a loop:      {in_loop:.1f} s (timed on {looped})")
    print(f"Largest relative difference: {abs(together[:looped] / apart - 1).max():.0e}")
    print(f"Speed-up: {in_loop / at_once:.0f} (target: at least {TARGET})")


if __name__ == "__main__":
    main()
