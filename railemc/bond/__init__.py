"""The saturating impedance bond, after Zhuravlev (lessons 07 and 08)."""

from railemc.bond._bond import Bond, ConvergenceError
from railemc.bond._circuit import OperatingPoint, operating_point, with_cores
from railemc.bond._core import Core
from railemc.bond._fit import LoopFit, fit_loop
from railemc.bond._transient import Transient, transient

__all__ = [
    "Bond",
    "ConvergenceError",
    "Core",
    "LoopFit",
    "OperatingPoint",
    "Transient",
    "fit_loop",
    "operating_point",
    "transient",
    "with_cores",
]
