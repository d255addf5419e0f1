import numpy as np
import pytest

from railemc.recordings import Recording
from railemc.signals import keyed_carrier


@pytest.fixture(scope="session")
def rails():
    """100 A at 50.3 Hz with 20 % of third, shared 53 to 47; 720 Hz keyed at 12; green on 75 Hz."""
    time = np.arange(10_000) / 2000

    def tone(rms, frequency):
        return np.sqrt(2) * rms * np.sin(2 * np.pi * frequency * time)

    traction = tone(100, 50.3) + tone(20, 150.9)
    traction += tone(0.6, 420) * (abs(time - 2) < 0.4) + tone(1, 175) * (abs(time - 4) < 0.04)
    signal = keyed_carrier(time, carrier=720, pattern=[1 / 24, 1 / 24])
    signal += 1.5 * keyed_carrier(time, carrier=75, pattern=[0.34, 0.15, 0.21, 0.13, 0.21, 0.56])
    channels = {"left": 0.53 * traction + signal, "right": 0.47 * traction - signal}
    return Recording(time, channels, dict.fromkeys(channels, "A"))
