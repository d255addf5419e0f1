"""A figure as files: PNG, SVG and the plotted numbers."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection, QuadMesh
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure

from railemc._files import csv_text, write_atomically

_HEADER = ["panel", "series", "x_label", "y_label", "x", "y", "z"]


def _series(axes: Axes) -> Iterator[tuple[Any, Iterable[Any]]]:
    """Each thing plotted on the axes, with its points as (x, y) or (x, y, z)."""
    for line in axes.lines:
        if line.get_transform() == axes.transData:  # not a guide line across the whole panel
            yield line, np.asarray(line.get_xydata())
    for bars in axes.containers:
        if isinstance(bars, BarContainer):
            if bars.orientation == "horizontal":
                yield bars, [(bar.get_width(), bar.get_center()[1]) for bar in bars]
            else:
                yield bars, [(bar.get_center()[0], bar.get_height()) for bar in bars]
    for image in axes.images:
        values = np.asarray(image.get_array())
        if values.ndim == 2:
            left, right, bottom, top = image.get_extent()
            values = values[::-1] if image.origin == "upper" else values
            x = np.linspace(left, right, 2 * values.shape[1] + 1)[1::2]
            y = np.linspace(bottom, top, 2 * values.shape[0] + 1)[1::2]
            yield image, np.dstack([*np.meshgrid(x, y), values]).reshape(-1, 3)
    for item in axes.collections:
        if isinstance(item, QuadMesh):
            points = np.asarray(item.get_coordinates())
            values = np.ma.array(item.get_array(), dtype=float).filled(np.nan)
            if values.size != points[..., 0].size:  # the points are the corners of the cells
                points = (points[1:, 1:] + points[:-1, :-1]) / 2
            yield item, np.column_stack([points.reshape(-1, 2), values.ravel()])
        elif isinstance(item, ContourSet):
            paths = zip(item.levels, item.get_paths(), strict=False)
            yield item, [(*p, level) for level, path in paths for p in np.asarray(path.vertices)]
        elif isinstance(item, PathCollection):
            yield item, np.asarray(item.get_offsets())
        elif isinstance(item, PolyCollection | LineCollection):
            yield item, [p for path in item.get_paths() for p in np.asarray(path.vertices)]


def _rows(figure: Figure) -> Iterator[list[object]]:
    panels = [axes for axes in figure.axes if axes.axison and axes.get_label() != "<colorbar>"]
    for panel, axes in enumerate(panels, 1):
        x_label = max(
            (a.get_xlabel() for a in axes.get_shared_x_axes().get_siblings(axes)), key=len
        )
        y_label = max(
            (a.get_ylabel() for a in axes.get_shared_y_axes().get_siblings(axes)), key=len
        )
        labels = [axes.get_xlabel() or x_label, axes.get_ylabel() or y_label]
        for number, (item, points) in enumerate(_series(axes), 1):
            name = str(item.get_label() or "_")
            name = f"series {number}" if name.startswith("_") else name
            for point in points:
                numbers = [f"{value:.8g}" for value in point]
                yield [panel, name, *labels, *numbers, *[""] * (3 - len(numbers))]


def export(figure: Figure, stem: Path, *, with_data: bool) -> None:
    """Write <stem>.png and .svg, and .csv with one row for each plotted point."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(stem.with_suffix(".png"), dpi=180)
    with mpl.rc_context({"svg.hashsalt": stem.name}):  # the same bytes on every run
        figure.savefig(stem.with_suffix(".svg"), metadata={"Date": None})
    if with_data:
        write_atomically(stem.with_suffix(".csv"), csv_text(_HEADER, _rows(figure)))
