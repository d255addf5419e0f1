"""COMTRADE files, from fault recorders and protection relays.

The `comtrade` package decodes them. It fills a short data file with zeros and passes over gaps,
so the data are checked here first.
"""

import io
import math
import re
from collections.abc import Iterator
from pathlib import Path

import comtrade
import numpy as np

from railemc._checks import Real
from railemc.recordings._recording import Channel, Job, check_size
from railemc.recordings._text import encoding_of

_VALUE_BYTES = {"BINARY": 2, "BINARY32": 4, "FLOAT32": 4}
_SECTION = re.compile(rb"^--- *file type: *([a-z]+)[^\r\n]*---[ \t]*\r?\n", re.I | re.M)


def read_comtrade(path: Path, job: Job) -> tuple[Real, list[Channel]]:
    """The time axis and analogue channels of a .cff file, or of a .cfg and .dat pair."""
    settings, data, first_line = _parts(path, job)
    text = _mended(_decoded(settings, job))
    cfg = _configuration(text)
    count = cfg.sample_rates[-1][1]
    check_size(samples=count * (cfg.analog_count + cfg.status_count // 2))
    binary = cfg.ft.upper() != "ASCII"
    if binary:
        numbers = _binary_numbers(data, cfg)
    else:
        data = _decoded(data, job).replace("\x1a", "").replace(" ", "").encode()
        numbers = _ascii_numbers(data, cfg, first_line)

    def where(sample: int) -> str:
        return f"sample {sample + 1}" if binary else f"line {first_line + sample} of the data"

    _check_numbers(numbers, count, job)
    if (jumps := np.diff(numbers[:count]) != 1).any():
        at = int(jumps.argmax())
        raise ValueError(
            f"{where(at + 1)}: the sample number goes from {numbers[at]} to {numbers[at + 1]}: "
            "the record has a gap, or the data do not match the configuration"
        )
    record = comtrade.Comtrade(
        ignore_warnings=True, use_numpy_arrays=True, use_double_precision=True
    )
    try:
        record.read(text, data if binary else _filled_lines(data))
    except comtrade.ComtradeError as error:
        raise ValueError("it has neither a sample rate nor a time stamp on every sample") from error

    channels = []
    for about, samples in zip(cfg.analog_channels, record.analog, strict=True):
        if binary and cfg.rev_year == "1991":  # its mark for a gap, FFFF, is also the reading -1
            samples[np.isnan(samples)] = about.b - about.a
        if (gaps := ~(np.abs(samples) < 1e37 * abs(about.a or 1))).any():
            raise ValueError(f"{where(int(gaps.argmax()))}: {about.name} is marked missing: a gap")
        if about.pors.upper() == "S" and about.primary != about.secondary:
            samples = _secondary(samples, about, job)
        channels.append(Channel(about.name or f"CH{about.n}", about.uu, samples))
    if cfg.status_count:
        job.notes.append(f"Its {cfg.status_count} on/off status channels are left out.")
    if any(about.skew for about in cfg.analog_channels):
        job.notes.append("Its channels are sampled at slightly different instants: not corrected.")

    time = np.asarray(record.time)
    if len(time) < 2:
        return time, channels
    if not cfg.timestamp_critical:
        time -= time[0]
    if job.sample_rate:
        span = time[-1] - time[0]
        return job.even_time(count, (count - 1) / span if span else 0), channels
    if cfg.timestamp_critical:
        steps = np.diff(time)
        # A recorder may change its rate, so a gap is a step far longer than both its neighbours.
        around = np.pad(steps, 1, mode="reflect")
        if (odd := (steps <= 0) | (steps > 1.55 * np.maximum(around[:-2], around[2:]))).any():
            at = int(steps.argmin() if steps.min() <= 0 else odd.argmax())
            raise ValueError(
                f"{where(at + 1)}: the time goes from {time[at]:.10g} to {time[at + 1]:.10g} s: "
                "a gap or a misplaced sample"
            )
    return time, channels


def _parts(path: Path, job: Job) -> tuple[bytes, bytes, int]:
    """The configuration, the data, and the line of their file on which the data start."""
    if path.suffix.lower() != ".cff":
        return _sibling(path, ".cfg").read_bytes(), _sibling(path, ".dat").read_bytes(), 1
    content = path.read_bytes()
    if not _SECTION.search(content, 0, 200):  # a byte-order mark, or UTF-16
        wide = b"\0" in content[:20]
        content = _decoded(content, job).encode() if wide else content.removeprefix(b"\xef\xbb\xbf")
    settings = None
    for section in _SECTION.finditer(content):
        if section[1].upper() == b"CFG":
            following = _SECTION.search(content, section.end())
            settings = content[section.end() : following.start() if following else None]
        elif section[1].upper() == b"DAT" and settings:
            return settings, content[section.end() :], content.count(b"\n", 0, section.end()) + 1
    raise ValueError("it is cut short or is not COMTRADE: it lacks a CFG or a DAT section")


def _sibling(path: Path, suffix: str) -> Path:
    wanted = path.stem + suffix
    found = [other for other in path.parent.iterdir() if other.name.lower() == wanted.lower()]
    found = [other for other in found if other.stem == path.stem] or found
    if path in found:
        return path
    if len(found) != 1:
        raise ValueError(
            f"COMTRADE needs one {wanted} beside it, and there are {len(found)}"
            + ("; if this is a plain table, rename it to .txt" if suffix == ".cfg" else "")
        )
    check_size(size=found[0].stat().st_size)
    return found[0]


def _decoded(content: bytes, job: Job) -> str:
    text = content.decode(encoding_of(iter([content]), job), "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _mended(text: str) -> str:
    """A configuration without the harmless departures from the standard that stop the package."""
    lines = [line.strip() for line in text.replace("\x1a", "").strip().split("\n")]
    first = lines[0].split(",")
    year = first[-1].strip() if len(first) > 2 else ""
    lines[0] = ",," + ("1991" if year in ("", "1991") else "1999")
    for at, line in enumerate(lines):
        if stamp := re.fullmatch(r"[\d ./-]+, *\d+:\d+:\d+(?:[.,](\d+))?", line):
            lines[at] = f"01/01/2000,00:00:00.{stamp[1] or 0}"  # only its precision is used
        elif at > 1 and len(cells := line.split(",")) in (10, 13):
            lines[at] = ",".join(cells[:8] + [cell.strip() or "1" for cell in cells[8:]])
    return re.sub(r"\n1\n(?=0(\.0*)? *,)", "\n0\n", "\n".join(lines))  # one rate, and that zero


def _configuration(text: str) -> comtrade.Cfg:
    counts = re.match(r".*\n *\d+ *, *(\d{1,6}) *A *, *(\d{1,6}) *D", text, re.IGNORECASE)
    if not counts:
        raise ValueError("line 2 of the configuration does not count channels, as 8,4A,4D does")
    stream = io.StringIO(text)
    cfg = comtrade.Cfg(ignore_warnings=True)
    try:
        cfg.read(stream)
        if not cfg.sample_rates or cfg.ft.upper() not in ("ASCII", *_VALUE_BYTES):
            raise ValueError("no known type of data file")
        if not all(0 <= rate < math.inf and last > 0 for rate, last in cfg.sample_rates):
            raise ValueError("an impossible sample rate or number of samples")
    except (ValueError, TypeError) as error:
        line = text.count("\n", 0, max(stream.tell() - 1, 0)) + 1
        raise ValueError(
            f"the configuration is faulty or cut short by line {line}: {error}"
        ) from None
    if not cfg.analog_count:
        raise ValueError("it has no analogue channels")
    return cfg


def _binary_numbers(data: bytes, cfg: comtrade.Cfg) -> np.ndarray:
    size = (
        8 + cfg.analog_count * _VALUE_BYTES[cfg.ft.upper()] + 2 * math.ceil(cfg.status_count / 16)
    )
    rows = np.frombuffer(data, [("n", "<u4"), ("rest", f"V{size - 4}")], len(data) // size)
    return rows["n"].astype(np.int64)


def _filled_lines(data: bytes) -> Iterator[str]:
    return (line.decode() for line in io.BytesIO(data) if line.strip())


def _ascii_numbers(data: bytes, cfg: comtrade.Cfg, first_line: int) -> np.ndarray:
    value = rb"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
    row = re.compile(
        rb"(\d{1,18}),(?:%b)?(?:,%b){%d}(?:,\d){%d}\s*"
        % (value, value, cfg.analog_count, cfg.status_count)
    )

    def numbers() -> Iterator[int]:
        for line, text in enumerate(io.BytesIO(data), first_line):
            if found := row.fullmatch(text):
                yield int(found[1])
            elif text.strip():
                raise ValueError(
                    f"line {line} of the data has a gap or is cut short: it should hold a sample "
                    f"number, a time stamp and {cfg.analog_count + cfg.status_count} values"
                )

    return np.fromiter(numbers(), np.int64)


def _check_numbers(numbers: np.ndarray, count: int, job: Job) -> None:
    """Compare the number of samples with the configuration's; rows beyond it may be padding."""
    if len(numbers) < count and np.all(np.diff(numbers) == 1):
        raise ValueError(
            f"it is cut short: the configuration announces {count} samples, and the data end "
            f"after line or sample {len(numbers)}"
        )
    spare = np.count_nonzero(np.diff(numbers[count - 1 :]) == 1)
    if spare > 1:
        raise ValueError(
            f"the configuration announces {count} samples but the data hold {count + spare}: "
            "the two files may not belong together"
        )
    if spare:
        job.notes.append(f"The data hold one sample beyond the {count} announced: left out.")


def _secondary(samples: Real, about: comtrade.AnalogChannel, job: Job) -> Real:
    if not job.primary:
        job.notes.append(
            "Some values are on the secondary side of the instrument transformers, as stored; "
            "give primary=True for the primary side."
        )
        return samples
    if about.primary <= 0 or about.secondary <= 0:
        raise ValueError(f"{about.name} has no usable transformer ratio; give scale, not primary")
    return samples * (about.primary / about.secondary)
