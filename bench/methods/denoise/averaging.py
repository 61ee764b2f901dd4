"""Beat averaging with a filtered residue."""

from collections.abc import MutableMapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import as_beats, as_lead, require_one_of, require_positive
from bench.methods.denoise import _averaging_kernels as kernels
from bench.methods.filters.butterworth import causal_lowpass, lowpass
from bench.record import Floats, Indices

Window = Literal["fixed", "sliding", "exponential"]
_WINDOWS = {"fixed": kernels.FIXED, "sliding": kernels.SLIDING, "exponential": kernels.EXPONENTIAL}
_HIGHEST_ORDER = 16


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike,
    window: Literal["fixed", "sliding", "exponential"] = "exponential",
    m: int = 50,
    residue_cutoff_hz: float | None = 37.0,
    stretching: Literal["cubic", "linear"] = "cubic",
    longest_ratio: float = 1.8,
    causal_order: int | None = None,
    shared: MutableMapping[Any, Any] | None = None,
) -> Floats:
    """Replace each beat by an average of those before it, and add back the slow difference.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the R waves. A repetition runs from one to the next.
    window, m
        ``fixed`` is the running mean of a block that restarts every `m` repetitions, ``sliding``
        the mean of the last `m`, and ``exponential`` has the weights ((m − 1)/(m + 1))ⁱ.
    residue_cutoff_hz
        The input less the average is low-passed at this and added back. None leaves it out.
    stretching
        How a repetition is brought to the median length. The cubic has the slope 1 at both
        ends, which keeps the shape of the QRS complex.
    longest_ratio
        A repetition of this many median lengths or more stays as it came. At most 3, beyond
        which the cubic would run backwards.
    causal_order
        Low-pass the residue forwards only, by a Butterworth filter of this order, so that it lags.
    shared
        Calls on the same signal and beats that are given the same mapping share their average.

    Returns
    -------
    ndarray
        The signal. What precedes the first beat or follows the last stays as it came, and so
        does the last, incomplete block of a fixed window; the residue's filter blurs the joins.

    Notes
    -----
    The thesis on beat averaging, after Iravanian and Tung (2002). Departures:

    - A long repetition is a pause or holds a missed beat, which averaging would erase. It stays
      as it came and out of the average, as does one with a gap or with no signal.
    - It does not describe the residue's filter, on which the best cut-off depends. By default ours
      is a fourth-order Butterworth low-pass run in both directions.
    """
    require_positive(fs=fs, m=m)
    require_one_of(tuple(_WINDOWS), window=window)
    require_one_of(("cubic", "linear"), stretching=stretching)
    if not 1 < longest_ratio <= 3:
        raise ValueError(f"longest_ratio must be above 1 and at most 3, not {longest_ratio}")
    if residue_cutoff_hz is not None:
        require_positive(residue_cutoff_hz=residue_cutoff_hz)
    if causal_order is not None and not 1 <= causal_order <= _HIGHEST_ORDER:
        raise ValueError(f"causal_order must lie from 1 to {_HIGHEST_ORDER}, not {causal_order}")

    shared = {} if shared is None else shared
    settings = window, int(m), stretching, longest_ratio
    if (stage := shared.get(settings)) is None:
        lead = as_lead(signal)
        average = _average(lead, as_beats(beats, lead.size), *settings)
        with np.errstate(invalid="ignore"):
            stage = shared[settings] = average, np.where(np.isfinite(lead), lead - average, 0)
    average, residue = stage
    if residue_cutoff_hz is None or not average.size:
        return average.copy()
    if causal_order is None:
        return average + lowpass(residue, fs, residue_cutoff_hz)
    return average + causal_lowpass(residue, fs, residue_cutoff_hz, causal_order)


def _average(
    lead: Floats, beats: Indices, window: str, m: int, stretching: str, longest_ratio: float
) -> Floats:
    if beats.size < 2:
        return lead.copy()
    starts, lengths = beats[:-1], np.diff(beats)
    common = round(float(np.median(lengths)))
    with np.errstate(invalid="ignore"):
        spans = np.maximum.reduceat(lead, beats)[:-1] - np.minimum.reduceat(lead, beats)[:-1]
    is_whole = np.isfinite(spans) & np.isfinite(lead[beats[1:]])
    usable = np.flatnonzero(is_whole & (spans > 0) & (lengths < longest_ratio * common))
    if window == "fixed":
        usable = usable[: usable.size // m * m]
    if not usable.size:
        return lead.copy()
    return kernels.average_repetitions(
        lead, starts[usable], lengths[usable], common, _WINDOWS[window], m, stretching == "cubic"
    )
