"""``python -m fitting.delineate``: fit the network of ``delineate/default`` and write its file."""

import numpy as np
from numpy.random import Generator

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import default_data_root
from bench.data.noise.additive import Recorded
from bench.data.noise.coloured_noise import band_noise
from bench.methods.delineate.learned.features import CLASSES, RATE, features_of
from bench.methods.filters.butterworth import lowpass
from bench.methods.network import Layers, write_layers
from bench.record import Events, Floats, Record
from fitting.disturbances import log_uniform
from fitting.unet import Example, fit_unet

_WIDTHS = (16, 16, 24, 24, 32, 32, 32)
_N_STEPS = 6000
_LENGTH = 1536
_LONGEST_WAVE_S = 0.45
_NOISE_BANK_S = 600


class Examples:
    """Leads of annotated records: faster or slower, mixed, inverted, filtered and noisy."""

    def __init__(self, records: list[Record], root: str) -> None:
        self._records = records
        self._truths = [
            [_truth(events, record.n_samples, record.fs) for events in record.lead_events]
            for record in records
        ]
        rng, n = np.random.default_rng(0), round(_NOISE_BANK_S * RATE)
        # Each with the largest SD that it is given, as a share of the lead's range.
        self._noises = [
            (Recorded(record="ma", root=root).draw(n, RATE, rng), 0.08),
            (Recorded(record="bw", root=root).draw(n, RATE, rng), 0.3),
            (rng.standard_normal(n), 0.03),
            (band_noise(n, RATE, 15, 60, rng), 0.04),
            (np.sin(2 * np.pi * 50 * np.arange(n) / RATE), 0.03),
            (np.sin(2 * np.pi * 60 * np.arange(n) / RATE), 0.03),
        ]

    def draw(self, rng: Generator) -> Example:
        number = rng.integers(len(self._records))
        record = self._records[number]
        own, other = rng.integers(len(record.leads), size=2)
        lead = record.signal[own]
        if rng.random() < 0.4:
            share = np.ptp(lead) / (np.ptp(record.signal[other]) + 1e-9)
            lead = lead + rng.uniform(-0.4, 0.4) * min(share, 2) * record.signal[other]
        if rng.random() < 0.25:
            lead = lowpass(lead, record.fs, log_uniform(rng, 30, 70))
        speed = log_uniform(rng, 0.85, 1.2) if rng.random() < 0.8 else log_uniform(rng, 0.75, 1.6)
        grid = np.arange(record.n_samples)
        at = np.arange(rng.random(), record.n_samples - 1, speed * record.fs / RATE)
        lead = np.interp(at, grid, lead) * rng.choice([-1, 1])
        # A slow gain changes the waves' heights against each other.
        knots = np.arange(0, at.size + 50, 50)
        lead *= np.interp(np.arange(at.size), knots, rng.normal(1, 0.1, knots.size))
        features = features_of(self._noisy(lead, rng), RATE)[0]
        truth = np.column_stack([np.interp(at, grid, row) for row in self._truths[number][own]])
        start = rng.integers(max(1, at.size - _LENGTH))
        return features[start : start + _LENGTH], truth[start : start + _LENGTH]

    def _noisy(self, lead: Floats, rng: Generator) -> Floats:
        span = np.ptp(lead)
        for noise, most in self._noises:
            if rng.random() < 0.2:
                stretch = noise[rng.integers(noise.size - lead.size) :][: lead.size]
                lead = lead + stretch / stretch.std() * span * log_uniform(rng, most / 12, most)
        return lead


def _truth(events: Events, n_samples: int, fs: float) -> Floats:
    """Return classes × samples: a half at a boundary, and 0 where the class is unknown."""
    grid = np.arange(n_samples)
    truth = np.zeros((len(CLASSES), n_samples))
    known = np.zeros(n_samples, dtype=bool)
    for first, last in events.annotated["qrs_on"]:
        known |= (grid >= first - 0.01 * fs) & (grid <= last + 0.01 * fs)
    for row, wave in zip(truth[1:], CLASSES[1:], strict=True):
        onsets, ends = (events.samples[f"{wave}_{edge}"] for edge in ("on", "off"))
        lone = {*onsets, *ends}
        for onset in onsets:
            if (later := ends[(ends > onset) & (ends < onset + _LONGEST_WAVE_S * fs)]).size:
                row += np.clip(np.minimum(grid - onset, later[0] - grid) + 0.5, 0, 1)
                lone -= {onset, later[0]}
        for mark in lone:
            known &= np.abs(grid - mark) > _LONGEST_WAVE_S / 2 * fs
    truth[0] = np.clip(1 - truth.sum(axis=0), 0, 1)
    return truth / truth.sum(axis=0) * known


def fit(root: str, names: list[str], n_steps: int = _N_STEPS) -> Layers:
    examples = Examples([Ludb(root=root).load(name) for name in names], root)
    return fit_unet(examples.draw, _WIDTHS, n_steps)


if __name__ == "__main__":
    from bench.methods.delineate.default import WEIGHTS

    data_root = default_data_root()
    layers = fit(data_root, Ludb(root=data_root, split="train").select().names)
    write_layers(WEIGHTS, {"waves": layers}, "Written by: python -m fitting.delineate")
