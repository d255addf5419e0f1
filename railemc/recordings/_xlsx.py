"""Tables in Excel workbooks."""

import warnings
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from railemc._checks import Real
from railemc.recordings._axis import interpret
from railemc.recordings._cells import EITHER_WAY, Row
from railemc.recordings._layout import HEAD, find_layout
from railemc.recordings._recording import Channel, Job, check_size
from railemc.recordings._table import Table


def read_xlsx(path: Path, job: Job) -> tuple[Real, list[Channel]]:
    """The time axis and channels of the one worksheet that holds a table."""
    import openpyxl  # slow to import, and needed only here

    try:
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            check_size(size=sum(part.file_size for part in zipfile.ZipFile(file).infolist()))
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            sheet = _choose(book.worksheets, job)
            try:
                rows = _rows(sheet)
                head = list(islice(rows, HEAD))
                layout = find_layout(head, job)
                if layout is None:
                    raise ValueError(
                        f"no table of two or more rows of numbers starts in its first {HEAD} lines"
                    )
                table = Table(head, layout, job)
                table.add_rows(rows)
                return interpret(table, job)
            except ValueError as error:
                raise ValueError(f"sheet {sheet.title!r}: {error}") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, SyntaxError, TypeError) as error:
        raise ValueError(f"it is cut short, damaged or not an xlsx workbook ({error})") from error


def _choose(sheets: list[Any], job: Job) -> Any:
    titles = [sheet.title for sheet in sheets]
    if job.sheet is not None:
        if job.sheet not in titles:
            raise ValueError(f"sheet {job.sheet!r} is none of {titles}")
        return sheets[titles.index(job.sheet)]
    tables = [sheet for sheet in sheets if _has_table(sheet, job)] if len(sheets) > 1 else sheets
    if len(tables) > 1:
        raise ValueError(
            f"the sheets {[sheet.title for sheet in tables]} all hold tables; give sheet"
        )
    if not tables:
        raise ValueError(f"none of the sheets {titles} holds a table of numbers")
    return tables[0]


def _has_table(sheet: Any, job: Job) -> bool:
    try:
        return find_layout(list(islice(_rows(sheet), HEAD)), replace(job, notes=[])) is not None
    except ValueError:
        return True  # a faulty one


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state the sheet's size wrongly
    for line, cells in enumerate(sheet.iter_rows(values_only=True), 1):
        yield line, [_as_text(cell) for cell in cells] or ["", ""]


def _as_text(cell: object) -> str:
    text = "" if cell is None else str(cell)
    # The number 1.234 is in no doubt, as the text 1.234 is.
    return text + "0" if isinstance(cell, float) and EITHER_WAY.fullmatch(text) else text
