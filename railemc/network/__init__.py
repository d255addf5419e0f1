"""The whole line: coupled conductors with lumped elements anywhere."""

from railemc.network._elements import CentreTap, Section, Series, Shunt, Source
from railemc.network._line import Line, Solution
from railemc.network._sweep import Probe, Sweep, sweep

__all__ = [
    "CentreTap",
    "Line",
    "Probe",
    "Section",
    "Series",
    "Shunt",
    "Solution",
    "Source",
    "Sweep",
    "sweep",
]
