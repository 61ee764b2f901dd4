"""Shapes and noise from the hand-held recordings of cinc2017, which have no marked beats.

Their beats here are model-labelled: by three classic detectors, where those all agree.
"""

import numpy as np

from bench.data.databases.cinc2017 import Cinc2017
from bench.methods.filters.butterworth import bandpass, lowpass
from bench.methods.filters.resampling import to_rate
from bench.methods.qrs import filter_bank, hamilton, zero_crossing
from bench.record import Beats, Floats, Indices, Record
from fitting.training import Training

_FEWEST_BEATS = 12
_ARTEFACT_S = 2.0


def hand_held(training: Training, fs: float) -> tuple[list[Record], list[Floats]]:
    """Return each record's longest run of plain beats, and artefacts that dwarf the beats."""
    dataset = Cinc2017(root=training.root, split="train")
    records, artefacts = [], list[Floats]()
    for name in training.names("cinc2017", dataset):
        whole = dataset.load(name)
        lead = to_rate(whole.signal[0], whole.fs, fs)[0]
        if (beats := _agreed_run(lead, fs)).size >= _FEWEST_BEATS:
            marks = Beats(beats, np.full(beats.size, "?"))
            records.append(Record(name, fs, lead[None], whole.leads, marks))
            artefacts += _artefacts(lead, fs, beats)
    return records, artefacts


def _agreed_run(lead: Floats, fs: float) -> Indices:
    """Return the longest run of beats that every detector finds, and that are all alike."""
    found = [module.detect(lead, fs) for module in (hamilton, zero_crossing, filter_bank)]
    marks = np.sort(np.concatenate(found))
    groups = np.split(marks, np.flatnonzero(np.diff(marks) > 0.06 * fs) + 1)
    if len(groups) < _FEWEST_BEATS:
        return marks[:0]
    band, reach = bandpass(lead, fs, 5, 30), round(0.1 * fs)
    beats = np.array([round(np.median(group)) for group in groups])
    wide = band.take(beats[:, None] + np.arange(-reach - 6, reach + 7), mode="clip")
    shifted = np.lib.stride_tricks.sliding_window_view(wide, 2 * reach + 1, axis=1)
    usual = np.median(shifted[:, 6], axis=0)
    likeness = shifted @ usual / (np.linalg.norm(shifted, axis=2) * np.linalg.norm(usual) + 1e-12)
    is_plain = (likeness.max(axis=1) > 0.8) & [len(group) == len(found) for group in groups]
    beats = (beats + likeness.argmax(axis=1) - 6).clip(0, lead.size - 1)
    edges = np.flatnonzero(np.diff(is_plain, prepend=False, append=False)).reshape(-1, 2)
    return max((beats[start:stop] for start, stop in edges), key=len, default=beats[:0])


def _artefacts(lead: Floats, fs: float, beats: Indices) -> list[Floats]:
    """The low-pass blunts the beats that lie under them."""
    around = beats[:, None] + np.arange(-round(0.06 * fs), round(0.06 * fs))
    height = np.median(np.ptp(lead.take(around, mode="clip"), axis=1))
    length = round(_ARTEFACT_S * fs)
    blocks = lowpass(lead, fs, 14)[: lead.size // length * length].reshape(-1, length)
    return [block / block.std() for block in blocks if np.ptp(block) > 3 * height]
