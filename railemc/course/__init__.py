"""What the lessons need beside the physics."""

from railemc.course._data import data_path, load, origins, tabulated_impedance
from railemc.course._display import equation, polar, quoted, table

__all__ = [
    "data_path",
    "equation",
    "load",
    "origins",
    "polar",
    "quoted",
    "table",
    "tabulated_impedance",
]
