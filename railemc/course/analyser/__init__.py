"""Lesson 12's analyser: every question of the course, put to one recording."""

from railemc.course.analyser._panel import panel
from railemc.course.analyser._report import Report, analyse
from railemc.course.analyser._tables import Table

__all__ = ["Report", "Table", "analyse", "panel"]
