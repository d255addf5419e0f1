"""Turn a table's columns into a time axis and channels, refusing gaps and contradictions."""

import re
from dataclasses import replace

import numpy as np

from railemc._checks import Real
from railemc.recordings._cells import cell_at
from railemc.recordings._layout import HEAD, Column
from railemc.recordings._recording import Channel, Job, even_step
from railemc.recordings._settings import Setting, gather, stated_step, words
from railemc.recordings._table import Table
from railemc.recordings._words import INDEX, TIME, plain, unit_of


def interpret(table: Table, job: Job) -> tuple[Real, list[Channel]]:
    """The time axis, s, and the channels of a table that has been read to its end."""
    columns, values = table.layout.columns, table.columns()
    if table.count < 2:
        raise ValueError("it holds fewer than two rows of samples")
    if table.footer:
        line, cells = table.footer
        text = " ".join(cells).strip()[:40]
        job.notes.append(f"From line {line} ({text!r}) on, the text is not read as samples.")
    settings = gather(table.text)
    _check_count(table, settings, job)
    fault = None
    try:
        stated = stated_step(settings, table.layout.decimal)
    except ValueError as error:
        stated, fault = None, error
    roles = _roles(columns, values, stated[0] if stated else None, job)
    times = [at for at, role in enumerate(roles) if role == "time"]
    indices = [at for at, role in enumerate(roles) if role == "index"]
    job.axes = [columns[at].name for at, role in enumerate(roles) if role != "channel"]
    for at in indices:
        _check_index(values[at], table)
    if fault and not times and not job.sample_rate:
        raise fault

    if times:
        time = _from_columns(
            [(columns[at], values[at]) for at in times], table, settings, stated, job
        )
    elif not stated and not job.sample_rate:
        raise ValueError(
            f"the samples from line {table.line_of(0)} on have no time column, and no sample "
            "interval or rate is stated; give sample_rate, or time_column if one column is the time"
        )
    elif table.hole and not indices:
        raise ValueError(
            f"line {table.hole} holds no samples, and with no time column it may be a gap; "
            "delete it if it is not"
        )
    else:
        time = job.even_time(table.count, 1 / stated[0] if stated else 0)
        start = next((item for item in settings if item.kind == "start"), None)
        if start and stated and not job.sample_rate:
            time_unit = cell_at(words(settings, "time unit"), 0) or "s"
            origin = start.amount("s", time_unit, table.layout.decimal)
            if origin is not None:
                time += origin + (values[indices[0]][0] * stated[0] if indices else 0)

    kept = [at for at, role in enumerate(roles) if role == "channel"]
    if not kept:
        raise ValueError(" ".join(["it has a time axis but no column of samples.", *job.notes]))
    channels = []
    for order, at in enumerate(kept):
        name = columns[at].name or _for_channel(settings, "name", order, len(kept))
        name = name or f"CH{order + 1}"
        unit = columns[at].unit or _own_unit(settings, name, len(kept))
        unit = unit or _for_channel(settings, "unit", order, len(kept))
        channels.append(Channel(name, unit, values[at]))
    return time, channels


def _own_unit(settings: list[Setting], name: str, count: int) -> str:
    """A channel's unit from a setting such as "CH2 unit,mV"."""
    own = [item for item in settings if item.kind == "own unit" and unit_of(item.values[0])]
    if count > 1 or len(own) > 1:
        own = [item for item in own if f" {plain(name)} " in f" {plain(item.label)} "]
    return own[0].values[0] if len(own) == 1 else ""


def _for_channel(settings: list[Setting], kind: str, order: int, count: int) -> str:
    """A channel's entry in settings such as "Source,CH1" or "Vertical Units,V,mV"."""
    entries = []
    for setting in settings:
        if setting.kind == kind and kind == "name":
            entries += setting.values if len(setting.values) == count else setting.values[:1]
        elif setting.kind == kind:
            written = [text.split(":")[-1] for text in setting.values]  # as in CH1:mV
            entries += [text for text in written if unit_of(text)] or written[:1]
    if len(entries) > count and unit_of(entries[0]) == unit_of("s"):
        del entries[0]
    if kind == "unit" and len(set(entries)) == 1:
        return entries[0]
    if kind == "unit" and entries and len(entries) != count:
        raise ValueError(f"it states the units {entries} for {count} channels: name one for each")
    return entries[order] if len(entries) == count else ""


def _roles(columns: list[Column], values: list[Real], step: float | None, job: Job) -> list[str]:
    """For each column: "time", "index", "channel", or "spare" for a time that is not used."""
    roles: list[str] = []
    for column, samples in zip(columns, values, strict=True):
        steps = np.diff(samples[:HEAD])
        whole = bool(np.all(steps == np.round(steps)))
        counts = whole and np.mean(steps == 1) > 0.6
        rises = np.mean(steps > 0) > 0.9 or (np.all(steps >= 0) and steps.any())
        unit = unit_of(job.units.get(column.name, column.unit))
        name = plain(re.sub(r"[(\[,].*", "", column.name))
        # Only a column to the left of every channel is taken for an axis without being named one.
        leads = not column.name and "channel" not in roles and column is not columns[-1]
        # Whatever its name, a first column that climbs by the stated interval is the time.
        timed = step and not roles and not counts and np.allclose(steps, step, rtol=0.01, atol=0)
        if column.clock or (unit and unit.base == "s" and (rises or TIME.fullmatch(name))):
            roles.append("time")
        elif unit:
            roles.append("channel")
        elif counts and (leads or INDEX.fullmatch(name) or column.name in ("i", "k")):
            roles.append("channel" if leads and roles else "index")
        elif (TIME.fullmatch(name) and (rises or len(name) > 1)) or (leads and rises) or timed:
            second = "time" in roles and len(name) < 2 and not np.array_equal(samples, values[0])
            roles.append("channel" if second else "time")
        else:
            roles.append("channel")
    if job.time_column is not None:
        asked = job.time_column
        chosen = [asked in (column.name, column.place + 1) for column in columns]
        if not any(chosen):
            raise ValueError(f"time_column {asked!r} is none of {', '.join(map(str, columns))}")
        roles = ["spare" if role == "time" else role for role in roles]
        roles[chosen.index(True)] = "time"
    return roles


def _check_count(table: Table, settings: list[Setting], job: Job) -> None:
    for setting in settings:
        if setting.kind == "count" and re.fullmatch(
            r"\d+(\.0*|\.\d+[eE]\+?\d+)?", setting.values[0]
        ):
            stated = float(setting.values[0])
            if stated > table.count:
                raise ValueError(
                    f"it is cut short: line {setting.line} announces {stated:.0f} samples, but "
                    f"they end after {table.count}, on line {table.line_of(table.count - 1)}"
                )
            if stated < table.count:
                job.notes.append(f"It announces {stated:.0f} samples; all {table.count} are read.")
            return


def _check_index(index: Real, table: Table) -> None:
    jumps = np.diff(index) != 1
    if jumps.any():
        at = int(jumps.argmax())
        raise ValueError(
            f"line {table.line_of(at + 1)}: the sample number goes from {index[at]:.0f} to "
            f"{index[at + 1]:.0f}: the record has a gap or a repeated row"
        )


def _from_columns(
    found: list[tuple[Column, Real]],
    table: Table,
    settings: list[Setting],
    stated: tuple[float, int] | None,
    job: Job,
) -> Real:
    """The time axis from the time column, or from the caller's rate if there is one."""
    found = [item for item in found if not item[0].clock] or found
    column, written = found[0]
    unit = job.units.get(column.name, column.unit) or cell_at(words(settings, "time unit"), 0)
    try:
        for other, samples in found[1:]:
            if not np.array_equal(samples, written):
                raise ValueError(f"{column} and {other} both look like time; give time_column")
        time = _seconds(replace(column, unit=unit), written, stated, job)
        time = _evenly_spaced(time, table, job)
        step = (time[-1] - time[0]) / (len(time) - 1)
        if stated and job.time_column is None and abs(step / stated[0] - 1) > 0.05:
            raise ValueError(
                f"line {stated[1]} gives {stated[0]:g} s between samples but {column} steps by "
                f"{step:g} s; give time_column to trust the column, or sample_rate"
            )
    except ValueError as error:
        if not job.sample_rate:
            raise
        job.notes.append(f"The given sample rate overrides this fault: {error}.")
        return job.even_time(table.count, 0)
    return time[0] + job.even_time(table.count, 1 / step) if job.sample_rate else time


def _seconds(column: Column, written: Real, stated: tuple[float, int] | None, job: Job) -> Real:
    if column.clock:
        return np.unwrap(written, period=86400) - written[0]
    unit = unit_of(column.unit)
    if unit and unit.base == "s":
        return written * unit.factor
    advice = f'give units={{"{column.name}": "ms"}} with the right unit, or sample_rate'
    if column.unit or re.search(r"[(\[,]", column.name):
        raise ValueError(f"the unit of time in {column} is not one that is known; {advice}")
    step = (written[-1] - written[0]) / (len(written) - 1)
    for factor in (1, 1e-3, 1e-6, 1e-9):
        if stated and abs(step * factor / stated[0] - 1) < 0.05:
            return written * factor
    if step >= 0.5:
        raise ValueError(
            f"{column} steps by {step:g} and has no unit, so it may count seconds, milliseconds "
            f"or samples; {advice}"
        )
    job.notes.append(f"The time in {column} has no unit: taken as seconds.")
    return written.copy()


def _evenly_spaced(time: Real, table: Table, job: Job) -> Real:
    """`time`, once it is known to be evenly spaced but for rounding and jitter."""
    step, stray = even_step(time)
    steps = np.diff(time)
    if steps.min() == 0 and len(steps) > 20 and np.mean(steps == 0) > 0.1:
        # Printed with too few digits: the times climb a staircase that follows one straight line.
        riser = np.partition(steps, -5)[-5]
        if steps.max() < 1.01 * riser and stray.max() < 0.55 * riser:
            job.notes.append("The times are rounded more coarsely than their step: evened out.")
            return time.mean() + step * (np.arange(len(time)) - (len(time) - 1) / 2)
    usual = min(np.median(steps), step) if len(steps) < 3 else np.median(steps)
    if abs(usual - step) < 0.26 * step and len(steps) > 20:
        usual = step
    odd = (steps <= 0.4 * usual) | (steps >= 1.55 * usual) | (steps <= 0)
    if odd.any():
        at = int(odd.argmax())
        cause = "a gap" if steps[at] > max(usual, 0) else "a repeated or misplaced row"
        hint = (
            f"; if the times are only rounded, give sample_rate (about {1 / step:.4g} Hz)"
            if (step > 0 and odd.mean() > 0.01 and odd.sum() > 2)
            else ""
        )
        raise ValueError(
            f"line {table.line_of(at + 1)}: the time goes from {time[at]:.10g} to "
            f"{time[at + 1]:.10g} s, where the usual step is {usual:.4g} s: {cause}{hint}"
        )
    if stray.max() > step / 2:
        bend = np.abs(time - np.linspace(time[0], time[-1], len(time))).argmax()
        raise ValueError(
            f"line {table.line_of(int(bend))}: the time step changes near here, so the samples "
            "are not evenly spaced; if only the time stamps are at fault, give sample_rate"
        )
    return time
