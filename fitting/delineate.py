"""``python -m fitting.delineate``: fit the network of our delineators and write its file."""

from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import default_data_root
from bench.data.databases.qtdb import Qtdb
from bench.data.noise.coloured_noise import band_noise
from bench.methods.delineate.learned.features import RATE, WEIGHTS, features_of
from bench.methods.filters.butterworth import lowpass
from bench.methods.network import Layers, write_layers
from bench.record import Floats, Record
from fitting.disturbances import log_uniform, recorded
from fitting.unet import Example, cross_entropy, fit_unet
from fitting.wave_truth import joint_truth, truth_of

_WIDTHS = (16, 24, 32, 32, 32, 32, 32)
_N_STEPS = 12_000
_LENGTH = 1280
_NOISE_BANK_S = 600
_STRETCH_S = 10
_P, _QRS, _T = 1, 2, 3


class _Stretch(NamedTuple):
    """Each lead's truth has the classes of its own waves, and then those of the whole heart's."""

    signal: Floats
    fs: float
    truths: list[Floats]


def _of_ludb(record: Record) -> _Stretch:
    own = [truth_of(events, record.n_samples, record.fs) for events in record.lead_events]
    joint = joint_truth(own)
    return _Stretch(record.signal, record.fs, [np.vstack([truth, joint]) for truth in own])


def _of_qtdb(record: Record) -> list[_Stretch]:
    """Its marks hold for both leads, so they are only a weak guide to one lead's own waves."""
    assert record.events is not None
    stretches, stop = [], 0
    for onset in record.events.samples["qrs_on"]:
        if onset > stop - 2 * record.fs:
            start = max(0, round(onset - 2 * record.fs))
            stop = min(record.n_samples, start + round(_STRETCH_S * record.fs))
            part = record.cut(start, stop)
            assert part.events is not None
            truth = truth_of(part.events, part.n_samples, part.fs)
            truth[:, : round(part.fs / 2)] = truth[:, -round(part.fs / 2) :] = 0
            stretches.append(_Stretch(part.signal, part.fs, [np.vstack([0.3 * truth, truth])] * 2))
    return stretches


class Examples:
    """Leads of annotated records: faster or slower, mixed, inverted, filtered and noisy."""

    def __init__(self, root: str) -> None:
        ludb, qtdb = Ludb(root=root, split="train"), Qtdb(root=root, split="train", leads="all")
        self._ludb = [_of_ludb(ludb.load(name)) for name in ludb.select().names]
        self._qtdb = [_of_qtdb(qtdb.load(name)) for name in qtdb.select().names]
        rng, n = np.random.default_rng(0), round(_NOISE_BANK_S * RATE)
        # Each with the largest SD that it is given, as a share of the lead's range.
        self._noises = [
            (recorded("ma", n, RATE, root, rng), 0.08),
            (recorded("bw", n, RATE, root, rng), 0.3),
            (rng.standard_normal(n), 0.03),
            (band_noise(n, RATE, 15, 60, rng), 0.04),
            (np.sin(2 * np.pi * 50 * np.arange(n) / RATE), 0.03),
            (np.sin(2 * np.pi * 60 * np.arange(n) / RATE), 0.03),
        ]

    def draw(self, rng: Generator) -> Example:
        is_ludb = rng.random() < 0.72
        stretches = self._ludb if is_ludb else self._qtdb[rng.integers(len(self._qtdb))]
        signal, fs, truths = stretches[rng.integers(len(stretches))]
        own, other = rng.integers(len(signal), size=2)
        lead, truth = signal[own], truths[own]
        if rng.random() < (0.4 if is_ludb else 0.6):
            share = np.ptp(lead) / (np.ptp(signal[other]) + 1e-9) * (0.4 if is_ludb else 1)
            lead = lead + rng.uniform(-1, 1) * min(share, 1) * (other != own) * signal[other]
        if rng.random() < 0.25:
            lead = lowpass(lead, fs, log_uniform(rng, 30, 70))
        if is_ludb and (kind := rng.random()) < 0.13:
            lead, truth = _qrs_alone(lead, truth) if kind < 0.03 else _fewer_p(lead, truth, rng)
        at = _times(truth, fs, is_ludb and rng.random() < 0.12, rng)
        lead = np.interp(at, np.arange(lead.size), lead) * rng.choice([-1, 1])
        # A slow gain changes the waves' heights against each other.
        knots = np.arange(0, at.size + 50, 50)
        lead = (lead - np.median(lead)) * np.interp(
            np.arange(at.size), knots, rng.normal(1, 0.1, knots.size)
        )
        features = features_of(self._noisy(lead, rng), RATE)[0]
        start = rng.integers(max(1, at.size - _LENGTH))
        at = at[start : start + _LENGTH]
        first = np.minimum(at.astype(int), truth.shape[1] - 2)
        truth = truth[:, first] + (at - first) * (truth[:, first + 1] - truth[:, first])
        padding = (0, _LENGTH - at.size), (0, 0)
        return np.pad(features[start : start + _LENGTH], padding), np.pad(truth.T, padding)

    def _noisy(self, lead: Floats, rng: Generator) -> Floats:
        span = np.ptp(lead)
        for noise, most in self._noises:
            if rng.random() < 0.2:
                stretch = noise[rng.integers(noise.size - lead.size) :][: lead.size]
                lead = lead + stretch / stretch.std() * span * log_uniform(rng, most / 12, most)
        return lead


def _qrs_alone(lead: Floats, truth: Floats) -> tuple[Floats, Floats]:
    outside = np.flatnonzero(truth[_QRS] == 0)
    qrs = truth[_QRS]
    line = np.interp(np.arange(lead.size), outside, lead[outside])
    return lead - line, np.tile([1 - qrs, 0 * qrs, qrs, 0 * qrs], (2, 1))


def _fewer_p(lead: Floats, truth: Floats, rng: Generator) -> tuple[Floats, Floats]:
    """Cut out some P waves or all, as before junctional beats."""
    is_p = maximum_filter1d(truth[_P::4].sum(axis=0), 13) > 0
    numbers = np.cumsum(np.diff(is_p, prepend=False) & is_p)
    is_cut = (rng.random(numbers[-1] + 1) < rng.choice([0.3, 1, 1]))[numbers]
    kept = ~(is_p & is_cut) | (truth[_QRS::4].sum(axis=0) > 0)
    truth = truth.copy()
    truth[0::4] += truth[_P::4] * is_cut
    truth[_P::4] *= ~is_cut
    return np.cumsum(np.diff(lead, prepend=lead[0])[kept]), truth[:, kept]


def _times(truth: Floats, fs: float, is_racing: bool, rng: Generator) -> Floats:
    """Return where to sample a lead. A racing heart loses its pauses, and some of its T waves."""
    speed = log_uniform(rng, 0.85, 1.2) if rng.random() < 0.85 else log_uniform(rng, 0.75, 1.5)
    lengths = np.ones(truth.shape[1])
    if is_racing:
        classes = truth[4:].argmax(axis=0)
        latest = classes[np.maximum.accumulate(np.arange(classes.size) * (classes > 0))]
        in_t, in_pause = rng.uniform(0.5, 0.9), log_uniform(rng, 0.01, 0.4)
        is_pause = (classes == 0) & (latest == _T) | (truth[4:].sum(axis=0) == 0)
        cases = [is_pause, classes == _QRS, latest == _P]
        lengths = np.select(cases, [in_pause, 1.0, rng.uniform(0.7, 1)], in_t)
        lengths, speed = uniform_filter1d(lengths, 5), log_uniform(rng, 1, 1.3)
    ends = np.cumsum(lengths)
    at = np.arange(rng.random(), ends[-1], speed * fs / RATE)
    return np.interp(at, ends, np.arange(ends.size))


def _loss(outputs: torch.Tensor, truth: torch.Tensor) -> torch.Tensor:
    own, joint = map(cross_entropy, outputs.chunk(2, dim=1), truth.chunk(2, dim=1))
    return own + joint


def fit(root: str, n_steps: int = _N_STEPS) -> Layers:
    return fit_unet(Examples(root).draw, _WIDTHS, n_steps, loss_of=_loss)


if __name__ == "__main__":
    layers = {"waves": fit(default_data_root())}
    write_layers(WEIGHTS, layers, "Written by: python -m fitting.delineate")
