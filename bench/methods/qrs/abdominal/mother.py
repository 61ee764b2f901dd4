"""Find the mother's beats in abdominal leads, and subtract them."""

import warnings

import numpy as np

from bench.errors import MethodWarning
from bench.methods.checks import n_samples
from bench.methods.filters.butterworth import bandpass
from bench.methods.qrs.default import detect
from bench.record import Floats, Indices

_BEFORE_MS, _AFTER_MS = 250.0, 450.0
_QRS_MS, _SHIFT_MS = 70.0, 30.0
_FEWEST_BEATS = 4
_HER_BAND_HZ = 3.0, 15.0
# A change of shape counts if it is this many times as strong as the noise's strongest.
_N_SHAPES, _CLEAR = 2, 1.5


def mothers_beats(leads: Floats, fs: float) -> Indices:
    """Detect in each lead and principal component; keep the beats that explain the most.

    That is judged in a low band, where her wide complexes outweigh the fetus's narrow ones.
    """
    low = np.array([bandpass(lead, fs, *_HER_BAND_HZ) for lead in leads])
    scales = 1 / (np.percentile(np.abs(low), 98, axis=1, keepdims=True) + 1e-300)
    low = (low * scales).clip(-2, 2)
    directions = np.vstack([np.eye(len(leads)), np.linalg.eigh(low @ low.T)[1].T])
    with warnings.catch_warnings(action="ignore", category=MethodWarning):
        found = [detect(own, fs, refractory_ms=300) for own in directions @ (leads * scales)]
    reach = n_samples(_QRS_MS, fs)

    def explained(beats: Indices) -> float:
        return np.square(windows(low, beats, reach, reach).sum(axis=0)).sum() / max(1, beats.size)

    return max(found, key=explained)


def windows(leads: Floats, beats: Indices, before: int, after: int, step: int = 1) -> Floats:
    """Return beats × leads × samples. Beyond the ends of the leads they are 0."""
    padded = np.pad(leads, ((0, 0), (before, after + 1)))
    return padded[:, beats[:, None] + np.arange(0, before + after + 1, step)].swapaxes(0, 1)


def without_mother(leads: Floats, fs: float, beats: Indices) -> Floats:
    """Subtract her averaged beat, fitted to each cycle by least squares."""
    if beats.size < _FEWEST_BEATS:
        return leads
    beats = _aligned(leads, fs, beats)
    before, after = n_samples(_BEFORE_MS, fs), n_samples(_AFTER_MS, fs)
    cycles = windows(leads, beats, before, after)
    offsets = np.arange(-before, after + 1)
    borders = beats[:-1] + 0.65 * np.diff(beats)
    starts, stops = np.append(-np.inf, borders) - beats, np.append(borders, np.inf) - beats
    ramp = n_samples(40, fs)
    # Neighbours fade into each other, and a cycle into a long pause.
    fades = np.minimum(offsets - starts[:, None], stops[:, None] - offsets) / ramp + 0.5
    fades = np.minimum(fades, np.minimum(offsets + before, after - offsets) / ramp).clip(0, 1)
    places = beats[:, None] + offsets
    fades *= (places >= 0) & (places < leads.shape[1])
    mean = np.median(cycles, axis=0)
    in_qrs = ((n_samples(_QRS_MS, fs) - np.abs(offsets)) / n_samples(20, fs) + 0.5).clip(0, 1)
    rest = leads.copy()
    for lead in range(len(leads)):
        own = cycles[:, lead]
        shapes = [mean[lead] * in_qrs, mean[lead] * (1 - in_qrs), np.gradient(mean[lead]) * in_qrs]
        basis = np.array(shapes + _changes(own - mean[lead], in_qrs, np.array(shapes)))
        weighted = fades[:, None] * basis
        gram = weighted @ basis.T
        inverse = np.linalg.pinv(gram, 1e-9, hermitian=True)
        fitted = (inverse @ (weighted @ own[:, :, None]))[:, :, 0] @ basis
        np.subtract.at(rest[lead], places.clip(0, rest.shape[1] - 1), fitted * fades)
    return rest


def _changes(errors: Floats, in_qrs: Floats, known: Floats) -> list[Floats]:
    """Return the main ways in which her complex changes, as it does with each breath."""
    errors = (errors - errors @ np.linalg.pinv(known) @ known) * in_qrs
    sizes = np.linalg.norm(errors, axis=1, keepdims=True)
    errors /= np.maximum(sizes, np.median(sizes) + 1e-300)
    _, strengths, shapes = np.linalg.svd(errors, full_matrices=False)
    is_clear = strengths[:_N_SHAPES] > _CLEAR * strengths[min(_N_SHAPES + 1, strengths.size - 1)]
    return list(shapes[:_N_SHAPES][is_clear] * np.linalg.norm(known[0]))


def _aligned(leads: Floats, fs: float, beats: Indices) -> Indices:
    reach, most = n_samples(_QRS_MS, fs), n_samples(_SHIFT_MS, fs)
    wide = windows(leads, beats, reach + most, reach + most)
    views = np.lib.stride_tricks.sliding_window_view(wide, 2 * reach + 1, axis=2)
    likeness = np.einsum("blsn,ln->bs", views, np.median(views[:, :, most], axis=0))
    return np.unique((beats + likeness.argmax(axis=1) - most).clip(0, leads.shape[1] - 1))
