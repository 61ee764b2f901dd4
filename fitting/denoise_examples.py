"""Training examples for ``denoise/default``: leads of train records, and noise to add to them."""

import numpy as np
from numpy.random import Generator

from bench.data.databases.qtdb import Qtdb
from bench.data.noise.additive import Drift, Emg
from bench.data.noise.coloured_noise import band_noise
from bench.methods.filters.butterworth import lowpass
from bench.methods.filters.resampling import to_rate
from bench.record import Floats
from fitting import rhythms
from fitting.disturbances import NoiseBank, NoiseRecord, bursts, log_uniform, recorded
from fitting.rhythms import Lead
from fitting.sources import IN_MITDB_TEST, train_records

_FS = 360.0
_BANK_S = 400
_RECORDS: tuple[NoiseRecord, ...] = ("ma", "em", "bw")


class Examples:
    def __init__(self, root: str, rng: Generator) -> None:
        self._root = root
        sources = train_records(root, _FS)
        qtdb = Qtdb(root=root, split="train", leads="all")
        self._mitdb, self._short = sources["mitdb"], sources["ludb"] + sources["synthetic"]
        self._qtdb = [qtdb.load(name) for name in qtdb.select().names if name not in IN_MITDB_TEST]
        self._donors = [beats for own in self._mitdb if (beats := rhythms.donor_beats(own, "V"))]
        self._bank = NoiseBank(100, round(_BANK_S * _FS), _FS, root, rng)

    def recorded_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return a stretch of a Holter record as it is, or of a blend of its leads."""
        records = self._mitdb if rng.random() < 0.65 else self._qtdb
        record = records[rng.integers(len(records))]
        n = min(record.n_samples, round(duration_s * record.fs))
        first, second = record.signal[:, rng.integers(record.n_samples - n + 1) :][:, :n]
        match rng.choice(3, p=[0.55, 0.15, 0.3]):
            case 0:
                return first, record.fs
            case 1:
                return second, record.fs
        return first + rng.normal(0, 0.7) * second, record.fs

    def any_lead(self, duration_s: float, rng: Generator) -> tuple[Floats, float]:
        """Return any lead, maybe with another rhythm, foreign beats, speed or sampling rate."""
        if rng.random() < 0.55:
            values, fs = self.recorded_lead(duration_s, rng)
        else:
            records = self._short if rng.random() < 0.6 else self._mitdb
            lead: Lead = rhythms.any_lead(records[rng.integers(len(records))], duration_s, rng)
            if lead.beats.size > 4 and rng.random() < 0.5:
                donors = self._donors[rng.integers(len(self._donors))]
                rhythms.add_ectopics(lead, donors[rng.integers(len(donors))], rng, largest=3)
            if lead.beats.size > 4 and rng.random() < 0.1:
                rhythms.add_pacing_spikes(lead, rng)
            values, fs = lead.values, lead.fs
        fs = round(fs * log_uniform(rng, 0.8, 1.25), -1) if rng.random() < 0.6 else fs
        return to_rate(values, fs, rng.choice([128, 500])) if rng.random() < 0.06 else (values, fs)

    def clean_lead(self, rng: Generator) -> tuple[Floats, float]:
        """Return a lead that should be left as it is, with more or less of its own wander."""
        duration_s = rng.choice([10, 30, 120, 600, 1800], p=[0.22, 0.15, 0.22, 0.27, 0.14])
        draw = self.any_lead if duration_s < 200 else self.recorded_lead
        lead, fs = draw(duration_s, rng)
        gain = 0 if rng.random() < 0.15 else log_uniform(rng, 0.6, 1.5)
        return lead + (gain - 1) * lowpass(lead, fs, 0.5), fs

    def noise(self, n: int, fs: float, rng: Generator) -> Floats:
        """Return one or two noises, with a variance of 1."""
        noise = self._one_noise(n, fs, rng)
        if rng.random() < 0.2:
            noise += log_uniform(rng, 0.2, 1) * self._one_noise(n, fs, rng)
        return noise / noise.std()

    def _one_noise(self, n: int, fs: float, rng: Generator) -> Floats:
        kind = rng.choice(8, p=[0.19, 0.23, 0.17, 0.14, 0.05, 0.06, 0.05, 0.11])
        if kind < 3:
            name = _RECORDS[kind]
            played = round(fs * log_uniform(rng, 0.8, 1.25), -1) if rng.random() < 0.6 else fs
            noise = recorded(name, n, played, self._root, rng)
            if rng.random() < 0.4:
                noise += rng.normal(0, 0.7) * recorded(name, n, played, self._root, rng)
        elif kind == 3:
            low_hz = log_uniform(rng, 10, 40)
            noise = Emg(low_hz=low_hz, high_hz=low_hz * rng.uniform(2.5, 5)).draw(n, fs, rng)
        elif kind == 4:
            noise = rng.standard_normal(n)
        elif kind == 5:
            noise = Drift(high_hz=log_uniform(rng, 0.15, 1.5)).draw(n, fs, rng)
        elif kind == 6:
            # As in tremor.
            low_hz = log_uniform(rng, 2, 8)
            noise = band_noise(n, fs, low_hz, low_hz * rng.uniform(1.5, 4), rng)
            noise += rng.uniform(0, 0.5) * noise.std() * Emg().draw(n, fs, rng)
        else:
            noise = np.resize(self._bank.draw(min(n, round(_BANK_S * _FS)), rng), n)
        if rng.random() < 0.15:
            noise = noise * (0.03 + bursts(n, fs, rng))
        return rng.choice([-1, 1]) * noise / noise.std()
