"""The instrument's settings, gathered from the text above, beside and below a table."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise, takewhile

from railemc.recordings._cells import EITHER_WAY, Row, cell_at, is_label, is_value, number
from railemc.recordings._words import setting_of, unit_of

_QUANTITY = re.compile(r"([+\-−]?[.,]?\d(?:[\d.,]|[ \xa0](?=\d{3}))*(?:[eEеЕ][+-]?\d+)?) ?(\D*)")
_PAIRS = re.compile(r"[;\t]|, (?=[^,]*[:=])")


@dataclass
class Setting:
    """One labelled value: its kind (see `setting_of`), its unit, and the cells that follow it."""

    line: int
    kind: str
    unit: str
    values: list[str]
    label: str = ""

    def amount(self, base: str, default_unit: str, decimal: str | None) -> float | None:
        """The value in `base` units; None if it is no number, as in "Start: 14:03"."""
        found = _QUANTITY.fullmatch(self.values[0].strip()[:60])
        if not found:
            return None
        digits, after = found[1].rstrip(".,"), cell_at(self.values, 1)
        written = found[2].strip() or self.unit or (after if unit_of(after) else default_unit)
        unit = unit_of(written) or unit_of(written + base)
        if unit is None or unit.base != base:
            raise ValueError(
                f"line {self.line}: the {self.kind} is in {written!r}, an unknown unit; "
                "give sample_rate"
            )
        ambiguous = ValueError(
            f"line {self.line}: the {self.kind} is ambiguous, since a mark in it may be decimal or "
            "may separate thousands or cells; give sample_rate"
        )
        if self.values[0].isdigit() and after[:1].isdigit() and after != digits:
            raise ambiguous
        try:
            # 10,000 among decimal points is ten thousand, but 10.000 may always be ten.
            return number(digits, decimal or ".", certain=decimal == ".") * unit.factor
        except ValueError:
            if EITHER_WAY.fullmatch(digits):
                raise ambiguous from None
            return None


def names_settings(cells: list[str]) -> bool:
    """Whether a row has labels whose values stand under them, as Rigol's Start, Increment."""
    kinds = [(setting_of(cell) or ("",))[0] for cell in cells if cell.strip()]
    timing = [kind in ("interval", "rate", "start", "count") for kind in kinds]
    return any(timing[-1:]) or sum(timing) > 1


def gather(rows: list[Row]) -> list[Setting]:
    """Every setting in these rows: "label,value", "label: value", or one over the other."""
    settings = []
    for (line, cells), (_, below) in pairwise([*rows, (0, [])]):
        for column, cell in enumerate(cells):
            if is_label(cell) and not is_value(cell_at(cells, column + 1)):
                under, found = cell_at(below, column), setting_of(cell)
                if found and is_value(under) and names_settings(cells):
                    settings.append(Setting(line, *found, [under]))
        # A comma may part a label from its unit ("Шаг, мс") or be the value's decimal mark.
        parts: list[str] = []
        for cell in cells:
            for piece in _PAIRS.split(cell[:200]):
                pair = re.split(r"(?<=\D)[:=]|=|(?<=[^\d\s]),(?=[-+\d])", piece, maxsplit=1)
                if len(pair) == 1 and (bare := re.fullmatch(r"(\D+?) +([-+]?\d.*)", piece)):
                    pair = list(bare.groups()) if setting_of(bare[1]) else pair
                parts += [part.strip() for part in pair if part.strip()]
        for place, part in enumerate(parts[:-1]):
            if is_label(part) and (found := setting_of(part)):
                kind, unit = found
                rest = takewhile(lambda text: not setting_of(text), parts[place + 2 :])
                values = [parts[place + 1], *rest]
                if len(values) > 1 and "unit" not in kind and unit_of(values[0]):
                    unit, values = values[0], values[1:]
                settings.append(Setting(line, kind, unit, values, part))
    return settings


def words(settings: list[Setting], kind: str) -> list[str]:
    """The cells that follow the first setting of this kind."""
    return next((setting.values for setting in settings if setting.kind == kind), [])


def stated_step(settings: list[Setting], decimal: str | None) -> tuple[float, int] | None:
    """The time between samples, s, that the settings state, and the line that states it."""
    time_unit = cell_at(words(settings, "time unit"), 0) or "s"
    stated = []
    for setting in settings:
        if setting.kind == "interval":
            step = setting.amount("s", time_unit, decimal)
        elif setting.kind == "rate":
            rate = setting.amount("Hz", "Hz", decimal)
            step = 1 / rate if rate else rate
        else:
            continue
        if step is not None:
            if not 0 < step < math.inf:
                raise ValueError(
                    f"line {setting.line}: the {setting.kind} must be above zero; give sample_rate"
                )
            stated.append((setting.kind == "interval", step, setting.line))
    if not stated:
        return None
    _, step, line = min(stated)  # a rate is usually exact where an interval is rounded
    for _, other, other_line in stated:
        if abs(other / step - 1) > 0.02:
            raise ValueError(
                f"line {line} gives {step:g} s between samples but line {other_line} gives "
                f"{other:g} s; give sample_rate"
            )
    return step, line
