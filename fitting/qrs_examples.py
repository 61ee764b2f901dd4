"""Training examples for ``qrs/default``: leads of train records, distorted at random.

nstdb's scored records are MIT-BIH's 118 and 119 with the noise ``em``. None of the three is used
here, so nstdb stays a fair test.
"""

import numpy as np
from numpy.random import Generator

from bench.methods.filters.butterworth import bandpass
from bench.record import Floats, Record
from fitting import rhythms
from fitting.disturbances import NoiseBank, bursts, flicker, log_uniform, pops
from fitting.rhythms import Lead
from fitting.sources import train_records

_FS = 180.0
_SHARES = {"mitdb": 0.33, "ludb": 0.43, "qtdb": 0.11, "cpsc2019": 0.11, "synthetic": 0.02}
_LONGEST_S = 100


class Examples:
    def __init__(self, root: str, rng: Generator) -> None:
        self._sources = train_records(root, _FS)
        self._noises = NoiseBank(800, round(2 * _LONGEST_S * _FS), _FS, root, rng)
        holter, resting = self._sources["mitdb"], self._sources["ludb"]
        self._holter = [(record, _oddness(record)) for record in holter]
        self._donors = [
            [beats for record in records if (beats := rhythms.donor_beats(record, symbol))]
            for records, symbol in ((holter, "V"), (resting, "N"))
        ]

    def draw(self, rng: Generator) -> Lead:
        return self._recorded(rng) if rng.random() < 0.12 else self._distorted(rng)

    def _recorded(self, rng: Generator) -> Lead:
        """Return a stretch of a Holter record as it is, mostly around an odd beat."""
        record, chances = self._holter[rng.integers(len(self._holter))]
        assert record.beats is not None
        length = round(rng.choice([11, 20]) * _FS)
        start = max(0, rng.choice(record.beats.samples, p=chances) - rng.integers(length))
        part = record.cut(start, start + length)
        assert part.beats is not None
        values = part.signal[0] + rng.normal(0, 0.15) * part.signal[1]
        return Lead(values, round(_FS * log_uniform(rng, 0.9, 1.1), -1), part.beats.samples)

    def _distorted(self, rng: Generator) -> Lead:
        title = rng.choice(list(_SHARES), p=list(_SHARES.values()))
        record = self._sources[title][rng.integers(len(self._sources[title]))]
        # These have noise of their own, which would repeat in a loop.
        is_hard = title == "cpsc2019"
        duration_s = rng.choice([11, 30, _LONGEST_S], p=[0.65, 0.23, 0.12])
        lead = rhythms.any_lead(record, duration_s, rng, loop=not is_hard)
        if lead.beats.size >= 4 and not (is_hard and rng.random() < 0.6):
            rhythms.reshape_waves(lead, rng)
            self._change_rhythm(lead, rng)
        if rng.random() < 0.7:
            # The same samples at another rate are a faster, narrower or slower, wider heart.
            fastest = 2.0 if rng.random() < 0.12 else 1.3
            shortest_s = np.diff(lead.beats).min(initial=lead.values.size) / lead.fs
            speed = min(log_uniform(rng, 0.72, fastest), max(1, shortest_s / 0.21))
            lead.fs = round(lead.fs * speed, -1)
        rhythms.change_amplitude(lead, rng)
        self._disturb(lead, rng, 0.3 if is_hard else 0.72)
        return lead

    def _change_rhythm(self, lead: Lead, rng: Generator) -> None:
        def donor(kind: int) -> np.ndarray:
            beats = self._donors[kind][rng.integers(len(self._donors[kind]))]
            return beats[rng.integers(len(beats))]

        match rng.choice(5, p=[0.58, 0.1, 0.22, 0.07, 0.03]):
            case 1:
                rhythms.block_beats(lead, rng)
            case 2:
                rhythms.add_ectopics(lead, donor(int(rng.random() < 0.2)), rng)
            case 3:
                rhythms.add_tachycardia(lead, donor(int(rng.integers(2))), rng)
            case 4:
                rhythms.add_pacing_spikes(lead, rng)

    def _disturb(self, lead: Lead, rng: Generator, chance: float) -> None:
        n, fs, size = lead.values.size, lead.fs, lead.size()
        if rng.random() < 0.045:
            # An electrode has come off.
            noise = self._noises.draw(n, rng)
            if rng.random() < 0.5:
                noise += self._noises.draw(n, rng)
            lead.values = flicker(n, rng) if rng.random() < 0.2 else noise
            lead.beats = lead.beats[:0]
            return
        noise = log_uniform(rng, 0.001, 0.03) * rng.standard_normal(n)
        if rng.random() < 0.03 and lead.beats.size > 6:
            rhythms.add_silence(lead, size * log_uniform(rng, 0.002, 0.03) * flicker(n, rng), rng)
            return
        if rng.random() < chance:
            when = bursts(n, fs, rng)
            for _ in range(rng.choice([1, 2, 3], p=[0.5, 0.35, 0.15])):
                when = when if rng.random() < 0.6 else bursts(n, fs, rng)
                noise += when * self._noises.draw(n, rng)
        if rng.random() < 0.15:
            noise += pops(n, fs, rng)
        if rng.random() < 0.05:
            noise += log_uniform(rng, 0.05, 2) * np.sin(2 * np.pi * 50 / fs * np.arange(n))
        lead.values += size * noise
        if rng.random() < 0.05:
            # The amplifier saturates.
            lead.values = np.minimum(lead.values, np.percentile(lead.values, rng.uniform(93, 99.5)))
        if rng.random() < 0.03:
            lead.values = np.rint(lead.values / (size * log_uniform(rng, 0.02, 0.15) + 1e-9))


def _oddness(record: Record) -> Floats:
    """Return chances that favour beats of an unusual size or interval, or beside a loud noise."""
    assert record.beats is not None
    beats, band = record.beats.samples, np.abs(bandpass(record.signal[0], record.fs, 5, 30))
    sizes = band.take(beats[:, None] + np.arange(-9, 10), mode="clip").max(axis=1)
    traits = np.log([sizes, np.add.reduceat(band, beats), np.gradient(beats)])
    weights = 0.02 + np.sum((traits - np.median(traits, axis=1, keepdims=True)) ** 4, axis=0)
    return weights / weights.sum()
