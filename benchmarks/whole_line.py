"""A train moved along 20 km of double track, against OpenDSS and ngspice on a 100 m ladder.

Run with `OMP_NUM_THREADS=1 python benchmarks/whole_line.py`. Times are CPU times. The programs
take turns, so that all meet the same load, and the figures are medians over the rounds.

Our time is everything: building the railway, Carson's integrals, and 40 x 200 points. The peers
are spared their set-up. OpenDSS keeps one circuit and has only the train moved, in the faster of
two ways. ngspice is charged only for one more point of a running AC sweep, which is less than it
could do on this study, since there the parameters change with frequency and the train moves.
"""

import os
import sys
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np

from railemc.network import (
    CrossBond,
    CrossSection,
    ImpedanceBond,
    InsulatedJoints,
    Locomotive,
    Railway,
    RelayEnd,
    Substation,
)

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "network"))
from ladder_peers import Ladder, OpenDSS, ngspice

FREQUENCIES = 50.0 * np.arange(1, 41)
TRAIN = Locomotive(current={f: 300 * 50 / f for f in FREQUENCIES})
SAMPLED = 50.0, 450.0, 2000.0


def railway(length):
    equipment = [Substation(at=0), ImpedanceBond(at=0), ImpedanceBond(at=0, track=1)]
    for k, at in enumerate(np.arange(1.5, length, 1.5)):
        for track in 0, 1:
            equipment += [
                InsulatedJoints(at=at, track=track),
                ImpedanceBond(at=at, track=track, side="left"),
                ImpedanceBond(at=at, track=track, side="right"),
                RelayEnd(name=f"{track}-{k}", at=at, track=track, impedance=1.5),
            ]
        if k % 3 == 2:
            equipment.append(CrossBond(at=at))
    return Railway(
        length=length, ballast=2, cross_section=CrossSection(tracks=2), equipment=equipment
    )


def study(length):
    positions = np.linspace(0, length, 201)[1:]
    return railway(length).run(TRAIN, positions=positions, frequency=FREQUENCIES)


def standing(length, frequency, at):
    line = railway(length)
    train = replace(TRAIN, at=at)
    return replace(line, equipment=[*line.equipment, train]).line(frequency)


def best(work, repeats=5):
    """The least CPU time, that of child processes included."""
    times = []
    for _ in range(repeats):
        start = time.process_time() + sum(os.times()[2:4])
        work()
        times.append(time.process_time() + sum(os.times()[2:4]) - start)
    return min(times)


def peak(work):
    tracemalloc.start()
    work()
    return (tracemalloc.get_traced_memory()[1], tracemalloc.stop())[0]


def opendss_times():
    """Per point: by reconnecting one train, and by switching trains laid out beforehand."""
    ladder = Ladder(standing(20, 450.0, 0.1), 450.0, 0.1)
    places = np.linspace(0.1, 20, 200)
    engine = OpenDSS(ladder)
    buses = [[engine.bus([ladder.node(at, c)]) for c in (0, 1, 4)] for at in places]
    shunt, sources = f"reactor.b{len(ladder.branches) - 1}", ("isource.s0", "isource.s1")

    def reconnect():
        for a, b, wire in buses[::4]:
            engine.dss.Commands(
                f"edit {shunt} bus1={a} bus2={b}\n"
                f"edit {sources[0]} bus1={a} bus2={wire}\nedit {sources[1]} bus1={b} bus2={wire}"
            )
            engine.solve()

    def switch():
        for k in range(0, 200, 4):
            for r, amps in (0.06, 16), (1e9, 0):
                engine.dss.Commands(
                    f"edit reactor.t{k} r={r}\n"
                    f"edit isource.a{k} amps={amps}\nedit isource.b{k} amps={amps}"
                )
                if amps:
                    engine.solve()

    reconnected = best(reconnect, 1)
    for k, (a, b, wire) in enumerate(buses):
        engine.dss.Commands(
            f"new reactor.t{k} phases=1 bus1={a} bus2={b} r=1e9 x=0\n"
            f"new isource.a{k} phases=1 bus1={a} bus2={wire} amps=0 frequency=450\n"
            f"new isource.b{k} phases=1 bus1={b} bus2={wire} amps=0 frequency=450"
        )
    return reconnected / 50, best(switch, 1) / 50


def ngspice_time():
    ladder = Ladder(standing(20, 450.0, 10), 450.0, 0.1)
    one, many = (best(lambda n=n: ngspice(ladder, ["n100.1"], n), 1) for n in (1, 4001))
    return (many - one) / 4000


def one_round():
    peers = *opendss_times(), ngspice_time()
    return best(lambda: [study(20) for _ in range(5)], 1) / (5 * 8000), *peers


def agreement(journey):
    print("\nRail potentials under the train at 10 km: the peers' relative difference from ours")
    print("      Hz  ngspice 100 m  OpenDSS 100 m  OpenDSS 25 m")
    for f in SAMPLED:
        ours = journey.rail_potentials[np.searchsorted(FREQUENCIES, f), 99]
        line, errors = standing(20, f, 10), []
        for use_spice, cell in (True, 0.1), (False, 0.1), (False, 0.025):
            ladder = Ladder(line, f, cell)
            nodes = [ladder.node(10, rail) for rail in (0, 1)]
            if use_spice:
                theirs = ngspice(ladder, nodes)
            else:
                engine = OpenDSS(ladder)
                theirs = engine.solve()[engine.where(nodes)]
            errors.append(abs(theirs / ours - 1).max())
        print(f"{f:8.0f}" + "".join(f"{error:14.1e}" for error in errors))


def main():
    study(20)  # the first call also loads libraries
    times = np.array([one_round() for _ in range(9)])
    names = "railemc", "OpenDSS, reconnecting", "OpenDSS, switching", "ngspice"
    for name, column in zip(names, times.T, strict=True):
        ratio = np.median(column / times[:, 0])
        print(f"{name:24}{1e6 * np.median(column):8.1f} µs a point, {ratio:.0f} times ours")
    low, middle, high = np.percentile(times[:, 1:].min(axis=1) / times[:, 0], [0, 50, 100])
    print(f"Faster than the fastest peer by {middle:.0f} (target: at least 20)")
    print(f"  in single rounds, by {low:.0f} to {high:.0f}")
    agreement(study(20))

    print("\nTen times the length and the elements (target: at most 15)")
    works = {
        "moving train": study,
        "one solution": lambda km: standing(km, FREQUENCIES, 10).solve(),
    }
    for name, work in works.items():
        small, large = (lambda km=km, work=work: work(km) for km in (20, 200))
        slower, bigger = best(large, 3) / best(small), peak(large) / peak(small)
        print(f"{name}: {slower:.1f} times the time, {bigger:.1f} times the memory in arrays")


if __name__ == "__main__":
    main()
