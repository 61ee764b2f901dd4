"""Detection of the fetus's beats in leads on the mother's abdomen."""

import warnings
from collections.abc import MutableMapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bench.errors import MethodWarning
from bench.methods.checks import as_leads, require_not_negative, require_one_of, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import bridge_gaps, live_in_any, pieces
from bench.methods.qrs.abdominal.mother import mothers_beats, without_mother
from bench.methods.qrs.abdominal.series import Matcher, Search, Series
from bench.methods.separate.by_name import SEPARATORS
from bench.record import Floats, Indices

_LOWEST_FS = 125.0
_WIDE_BAND_HZ, _FETAL_BAND_HZ = (3.0, 100.0), (12.0, 60.0)
_PIECE_S, _OVERLAP_S, _SHORTEST_S = 75.0, 5.0, 4.0
_SEPARATED_HZ = 250.0
# Before it is refined, a series in noise or in an adult's ECG stays below this.
_LEAST_MERIT = 0.9
_SKETCH_S = 4.0


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    separator: str | None = "default",
    refinements: int = 2,
    lowest_bpm: float = 85.0,
    highest_bpm: float = 215.0,
    sketch: MutableMapping[str, Any] | None = None,
) -> Indices:
    """Subtract the mother's beats, separate what remains, and keep the most regular series.

    Parameters
    ----------
    signal
        Abdominal leads × samples, in any unit. Gaps are NaN. One lead works, but less well.
    fs
        The sampling rate in Hz, 125 or more.
    separator
        Any method of the task ``separate``, such as ``efica`` or ``separate/efica``, or ``none``.
    refinements
        How often each component's series is found again, by a filter over all leads that is matched
        to its mean beat. With 0, the result rests on the separator alone.
    lowest_bpm, highest_bpm
        The limits of the fetal heart rate.
    sketch
        Gets the start of each stage's signals, and both hearts' beats, to be drawn.

    Returns
    -------
    ndarray
        The sample numbers of the fetus's beats.

    Warns
    -----
    MethodWarning
        Where the best series is hardly clearer than one in noise, or the mother is not found.

    Notes
    -----
    The series goes on through short noise at its last rate, so a beat there is a guess. Each minute
    or so is treated afresh. Of twins it follows one. Its settings were chosen on the train split
    of ``cinc2013``.
    """
    require_positive(fs=fs, lowest_bpm=lowest_bpm)
    require_not_negative(refinements=refinements)
    if fs < _LOWEST_FS:
        raise ValueError(f"fs must be at least {_LOWEST_FS:g} Hz for a fetal complex, not {fs:g}")
    if not 30 <= lowest_bpm < highest_bpm <= 400:
        raise ValueError("lowest_bpm must be below highest_bpm, and both from 30 to 400")
    name = (separator or "none").removeprefix("separate/")
    require_one_of((*SEPARATORS, "none"), separator=name)
    leads = as_leads(signal)
    is_live, live = live_in_any(leads, fs)

    beats: list[int] = []
    for piece, own in pieces(live, fs, _OVERLAP_S, _PIECE_S):
        if piece.stop - piece.start < _SHORTEST_S * fs:
            _warn(f"a stretch under {_SHORTEST_S:g} s is too short to find a fetus in")
            continue
        wide = _in_band(leads[is_live[:, piece].any(axis=1), piece], fs, _WIDE_BAND_HZ)
        mother = mothers_beats(wide, fs)
        rest = _in_band(without_mother(wide, fs, mother), fs, _FETAL_BAND_HZ)
        components = _separated(rest, fs, name)
        search = Search(fs, 60_000 / highest_bpm, 60_000 / lowest_bpm, mother)
        found = [search.in_component(component) for component in components]
        _warn_of_doubt(found, mother, wide.shape[1] / fs)
        found = _refined(found, search, rest, refinements)
        fetus = max(found, key=lambda series: series.merit).beats
        if sketch is not None and not sketch:
            stages = {"leads": wide, "rest": rest, "component": _clearest(components, fetus, fs)}
            sketch.update(_plot_data(stages, mother, fetus, piece.start, fs))
        # Two pieces may put one beat on either side of their border.
        first = max([own.start - 0.1 * fs, *(at + 30 / highest_bpm * fs for at in beats[-1:])])
        beats += [at for at in (piece.start + fetus).tolist() if first <= at < own.stop]
    return np.array(beats, dtype=np.int64)


def _in_band(leads: Floats, fs: float, band_hz: tuple[float, float]) -> Floats:
    return np.array([bandpass(bridge_gaps(lead), fs, *band_hz) for lead in leads])


def _separated(leads: Floats, fs: float, separator: str) -> Floats:
    if separator == "none" or len(leads) < 2:
        return leads
    step = max(1, int(fs / _SEPARATED_HZ))
    # That the noise's components cannot be told apart does not matter here.
    with warnings.catch_warnings(action="ignore", category=MethodWarning):
        return SEPARATORS[separator](leads[:, ::step], fs / step).demixing @ leads


def _refined(found: list[Series], search: Search, leads: Floats, rounds: int) -> list[Series]:
    matcher = Matcher(leads, search.fs)
    for _ in range(rounds):
        found = [search.along(matcher.likeness(series.beats)) for series in found]
    return found


def _warn_of_doubt(found: list[Series], mother: Indices, duration_s: float) -> None:
    if mother.size < duration_s / 2:
        _warn("the mother's beats were not all found, so some may be taken for the fetus's")
    if max(series.merit for series in found) < _LEAST_MERIT:
        _warn("no clear fetal heart in all or part of the record: the beats there are a guess")


def _warn(message: str) -> None:
    warnings.warn(message, MethodWarning, stacklevel=3)


def _clearest(components: Floats, beats: Indices, fs: float) -> Floats:
    """Once refined, several components give the same series, even those that hardly show it."""
    near = beats[:, None] + np.arange(-round(0.02 * fs), round(0.02 * fs) + 1)
    sums = components.take(near, axis=1, mode="clip").sum(axis=1)
    heights = np.ptp(sums, axis=1) / components.std(axis=1).clip(1e-300)
    return components[[heights.argmax()]]


def _plot_data(
    stages: dict[str, Floats], mother: Indices, fetus: Indices, start: int, fs: float
) -> dict[str, Any]:
    """A sweep keeps one for every record, so it is small."""
    step = max(1, int(fs / _SEPARATED_HZ))
    shown = {name: rows[:, : round(_SKETCH_S * fs) : step] for name, rows in stages.items()}
    return {
        **{name: (rows / (np.ptp(rows) or 1)).astype(np.float16) for name, rows in shown.items()},
        "times_s": (start + step * np.arange(shown["leads"].shape[1])) / fs,
        "mother_s": (start + mother) / fs,
        "fetus_s": (start + fetus) / fs,
    }
