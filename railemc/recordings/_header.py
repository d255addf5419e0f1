"""The names and units of a table's columns, from the rows above its samples."""

import re

from railemc.recordings._cells import MISSING, Row, cell_at, is_label, is_value
from railemc.recordings._words import INDEX, TIME, plain, setting_of, split_unit, unit_of

Places = tuple[int, ...]
"""The cells, counted from zero, that hold samples in each row."""


def find_header(above: list[Row], places: Places) -> tuple[list[str], list[str]]:
    """The row of names and the row of units; either may be empty."""
    found = _header_rows(above, places)
    if len(found) < 2:
        return (found[0] if found else []), []
    lower, upper = found
    if _is_units(upper, places):
        return lower, upper
    counter = len(places) > 1 and INDEX.fullmatch(plain(cell_at(upper, places[0])))
    if _is_units(lower, places) or (counter and _is_units(lower, places[1:])):
        return upper, lower
    # A group's title, as "Current (mA)" over "Rail 1" and "Rail 2", lends them its unit.
    names, units, unit = [], [], ""
    for place in range(max(len(lower), len(upper))):
        name, group = cell_at(lower, place), cell_at(upper, place)
        own = split_unit(group)[1]
        if group:
            unit = own if place > places[0] or len(places) == 1 else ""
        names.append(name or group)
        if split_unit(name)[1]:
            units.append("")
        elif TIME.fullmatch(plain(name)):
            units.append(own if (known := unit_of(own)) and known.base == "s" else "")
        else:
            units.append(unit)
    return names, units


def name_and_unit(titles: list[str], units: list[str], place: int) -> tuple[str, str]:
    """One column's name, and its unit as written."""
    title = cell_at(titles, place)
    if place == 0 and title != "#":
        title = title.lstrip("#% ")
    name, unit = split_unit(title)
    under = cell_at(units, place).strip("()[]-– ")
    if plain(under) in ("sequence", "value"):
        under = ""
    in_name, in_row = unit_of(unit), unit_of(under)
    if in_name and in_row and in_name.base != in_row.base:
        name = title  # as in "Phase (A)" over "kV"
    elif in_name and in_row and in_name != in_row:
        raise ValueError(f"column {place + 1} is headed both {unit!r} and {under!r}: delete one")
    unit = under if in_row or not in_name else unit
    header = "".join(titles + units)
    if header.isupper() and re.search(r"[^\W\d]{3}", header) and re.fullmatch("[MМ][VВAА]", unit):
        unit = unit[0].lower() + unit[1]  # a header all in capitals cannot write "m"
    return name, unit


def lists_settings(cells: list[str], places: Places) -> bool:
    """Whether the numbers under this row are settings, as under "Sample rate, Points"."""
    found = [setting_of(cell_at(cells, place)) for place in places]
    return all(found) and any(item and item[0] in ("rate", "interval") for item in found)


def _header_rows(above: list[Row], places: Places) -> list[list[str]]:
    """Up to two rows of titles, the lower first, passing over any settings among them."""
    found: list[list[str]] = []
    stranger = None
    for row in reversed(range(len(above))):
        line, cells = above[row][0], _rejoined(above[row][1], places)
        mine = [cell_at(cells, place) for place in places]
        key_place, key = next((at, text.strip()) for at, text in enumerate(cells) if text.strip())
        beside = key_place < places[0] - 1  # settings to the left say nothing of the titles
        kind = "" if beside else (setting_of(re.split("[:=]", key)[0]) or ("",))[0]
        numeric = any(is_value(text) or MISSING.fullmatch(text) for text in mine)
        if kind in ("time unit", "own unit") and not numeric:
            continue
        if kind and re.search(r"[:=\s]\d", key) and key_place == places[0]:
            continue
        if kind in ("unit", "name") and key_place <= min(places[0], places[-1] - 1) and not numeric:
            if (kind == "name" or not found) and mine[-1]:
                found.append([""] * (key_place + 1) + cells[key_place + 1 :])
        elif _names_axis(mine[0]) and not (kind and numeric):
            if not numeric or not found or _is_units(found[0], places):
                found.append(cells)
        elif numeric and (found or (row and lists_settings(above[row - 1][1], places))):
            break
        elif numeric and not kind:
            if beside or not is_label(key) or re.search(r"\d[.,]\d|\d$", key):
                bad = next((text for text in mine if not is_value(text)), "")
                raise ValueError(
                    f"line {line}: {repr(bad[:40]) if bad else 'an empty cell'} stands where a "
                    "number should: the record has a gap"
                )
            stranger = stranger or (line, key)
        elif (
            numeric
            or (kind and (places[0] < 2 or not mine[-1]))
            or (len(places) == 1 and re.search(r"[:=] ?\S", mine[0]))
        ):
            continue
        elif (mine[-1] and mine.count("") <= 1) or any(split_unit(text)[1] for text in mine[1:]):
            found.append(cells)
        elif found:
            break
        if len(found) == 2:
            break
    if stranger and found and _names_axis(cell_at(found[0], places[0])):
        raise ValueError(f"line {stranger[0]}: {stranger[1][:40]!r} stands where a number should")
    return found


def _rejoined(cells: list[str], places: Places) -> list[str]:
    """Titles such as "I, mA" put together again, where their comma was taken for a separator."""
    joined: list[str] = []
    for cell in cells:
        if joined and is_label(joined[-1]) and unit_of(cell) and not split_unit(joined[-1])[1]:
            joined[-1] = f"{joined[-1].rstrip(',')}, {cell.strip()}"
        else:
            joined.append(cell)
    fits = cell_at(joined, places[-1]) and not "".join(joined[places[-1] + 1 :]).strip()
    return joined if fits and not setting_of(cell_at(cells, 0)) else cells


def _names_axis(title: str) -> bool:
    if is_value(title) or MISSING.fullmatch(title):
        return False
    name, unit = split_unit(title.lstrip("#% ") or title)
    return bool(TIME.fullmatch(plain(name)) or INDEX.fullmatch(plain(name)) or unit_of(unit))


def _is_units(cells: list[str], places: Places) -> bool:
    written = [cell_at(cells, place) for place in places]
    others = [text for text in written if not unit_of(text)]
    return len(others) < len(written) and all(
        (len(text) <= 6 or text[0] in "([" or plain(text) in ("sequence", "degrees"))
        and not TIME.fullmatch(plain(text))
        and not split_unit(text)[1]
        for text in others
    )
