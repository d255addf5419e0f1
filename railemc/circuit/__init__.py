"""Track circuits: the equipment at their ends, their response, and their five modes (lesson 02)."""

from railemc.circuit._track import Compensation, Response, TrackCircuit
from railemc.circuit._twoports import (
    across,
    cable,
    capacitor,
    chain,
    impedance_bond,
    reverse,
    series,
    transformer,
    two_port,
)

__all__ = [
    "Compensation",
    "Response",
    "TrackCircuit",
    "across",
    "cable",
    "capacitor",
    "chain",
    "impedance_bond",
    "reverse",
    "series",
    "transformer",
    "two_port",
]
