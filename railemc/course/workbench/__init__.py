"""The workbench of lesson 11: a form for a circuit file, and a report on the circuit."""

from railemc.course.workbench._draft import example
from railemc.course.workbench._form import Form
from railemc.course.workbench._report import Report

__all__ = ["Form", "Report", "example"]
