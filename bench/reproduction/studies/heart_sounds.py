"""The recordings that are most like the thesis's own."""

from dataclasses import replace

import numpy as np

from bench.data.dataset import Dataset
from bench.methods.filters.butterworth import bandpass
from bench.record import Floats, Record
from bench.reproduction.studies.records import readable
from bench.reproduction.thesis import Study

_FASTEST_BPM = 100
_LEAST_ANNOTATED = 0.5
_BAND_HZ, _REACH_S = (31.0, 250.0), 0.05


def slow_and_clean(dataset: Dataset) -> Study:
    """Choose by the reference alone. Annotators leave out what is noisy."""
    whole = replace(dataset, span="whole")
    names = [record.name for record in readable(whole, 0) if _is_slow_and_clean(record)]
    return Study({"slow and clean": len(names)}, groups={"slow and clean": names})


def _is_slow_and_clean(record: Record) -> bool:
    if record.events is None or (firsts := record.events.samples.get("s1", np.empty(0))).size < 2:
        return False
    rate_bpm = 60 * record.fs / np.median(np.diff(firsts))
    annotated = np.ptp(record.events.annotated["s1"], axis=1).sum() / record.n_samples
    return bool(rate_bpm <= _FASTEST_BPM and annotated >= _LEAST_ANNOTATED)


def louder_sound(dataset: Dataset) -> Study:
    """Group by the median peak at the reference's sounds, in the band that the thesis keeps."""
    groups: dict[str, list[str]] = {"S1 louder": [], "S2 louder": []}
    for record in readable(dataset, 0):
        marks = record.events.samples if record.events else {}
        sounds = [marks.get(kind, np.empty(0)) for kind in ("s1", "s2")]
        if all(at.size for at in sounds) and record.fs >= 2 * _BAND_HZ[1]:
            level = np.abs(bandpass(np.nan_to_num(record.signal[0]), record.fs, *_BAND_HZ))
            first, second = (_median_peak(level, at, record.fs) for at in sounds)
            groups["S1 louder" if first > second else "S2 louder"].append(record.name)
    return Study({name: len(own) for name, own in groups.items()}, groups=groups)


def _median_peak(level: Floats, middles: Floats, fs: float) -> float:
    reach = round(_REACH_S * fs)
    around = middles.astype(int)[:, None] + np.arange(-reach, reach + 1)
    return float(np.median(level.take(around, mode="clip").max(axis=1)))
