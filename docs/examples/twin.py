"""The detector of detect.m, in Python."""

import numpy as np
from scipy.signal import lfilter


def detect(signal, fs):
    width = int(0.1 * fs + 0.5)
    energy = lfilter(np.ones(width) / width, 1, np.diff(signal, prepend=signal[0]) ** 2)
    level = 0.15 * np.sort(energy)[int(0.98 * energy.size) - 1]
    beats = []
    for start in np.flatnonzero(np.diff((energy > level).astype(int)) == 1) + 1:
        if not beats or start - beats[-1] > 0.25 * fs:
            beats.append(start)
    return beats
