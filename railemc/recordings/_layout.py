"""Find the table in a file's first rows: where it starts, its columns, their names and units."""

import re
from collections import Counter
from dataclasses import dataclass

from railemc.recordings._cells import Row, cell_at, decimal_marks, is_clock, is_label, is_value
from railemc.recordings._header import Places, find_header, lists_settings, name_and_unit
from railemc.recordings._recording import Job
from railemc.recordings._words import setting_of, split_unit

HEAD = 1000
"""How many rows are searched for the start of the table."""


@dataclass
class Column:
    """A column of numbers. `place` counts cells from zero; `unit` is as written."""

    place: int
    name: str
    unit: str
    clock: bool
    decimal: str = "."

    def __str__(self) -> str:
        return f"column {self.place + 1}" + (f" ({self.name[:40]})" if self.name else "")


@dataclass
class Layout:
    """`start` indexes the first row of samples; `titles` is the row of column names, if any."""

    start: int
    columns: list[Column]
    titles: list[str]
    label: str
    decimal: str | None


def find_layout(head: list[Row], job: Job, *, commas_likely: bool = False) -> Layout | None:
    """The layout of the table that begins in these rows, or None if none does."""
    filled = [(index, cells) for index, (_, cells) in enumerate(head) if "".join(cells).strip()]
    values = [[place for place, cell in enumerate(row) if is_value(cell)] for _, row in filled]
    # Rows of samples are all alike, whereas each setting has a label of its own.
    shapes = [
        (tuple(places), label_before(cells, places[0]))
        for (_, cells), places in zip(filled, values, strict=True)
        if places
    ]
    alike, same_places = Counter(shapes), Counter(places for places, _ in shapes)
    if not shapes or max(same_places.values()) < 2:
        return None
    places, label = max(alike, key=lambda shape: (alike[shape], same_places[shape[0]]))
    if alike[places, label] < 2 and len(places) < 2:
        return None  # a list of settings

    def holds_samples(row: int) -> bool:
        cells = filled[row][1]
        under_settings = row > 0 and lists_settings(filled[row - 1][1], places)
        complete = set(places) <= set(values[row])
        return complete and not under_settings and not is_setting(cells, places[0], label)

    first = next(filter(holds_samples, range(len(filled))), None)
    if first is None:
        return None
    above = [head[index] for index, _ in filled[:first]]
    if above and job.decimal != ".":
        _check_width(above[-1], head[filled[first][0]], places)
    titles, units = find_header(above, places)
    numbering = [cell_at(filled[first][1], place) for place in places]
    if titles and len(places) > 2 and numbering == [str(n + 1) for n in range(len(places))]:
        below = [cell_at(cells, places[0]) for _, cells in filled[first + 1 : first + 2]]
        if below and below != ["2"] and decimal_marks(filled[first + 1][1]):
            job.notes.append(f"Line {head[filled[first][0]][0]} numbers the columns: left out.")
            first += 1
    body = [cells for _, cells in filled[first:]]
    places = (*places, *_patchy_columns(body, places, titles, job))
    columns = [
        Column(place, *name_and_unit(titles, units, place), is_clock(cell_at(body[0], place)))
        for place in sorted(places)
    ]
    decimal = _choose_decimals(columns, body, job, commas_likely)
    return Layout(filled[first][0], columns, titles, label, decimal)


def label_before(cells: list[str], place: int) -> str:
    """The letters of the text to the left of a row's first value."""
    return re.sub(r"[\W\d]", "", "".join(cells[:place]))


def is_setting(cells: list[str], first_place: int, usual_label: str) -> bool:
    """Whether a row reads "label, value" where a row of samples would have no such label."""
    key = cell_at(cells, first_place - 1)
    if not key or "".join(cells[: first_place - 1]).strip() or not is_label(key):
        return False
    return setting_of(key) is not None or not (usual_label or re.search(r"\d", key))


def _check_width(above: Row, first: Row, places: Places) -> None:
    """Refuse whole numbers that outnumber their titles, as 0,5,1,25 does under "t,U"."""
    titles = [cell for cell in above[1] if cell.strip()]
    whole = all(re.fullmatch(r"[+-]?\d+([eE].*)?", cell_at(first[1], place)) for place in places)
    named = all(is_label(title) and not setting_of(title) for title in titles)
    spare = not "".join(above[1][places[-1] :]).strip()
    if whole and named and spare and 2 <= len(titles) < len(places) <= 2 * len(titles):
        raise ValueError(
            f"line {first[0]} has more numbers than line {above[0]} has names: if decimal commas "
            'stand among separating commas, save it with semicolons; if not, give decimal="."'
        )


def _patchy_columns(
    body: list[list[str]], places: Places, titles: list[str], job: Job
) -> list[int]:
    """Named columns that are mostly empty. They are channels with gaps, not remarks."""
    patchy = []
    for place, title in enumerate(titles):
        if place in places or not is_label(title) or setting_of(title):
            continue
        if "=" in title or not all(map(str.strip, titles[min(place, places[-1]) + 1 : place])):
            continue  # a block of its own, beside the table
        count = sum(is_value(cell_at(cells, place)) for cells in body)
        if count > 2 or (count and split_unit(title)[1]):
            patchy.append(place)
        else:
            job.notes.append(f"Column {place + 1} ({title.strip()}) holds no samples: left out.")
    return patchy


def _choose_decimals(
    columns: list[Column], body: list[list[str]], job: Job, commas_likely: bool
) -> str | None:
    """Give each column its decimal mark, and return the file's if it shows just one."""
    shown = [decimal_marks(cell_at(cells, column.place) for cells in body) for column in columns]
    in_file = set().union(*shown)
    if (
        not in_file
        and commas_likely
        and any("," in cell_at(row, columns[-1].place) for row in body)
    ):
        in_file = {","}
    common = job.decimal or (in_file.pop() if len(in_file) == 1 else None)
    for column, marks in zip(columns, shown, strict=True):
        column.decimal = job.decimal or (marks.pop() if len(marks) == 1 else common or ".")
    return common
