"""One case of a `Line` as a ladder of Π-cells, for OpenDSS and ngspice.

The tests and benchmarks/whole_line.py share it. A node is a name, and None is the earth.
"""

import re
import subprocess
from collections import defaultdict
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from railemc.network import CentreTap, Series, Shunt, Source

SHORT = 1e-7  # ohm: neither peer takes zero


class Ladder:
    """`branches` are (from nodes, to nodes, impedance matrix); `sources` are (to, from, A)."""

    def __init__(self, line, frequency, cell):
        self.frequency, self.cell, self.branches, self.sources = frequency, cell, [], []
        self.split = {(self.step(e.at), e.conductor) for e in line.elements if type(e) is Series}
        conductors, leaks = range(len(line.names)), defaultdict(complex)
        for k in range(self.step(line.length)):
            z, y = line.z, line.y
            for s in line.sections:
                if s.start < (k + 0.5) * cell < s.end:
                    z, y = (z if s.z is None else s.z), (y if s.y is None else s.y)
            starts = [self.node(k * cell, c, "right") for c in conductors]
            ends = [self.node((k + 1) * cell, c) for c in conductors]
            self.branches.append((starts, ends, z * cell))
            for nodes in starts, ends:
                for pair, admittance in _pairs(nodes, y * cell / 2):
                    leaks[pair] += admittance
        self.leaks = {pair: admittance for pair, admittance in leaks.items() if admittance != 0}
        for previous, element in zip([None, *line.elements], line.elements, strict=False):
            self.add(element, previous)

    def step(self, at):
        assert abs(at / self.cell - round(at / self.cell)) < 1e-6, "not on a node of the ladder"
        return round(at / self.cell)

    def node(self, at, terminal, side="left"):
        if terminal is None:
            return None
        k = self.step(at)
        if isinstance(terminal, str):
            return f"t{k}{re.sub('[^a-z0-9]', '', terminal)}.1"
        return (
            f"{'r' if side == 'right' and (k, terminal) in self.split else 'n'}{k}.{terminal + 1}"
        )

    def add(self, e, previous):
        if isinstance(e, Series):
            a, b = (self.node(e.at, e.conductor, side) for side in ("left", "right"))
        else:
            a, b = self.node(e.at, e.a, e.side), self.node(e.at, e.b, e.side)
        if isinstance(e, Source):
            self.sources.append((a, b, complex(e.current)))
        elif isinstance(e, CentreTap):  # with the shunt listed before it: two coupled half windings
            assert isinstance(previous, Shunt) and self.branches.pop()[:2] == ([a], [b])
            coupled = e.impedance + previous.impedance / 4 * np.array([[1, -1], [-1, 1]])
            self.branches.append(([a, b], [self.node(e.at, e.centre, e.side)] * 2, coupled))
        elif np.isfinite(e.impedance):
            impedance = complex(e.impedance) or SHORT
            self.branches.append(([a], [b], np.array([[impedance]])))
            if isinstance(e, Shunt) and e.emf != 0:
                self.sources.append((a, b, e.emf / impedance))


def _pairs(nodes, admittance):
    """The two-terminal admittances that make up a symmetric nodal matrix."""
    for i, node in enumerate(nodes):
        total = admittance[i].sum()
        yield (node, None), total * (abs(total) > 1e-13 * abs(admittance[i]).sum())
    for i, j in combinations(range(len(nodes)), 2):
        yield (nodes[i], nodes[j]), -admittance[i, j]


class OpenDSS:
    """The ladder in a private OpenDSS engine, as reactors with full impedance matrices."""

    def __init__(self, ladder):
        import opendssdirect

        self.dss = opendssdirect.NewContext()
        self.dss.Basic.AllowChangeDir(False)
        # OpenDSS wants the nodes of one terminal on one bus, so each point of the line is a bus.
        self.numbers = defaultdict(dict)
        f = ladder.frequency
        commands = [f"set DefaultBaseFrequency={f}", f"new circuit.line bus1=idle frequency={f}"]
        for k, (starts, ends, z) in enumerate([*ladder.branches, *self._leaks(ladder)]):
            r, x = (
                "|".join(" ".join(map(repr, row)) for row in m.tolist()) for m in (z.real, z.imag)
            )
            commands.append(
                f"new reactor.b{k} phases={len(z)} bus1={self.bus(starts)} "
                f"bus2={self.bus(ends, starts)} rmatrix=[{r}] xmatrix=[{x}]"
            )
        for k, (a, b, current) in enumerate(ladder.sources):
            commands.append(
                f"new isource.s{k} phases=1 bus1={self.bus([a])} bus2={self.bus([b], [a])} "
                f"amps={abs(current)} angle={np.angle(current, deg=True)} frequency={f}"
            )
        self.dss.Commands("\n".join(commands))

    @staticmethod
    def _leaks(ladder):
        by_bus = defaultdict(dict)
        for (a, b), admittance in ladder.leaks.items():
            by_bus[_point(a)][a, b] = admittance
        for pairs in by_bus.values():
            nodes = sorted({node for pair in pairs for node in pair} - {None})
            y = np.zeros((len(nodes), len(nodes)), complex)
            for (a, b), admittance in pairs.items():
                ends = np.array([(node == a) - (node == b) for node in nodes])
                y += admittance * np.outer(ends, ends)
            yield nodes, [None] * len(nodes), np.linalg.inv(y)

    def bus(self, nodes, near=()):
        point = _point(next(node for node in [*nodes, *near] if node))
        known = self.numbers[point]
        numbers = [known.setdefault(node, len(known) + 1) if node else 0 for node in nodes]
        return ".".join(map(str, [point, *numbers]))

    def solve(self):
        self.dss.Solution.SolveDirect()
        return np.array(self.dss.Circuit.AllBusVolts()).view(complex)

    def where(self, nodes):
        """The places of these nodes in what `solve` returns."""
        order = {name: k for k, name in enumerate(self.dss.Circuit.AllNodeNames())}
        return [order[self.bus([node])] for node in nodes]


def _point(node):
    return "p" + re.search(r"\d+", node)[0]


def ngspice(ladder, nodes, points=1):
    """The voltages of these nodes. More `points` repeat the solution at nearby frequencies.

    SPICE has no mutual resistance, so each coupled branch becomes the resistors and capacitors,
    some negative, that have its admittance matrix. This also gives the fewest unknowns.
    """
    admittances = defaultdict(complex, ladder.leaks)
    for starts, ends, z in ladder.branches:
        y = np.linalg.inv(z)
        for (a, b), admittance in _pairs(starts + ends, np.block([[y, -y], [-y, y]])):
            if a != b:
                admittances[tuple(sorted((a, b), key=str))] += admittance

    def name(node):
        return node.replace(".", "_") if node else "0"

    f, cards = ladder.frequency, ["ladder", ".option noopac"]
    for k, ((a, b), y) in enumerate(admittances.items()):
        if y.real:
            cards.append(f"R{k} {name(a)} {name(b)} {1 / y.real:.17g}")
        if y.imag:
            cards.append(f"C{k} {name(a)} {name(b)} {y.imag / (2 * np.pi * f):.17g}")
    for k, (a, b, i) in enumerate(ladder.sources):
        cards.append(f"I{k} {name(b)} {name(a)} dc 0 ac {abs(i):.17g} {np.angle(i, True):.17g}")
    wanted = " ".join(f"v({name(node)})" for node in nodes)
    sweep = f"ac lin {points} {f} {f + 0.01 * (points - 1)}"
    cards += [".control", "set numdgt=15", f"save {wanted}", sweep, f"wrdata out.txt {wanted}"]
    with TemporaryDirectory() as folder:
        Path(folder, "ladder.cir").write_text("\n".join([*cards, "quit", ".endc", ".end", ""]))
        subprocess.run(
            ["ngspice", "-n", "ladder.cir"],
            cwd=folder,
            check=True,
            capture_output=True,
            stdin=subprocess.DEVNULL,
        )
        first = np.loadtxt(Path(folder, "out.txt"), ndmin=2)[0]
    return first[1::3] + 1j * first[2::3]
