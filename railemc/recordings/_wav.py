"""Sound files, as a sound card or a data logger writes them."""

import os
import struct
import warnings
from pathlib import Path

import numpy as np
from scipy.io import wavfile

from railemc._checks import Real
from railemc.recordings._recording import Channel, Job, check_size


def read_wav(path: Path, job: Job) -> tuple[Real, list[Channel]]:
    """The time axis and channels of a WAV file, whole numbers as fractions of full scale."""
    try:
        _check_chunks(path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", wavfile.WavFileWarning)  # about chunks of metadata
            rate, data = wavfile.read(path)
    except (struct.error, UnboundLocalError, ZeroDivisionError, TypeError) as error:
        raise ValueError("its WAV header is cut short or damaged") from error
    if not rate and not job.sample_rate:
        raise ValueError("its header gives a sample rate of 0; give sample_rate")
    samples = data.astype(float)
    if data.dtype.kind != "f":
        full_scale = 2.0 ** (8 * data.itemsize - 1)
        samples /= full_scale
        samples -= data.dtype.kind == "u"
        if clipped := np.count_nonzero(
            (samples == -1) | (samples >= 1 - max(1 / full_scale, 2**-23))
        ):
            job.notes.append(f"{clipped} samples are at full scale: the signal may be clipped.")
    job.notes.append("A WAV file has no units: full scale is 1 until scale says otherwise.")
    columns = samples.T if samples.ndim == 2 else [samples]
    channels = [Channel(f"CH{order}", "", column) for order, column in enumerate(columns, 1)]
    return job.even_time(len(samples), rate), channels


def _check_chunks(path: Path) -> None:
    """Compare the length that the header announces with the file's, which SciPy does not."""
    with path.open("rb") as file:
        order = ">" if file.read(12).startswith(b"RIFX") else "<"
        bits, long_size = 8, None
        while True:
            name, size = struct.unpack(order + "4sI", file.read(8))
            if name == b"data":
                break
            body = file.read(min(size, 16))
            if name == b"fmt ":
                bits = struct.unpack(order + "14xH", body)[0]
            elif name == b"ds64":
                long_size = struct.unpack("<8xQ", body)[0]
            file.seek(size + size % 2 - len(body), os.SEEK_CUR)
        held = path.stat().st_size - file.tell()
    size = long_size or size
    if size > held or (size == 0 and held):
        raise ValueError(
            f"it is cut short or was never closed: its header announces {size:,} bytes of "
            f"samples, and it holds {held:,}"
        )
    check_size(samples=size * 8 // bits)
