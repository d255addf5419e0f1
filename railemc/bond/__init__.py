"""The saturating impedance bond, after Zhuravlev (2016)."""

from railemc.bond._bond import Bond, ConvergenceError
from railemc.bond._core import Core

__all__ = ["Bond", "ConvergenceError", "Core"]
