"""A track circuit described in a TOML file (lesson 11). docs/circuit-file.md gives the format."""

from railemc.circuit_file._file import CircuitFile, parse, read
from railemc.circuit_file._schema import CircuitFileError

__all__ = ["CircuitFile", "CircuitFileError", "parse", "read"]
