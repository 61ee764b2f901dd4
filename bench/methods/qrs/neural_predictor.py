"""QRS detection from the error of a neural network that predicts the signal."""

import warnings

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import median_filter
from scipy.signal import find_peaks
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.filters.fir import moving_average
from bench.methods.gaps import detect_around_gaps
from bench.record import Floats, Indices

_LOW_HZ = 1.0
_MOST_EXAMPLES, _N_ITERATIONS = 3000, 30
_BLOCK_MS, _BLOCKS_IN_MEDIAN = 2000.0, 7


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    high_hz: float = 18.0,
    step_ms: float = 16.0,
    n_inputs: int = 2,
    n_hidden: int = 3,
    smoothing_ms: float = 80.0,
    threshold: float = 0.18,
    refractory_ms: float = 320.0,
) -> Indices:
    """Fit a perceptron to predict each sample of the record, and find the peaks of its error.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    high_hz
        The signal is first band-passed from 1 Hz to this.
    step_ms, n_inputs
        A sample is predicted from this many earlier ones, this far apart.
    n_hidden
        The number of neurons in the one hidden layer.
    smoothing_ms
        The moving average of the squared error.
    threshold
        A share of the usual peak of that, which is the median of seven two-second maxima.
    refractory_ms
        Of peaks closer than this, only the highest counts.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.5, which gives no sizes, filter or threshold: ours were chosen on
    MIT-BIH's train split. Departures:

    - The network is fitted once, on up to 3000 samples from all over the record. It does not adapt.
    - The error lags behind the complex, so a beat is marked at the largest deflection nearby.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_positive(
        step_ms=step_ms,
        n_inputs=n_inputs,
        n_hidden=n_hidden,
        smoothing_ms=smoothing_ms,
        threshold=threshold,
        refractory_ms=refractory_ms,
    )

    def in_stretch(lead: Floats) -> Indices:
        filtered = bandpass(lead, fs, _LOW_HZ, high_hz)
        errors = _prediction_errors(filtered, n_samples(step_ms, fs), n_inputs, n_hidden)
        feature = moving_average(errors**2, fs, smoothing_ms)
        block = n_samples(_BLOCK_MS, fs)
        tops = np.maximum.reduceat(feature, np.arange(0, max(1, lead.size - block // 2), block))
        usual = median_filter(tops, _BLOCKS_IN_MEDIAN, mode="reflect")
        peaks = find_peaks(feature, distance=n_samples(refractory_ms, fs))[0]
        peaks = peaks[feature[peaks] > threshold * usual.take(peaks // block, mode="clip")]
        offsets = np.arange(-n_samples(smoothing_ms, fs), n_samples(smoothing_ms / 2, fs))
        near = (peaks[:, None] + offsets).clip(0, lead.size - 1)
        return np.unique(near[np.arange(peaks.size), np.abs(filtered[near]).argmax(axis=1)])

    return detect_around_gaps(signal, fs, in_stretch)


def _prediction_errors(lead: Floats, step: int, n_inputs: int, n_hidden: int) -> Floats:
    # Neither gain nor polarity may change where the fit ends.
    scaled = lead / np.copysign(lead.std() or 1.0, np.sum(lead**3))
    padded = np.pad(scaled, (n_inputs * step, 0), mode="edge")
    inputs = np.lib.stride_tricks.sliding_window_view(padded, n_inputs * step)[:-1, ::step]
    some = np.linspace(0, lead.size - 1, min(lead.size, _MOST_EXAMPLES)).astype(np.int64)
    network = MLPRegressor(
        hidden_layer_sizes=(n_hidden,),
        activation="tanh",
        solver="lbfgs",
        max_iter=_N_ITERATIONS,
        random_state=0,
    )
    # A full fit would learn the complexes too.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        network.fit(inputs[some], scaled[some])
    return scaled - network.predict(inputs)
