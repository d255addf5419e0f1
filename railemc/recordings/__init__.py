"""Read recordings as people save them: CSV, xlsx, WAV and COMTRADE."""

from railemc.recordings._read import read
from railemc.recordings._recording import MAX_BYTES, MAX_SAMPLES, Recording

__all__ = ["MAX_BYTES", "MAX_SAMPLES", "Recording", "read"]
