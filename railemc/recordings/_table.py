"""Collect the rows of a table, from a text file or a worksheet, into columns of numbers."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable
from functools import partial

import numpy as np

from railemc._checks import Real
from railemc.recordings._cells import Row, cell_at, clock, is_label, is_value, number
from railemc.recordings._layout import HEAD, Layout, is_setting
from railemc.recordings._recording import Job, check_size

_OVERLOAD = 9e37  # instruments write 9.9e37 for a reading beyond their range


class Table:
    """The samples read so far, the line each came from, and the text around them."""

    def __init__(self, head: list[Row], layout: Layout, job: Job) -> None:
        self.layout = layout
        self.count = 0
        self.hole: int | None = None
        """The first line between samples that may stand for a missing one."""
        self.text = head[: layout.start]
        """The rows, or parts of rows, that are not samples."""
        self._places = [column.place for column in layout.columns]
        self._parsers = [
            clock
            if column.clock
            else partial(number, decimal=column.decimal, certain=job.decimal is not None)
            for column in layout.columns
        ]
        self._values = array("d")
        self._jumps = array("q"), array("q")  # samples at which the line number jumps, and to what
        self._next_line = -1
        self._blank: int | None = None
        self.footer: Row | None = None
        """The first row of the text below the table."""
        self.add_rows(head[layout.start :])

    @property
    def ended(self) -> bool:
        """Whether the last row seen was something other than samples."""
        return self.footer is not None or self._blank is not None

    def line_of(self, sample: int) -> int:
        """The line of the file that holds this sample."""
        samples, lines = self._jumps
        jump = bisect_right(samples, sample) - 1
        return lines[jump] + int(sample) - samples[jump]

    def add_block(self, line: int, block: Real) -> None:
        """Add rows that are already numbers and stand on consecutive lines."""
        self._values.frombytes(block.tobytes())
        self._advance(line, len(block))

    def add_rows(self, rows: Iterable[Row]) -> None:
        """Add rows of cells: samples, empty rows, or the text below the table."""
        first, beyond = self._places[0], self._places[-1] + 1
        unnamed = not cell_at(self.layout.titles, beyond)
        pairs = list(zip(self._parsers, self._places, strict=True))
        for line, cells in rows:
            try:
                values = [parse(cells[place]) for parse, place in pairs]
            except (ValueError, IndexError):
                self._add_text(line, cells)
                continue
            if first and is_setting(cells, first, self.layout.label):
                self._add_text(line, cells)
                continue
            if self.footer:
                if self.text[-1][0] == line - 1 and self.footer[0] > self._next_line:
                    self._add_values_of_footer(line, cells)
                    continue
                self._refuse(*self.footer)
            if unnamed and len(cells) > beyond and is_value(cells[beyond]):
                raise ValueError(
                    f"line {line} has more numbers than the table has columns: two rows have run "
                    "together, or a decimal comma stands unquoted among separating commas"
                )
            if self.count < HEAD and len(cells) > len(values):
                beside = ["" if at in self._places else cell for at, cell in enumerate(cells)]
                self.text.append((line, beside))
            self.hole, self._blank = self.hole or self._blank, None
            self._values.extend(values)
            self._advance(line, 1)

    def columns(self) -> list[Real]:
        """The samples of each column."""
        values = np.frombuffer(self._values).reshape(self.count, -1)
        good = (values < _OVERLOAD) & (values > -_OVERLOAD)
        if not good.all():
            sample, column = divmod(int(good.argmin()), len(self._places))
            raise ValueError(
                f"line {self.line_of(sample)}, {self.layout.columns[column]}: "
                f"{values[sample, column]:g} marks an overload or a gap, not a reading"
            )
        return list(values.T)

    def _advance(self, line: int, rows: int) -> None:
        if line != self._next_line:
            self._jumps[0].append(self.count)
            self._jumps[1].append(line)
        self._next_line = line + rows
        self.count += rows
        check_size(samples=self.count * max(1, len(self._places) - 1))

    def _add_values_of_footer(self, line: int, cells: list[str]) -> None:
        """Take one row of numbers under a row of labels, set apart from the table, as settings."""
        assert self.footer is not None
        if not all(is_label(cell_at(self.text[-1][1], place)) for place in self._places):
            self._refuse(*self.footer)
        self.text.append((line, cells))

    def _add_text(self, line: int, cells: list[str]) -> None:
        if not "".join(cells).strip():
            if len(cells) > 1 or len(self._places) == 1:
                self._blank = self._blank or line
            return
        mine = [cell_at(cells, place) for place in self._places]
        labelled = is_label(mine[0]) or is_setting(cells, self._places[0], self.layout.label)
        remark = cells[0].lstrip().startswith(("# ", "//", "%", "--", "==", "**", "```"))
        if not self.footer and not labelled and not remark and any(mine):
            self._refuse(line, cells)
        if len(self.text) < 4 * HEAD:
            self.text.append((line, cells))
        if remark and not self.footer:
            self._blank = self._blank or line
        else:
            self.footer = self.footer or (line, cells)

    def _refuse(self, line: int, cells: list[str]) -> None:
        for parse, column in zip(self._parsers, self.layout.columns, strict=True):
            try:
                parse(cell_at(cells, column.place))
            except ValueError as error:
                raise ValueError(f"line {line}, {column}: {error}") from None
        raise ValueError(f"line {line}: {cells[0][:40]!r} interrupts the samples")
