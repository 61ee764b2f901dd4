"""Wave boundaries from WFDB marks, where brackets enclose the peak of each wave."""

import numpy as np

from bench.data.formats.marks import BEAT_SYMBOLS, SOUND_SYMBOLS, Marks
from bench.record import Events, Floats
from bench.scoring.open_boundaries import waves_of

_PEAKS = {"p": ["p"], "qrs": BEAT_SYMBOLS, "t": ["t"]}
# These may fall inside a wave, and do not separate its brackets from its peak.
_NO_WAVES = [*"+~[]", *SOUND_SYMBOLS.values()]
# How far before its QRS complex a beat's P wave would have been marked, and after it its T wave.
_P_REACH_S, _T_REACH_S = 0.3, 0.8


def waves_between_ends(marks: Marks) -> Events:
    """Return the boundaries of a lead that is annotated from its first mark to its last."""
    ends = marks.samples[[0, -1] if marks.samples.size else []]
    return Events.within(boundaries_of(marks), ends)


def of_marked_beats(boundaries: dict[str, Floats], fs: float) -> Events:
    """Count each beat as annotated from the first mark of its QRS complex to its last mark.

    For P waves the stretch is the one before the complex, so that a P wave found where none is
    marked is false. A beat without T marks ends with its complex: T waves are never absent.
    """
    complexes = waves_of(boundaries, "qrs", fs)
    # A beat with neither end of its complex is not one of those whose waves were marked.
    onsets = np.fmin.reduce(complexes[~np.isnan(complexes[:, ::2]).all(axis=1)], axis=1)
    ends = np.sort(np.concatenate([onsets, boundaries["qrs_off"], boundaries["t_off"]]))
    limits = np.minimum(onsets + _T_REACH_S * fs, np.append(onsets[1:] - 0.5, np.inf))
    beats = np.column_stack([onsets, ends[np.searchsorted(ends, limits, side="right") - 1]])
    before = np.column_stack([onsets - _P_REACH_S * fs, onsets])
    annotated = {kind: before if kind.startswith("p_") else beats for kind in boundaries}
    if "t_on" in boundaries:
        # Many beats have the end of their T wave marked, and not its onset.
        firsts, stops = np.searchsorted(boundaries["t_on"], beats.T)
        annotated["t_on"] = beats[stops > firsts]
    return Events(boundaries, annotated)


def boundaries_of(marks: Marks) -> dict[str, Floats]:
    """Return the positions of each boundary and peak. A bracket belongs to the peak beside it."""
    marks = marks[~np.isin(marks.symbols, _NO_WAVES)]
    samples, symbols = marks.samples.astype(np.float64), marks.symbols
    boundaries = {}
    for wave, peak_symbols in _PEAKS.items():
        is_peak = np.isin(symbols, peak_symbols)
        boundaries[f"{wave}_on"] = samples[:-1][(symbols[:-1] == "(") & is_peak[1:]]
        boundaries[f"{wave}_off"] = samples[1:][(symbols[1:] == ")") & is_peak[:-1]]
        # A peak at its own bracket only holds the place of one that is not known.
        peaks = np.setdiff1d(samples[is_peak], samples[np.isin(symbols, ["(", ")"])])
        boundaries["r_peak" if wave == "qrs" else f"{wave}_peak"] = peaks
    return boundaries
