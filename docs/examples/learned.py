import numpy as np
from scipy.signal import butter, find_peaks, sosfiltfilt
from sklearn.ensemble import RandomForestClassifier


def candidates(signal, fs):
    """Return the peaks of the QRS band, and 200 ms of its envelope around each."""
    band = sosfiltfilt(butter(2, [8, 20], "band", fs=fs, output="sos"), np.nan_to_num(signal))
    level = np.abs(band) / (np.percentile(np.abs(band), 99) or 1)
    peaks = find_peaks(level, height=0.1, distance=0.2 * fs)[0]
    around = peaks[:, None] + np.rint(np.linspace(-0.1, 0.1, 21) * fs).astype(int)
    return peaks, level.take(around, mode="clip")


def fit(records, *, n_trees=20):
    features, is_beat = [], []
    for record in records:
        peaks, rows = candidates(record.signal[0], record.fs)
        features += list(rows)
        is_beat += [np.abs(record.beats.samples - peak).min() < 0.1 * record.fs for peak in peaks]
    return RandomForestClassifier(n_trees, max_depth=10).fit(features, is_beat)


def detect(signal, fs, *, model, threshold=0.5):
    peaks, rows = candidates(signal, fs)
    return peaks[model.predict_proba(rows)[:, 1] > threshold] if peaks.size else peaks
