"""Training examples for ``denoise/default``: leads of train records, and noise to add to them."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.random import Generator

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import MitBih
from bench.data.databases.qtdb import Qtdb
from bench.data.dataset import Dataset
from bench.data.noise.additive import Drift, Emg
from bench.data.noise.coloured_noise import band_noise
from bench.data.synthetic.ecg import Synthetic
from bench.methods.filters.butterworth import highpass, lowpass
from bench.methods.filters.resampling import to_rate
from bench.methods.filters.stationary_wavelets import noise_sd
from bench.record import Floats, Record
from fitting import rhythms
from fitting.disturbances import NoiseBank, bursts, log_uniform
from fitting.sources import IN_MITDB_TEST, IN_NSTDB
from fitting.training import NoiseRecord, Training

_Item = TypeVar("_Item")
_BANK_FS, _BANK_S, _BANK_SIZE = 360.0, 400, 100
# Above 30 Hz, against the waves. A lead with more steady noise cannot stand for a clean one.
_MAX_OWN_HISS_DB = -22.0
_NOISE_RECORDS: tuple[NoiseRecord, ...] = ("ma", "em", "bw")
_NOISE_CHANCES = {
    "ma": 0.14,
    "em": 0.16,
    "bw": 0.08,
    "mixed": 0.14,
    "hiss": 0.29,
    "drift": 0.04,
    "tremor": 0.05,
    "hum": 0.03,
    "bank": 0.07,
}


@dataclass(frozen=True)
class Hearts:
    """The records whose leads count as clean."""

    mitdb: list[Record]
    qtdb: list[Record]
    ludb: list[Record]
    synthetic: list[Record]
    ventricular_beats: list[list[Floats]]

    @classmethod
    def load(cls, training: Training) -> "Hearts":
        root = training.root
        datasets: dict[str, Dataset] = {
            "mitdb": MitBih(root=root, split="train", leads="all"),
            "qtdb": Qtdb(root=root, split="train", leads="all"),
            "ludb": Ludb(root=root, split="train"),
            "synthetic": Synthetic(
                split="train", leads="all", n_records=48, duration_s=60, noise_scale=0
            ),
        }
        records = {
            title: list(map(dataset.load, training.names(title, dataset, IN_NSTDB + IN_MITDB_TEST)))
            for title, dataset in datasets.items()
        }
        donors = (rhythms.donor_beats(record, "V") for record in records["mitdb"])
        return cls(**records, ventricular_beats=[beats for beats in donors if beats])

    def for_unet(self) -> "Hearts":
        """Withhold some hearts, so that the second network sees how the U-Net errs on new ones."""
        return replace(self, qtdb=self.qtdb[::2], ludb=self.ludb[::2])

    def recorded_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return a stretch of a Holter record as it is, or of a blend of its leads."""
        record = _any_of(self.mitdb if rng.random() < 0.6 else self.qtdb, rng)
        n = min(record.n_samples, round(duration_s * record.fs))
        first, second = record.signal[:, rng.integers(record.n_samples - n + 1) :][:, :n]
        match rng.choice(3, p=[0.55, 0.15, 0.3]):
            case 0:
                return first, record.fs
            case 1:
                return second, record.fs
        return first + rng.normal(0, 0.7) * second, record.fs

    def changed_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return a lead that may have another rhythm, other waves, or foreign beats."""
        records = (self.mitdb, self.ludb, self.synthetic)[rng.choice(3, p=[0.4, 0.4, 0.2])]
        lead = rhythms.any_lead(_any_of(records, rng), duration_s, rng)
        if lead.beats.size > 4:
            if rng.random() < 0.3:
                rhythms.reshape_waves(lead, rng)
            if self.ventricular_beats and rng.random() < 0.5:
                donor = _any_of(_any_of(self.ventricular_beats, rng), rng)
                if rng.random() < 0.8:
                    rhythms.add_ectopics(lead, donor, rng, largest=3)
                else:
                    rhythms.add_tachycardia(lead, donor, 0.23, rng)
            if rng.random() < 0.1:
                rhythms.add_pacing_spikes(lead, rng)
        return lead.values, lead.fs

    def any_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return a lead at any speed and sampling rate, with more or less of its own wander."""
        is_changed = duration_s < 600 and rng.random() < 0.5
        lead, fs = (self.changed_lead if is_changed else self.recorded_lead)(duration_s, rng)
        if rng.random() < 0.12:
            lead = lead + log_uniform(rng, 0.05, 0.5) * lead.std() * _atrial_waves(
                lead.size, fs, rng
            )
        wander = 0 if rng.random() < 0.15 else log_uniform(rng, 0.6, 1.4)
        lead = lead + (wander - 1) * lowpass(lead, fs, 0.5)
        fs = _other_speed(fs, rng)
        if duration_s < 300 and rng.random() < 0.1:
            return to_rate(lead, fs, rng.choice([128, 500, 1000, 2000], p=[0.4, 0.25, 0.25, 0.1]))
        return lead, fs

    def quiet_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return a lead that should be left as it is: it may have bursts, but little hiss."""
        while True:
            lead, fs = self.any_lead(duration_s, rng)
            limit = highpass(lead, fs, 0.5).std() * 10 ** (_MAX_OWN_HISS_DB / 20)
            if noise_sd(highpass(lead, fs, 30)) < limit:
                return lead, fs


class Noises:
    """Recorded and simulated noise of many kinds."""

    def __init__(self, training: Training, rng: Generator) -> None:
        self._training = training
        n = round(_BANK_S * _BANK_FS)
        self._bank = NoiseBank(training.count(_BANK_SIZE), n, _BANK_FS, training, rng)

    def draw(self, n: int, fs: float, rng: Generator) -> Floats:
        """Return one or two noises, with a variance of 1."""
        noise = self._one(n, fs, rng)
        if rng.random() < 0.2:
            noise += log_uniform(rng, 0.2, 1) * self._one(n, fs, rng)
        return noise / noise.std()

    def _one(self, n: int, fs: float, rng: Generator) -> Floats:
        kind = rng.choice(list(_NOISE_CHANCES), p=list(_NOISE_CHANCES.values()))
        noise = self._of_kind(kind, n, fs, rng)
        if rng.random() < 0.12:
            noise = noise * (0.03 + bursts(n, fs, rng))
        return rng.choice([-1, 1]) * noise / noise.std()

    def _of_kind(self, kind: str, n: int, fs: float, rng: Generator) -> Floats:
        match kind:
            case "ma" | "em" | "bw":
                played = _other_speed(fs, rng)
                noise = self._training.noise(kind, n, played, rng)
                if rng.random() < 0.4:
                    noise += rng.normal(0, 0.7) * self._training.noise(kind, n, played, rng)
                return noise
            case "mixed":
                noises = (self._of_kind(name, n, fs, rng) for name in _NOISE_RECORDS)
                return np.sum([rng.lognormal(0, 0.4) * x / x.std() for x in noises], axis=0)
            case "hiss":
                return hiss(n, fs, rng)
            case "drift":
                return Drift(high_hz=log_uniform(rng, 0.15, 1.5)).draw(n, fs, rng)
            case "tremor":
                low_hz = log_uniform(rng, 2, 8)
                noise = band_noise(n, fs, low_hz, low_hz * rng.uniform(1.5, 4), rng)
                return noise / noise.std() + rng.uniform(0, 0.5) * hiss(n, fs, rng)
            case "hum":
                phase = 2 * np.pi * (rng.choice([50, 60]) + rng.normal(0, 0.1)) * np.arange(n) / fs
                sizes = 1, *rng.exponential(0.1, 2)
                return np.sum([a * np.sin(k * phase + k) for k, a in enumerate(sizes, 1)], axis=0)
        return np.resize(self._bank.draw(min(n, round(_BANK_S * _BANK_FS)), rng), n)


def hiss(n: int, fs: float, rng: Generator) -> Floats:
    """Return steady muscle noise or white noise, with a variance of 1."""
    low_hz = log_uniform(rng, 10, 40)
    muscle = Emg(low_hz=low_hz, high_hz=low_hz * rng.uniform(2.5, 5))
    noise = muscle.draw(n, fs, rng) if rng.random() < 0.8 else rng.standard_normal(n)
    return noise / noise.std()


def _atrial_waves(n: int, fs: float, rng: Generator) -> Floats:
    """Return waves from regular flutter to fibrillation, which no mean beat explains."""
    disorder, knots = log_uniform(rng, 0.01, 0.25), np.arange(0, n + fs, 0.3 * fs)
    pace, size = (
        np.interp(np.arange(n), knots, rng.lognormal(0, sd, knots.size))
        for sd in (disorder, 2 * disorder)
    )
    phase = np.cumsum(2 * np.pi * rng.uniform(3.3, 6 + 10 * disorder) * pace / fs)
    waves = np.sin(phase)
    for k in (2, 3, 4):
        waves += rng.uniform(0, 1.3) / k * np.sin(k * phase + rng.uniform(0, 2 * np.pi))
    return size * waves / waves.std()


def _other_speed(fs: float, rng: Generator) -> float:
    return round(fs * log_uniform(rng, 0.8, 1.25), -1) if rng.random() < 0.6 else fs


def _any_of(items: list[_Item], rng: Generator) -> _Item:
    return items[rng.integers(len(items))]
