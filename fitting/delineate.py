"""The recipe of ``delineate/default`` and ``delineate/multilead``."""

from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator

from bench.data.databases.ludb import Ludb
from bench.data.databases.qtdb import Qtdb
from bench.data.noise.coloured_noise import band_noise
from bench.methods.delineate.learned.features import RATE, WEIGHTS, features_of
from bench.methods.filters.butterworth import lowpass
from bench.methods.network import Layers
from bench.record import Floats, Record
from fitting import wave_changes
from fitting.delineate_validation import validate
from fitting.disturbances import log_uniform
from fitting.training import Training
from fitting.unet import Example, cross_entropy, fit_unet, pooled
from fitting.wave_truth import joint_truth, truth_of

__all__ = ["WEIGHTS", "fit", "validate"]

_WIDTHS = (16, 32, 32, 32, 32, 32, 32)
_N_STEPS = 20_000
_LENGTH = 1280
_NOISE_BANK_S = 600
_STRETCH_S = 10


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
    """Leads of annotated records: reshaped, retimed, mixed, inverted, filtered and noisy."""

    def __init__(self, training: Training) -> None:
        root = training.root
        ludb, qtdb = Ludb(root=root, split="train"), Qtdb(root=root, split="train", leads="all")
        self._ludb = [_of_ludb(ludb.load(name)) for name in training.names("ludb", ludb)]
        self._qtdb = [_of_qtdb(qtdb.load(name)) for name in training.names("qtdb", qtdb)]
        rng, n = training.generator(), round(_NOISE_BANK_S * RATE)
        # Each with the largest SD that it is given, as a share of the lead's range.
        self._noises = [
            (training.noise("ma", n, RATE, rng), 0.08),
            (training.noise("bw", n, RATE, rng), 0.3),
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
        if is_ludb and (kind := rng.random()) < 0.03:
            lead, truth = wave_changes.qrs_alone(lead, truth)
        else:
            if is_ludb and kind < 0.16:
                lead, truth = wave_changes.fewer_p(lead, truth, fs, rng)
            lead = wave_changes.reshaped(lead, truth, fs, rng)
        at, is_drawn_out = wave_changes.retimed(truth, fs, is_ludb, rng)
        lead = np.interp(at, np.arange(lead.size), lead) * rng.choice([-1, 1])
        if is_drawn_out:
            # A drawn-out segment would be smoother than any real one.
            lead += (
                rng.uniform(0, 1.5) * np.median(np.abs(np.diff(lead))) * rng.normal(size=at.size)
            )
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
        return np.pad(features[start : start + _LENGTH], padding), np.pad(truth.T, padding).astype(
            np.float32
        )

    def _noisy(self, lead: Floats, rng: Generator) -> Floats:
        span = np.ptp(lead)
        for noise, most in self._noises:
            if rng.random() < 0.2:
                stretch = noise[rng.integers(noise.size - lead.size) :][: lead.size]
                lead = lead + stretch / stretch.std() * span * log_uniform(rng, most / 12, most)
        return lead


def _loss(outputs: torch.Tensor, truth: torch.Tensor) -> torch.Tensor:
    own, joint = map(cross_entropy, outputs.chunk(2, dim=1), truth.chunk(2, dim=1))
    return own + joint


def fit(training: Training) -> dict[str, Layers]:
    examples = Examples(training)
    any_example = pooled(lambda rng: [examples.draw(rng)], training.count(12_000), 4)

    def draw(rng: Generator) -> Example:
        features, truth = any_example(rng)
        return features * np.float32(rng.choice([-1, 1])), truth

    n_steps = training.count(_N_STEPS)
    return {"waves": fit_unet(draw, _WIDTHS, n_steps, seed=training.seed, loss_of=_loss)}
