"""Training examples for ``qrs/default``: leads of train records, distorted at random.

nstdb's scored records are MIT-BIH's 118 and 119 with the noise ``em``. None of the three is used
here, so nstdb stays a fair test.
"""

import numpy as np
from numpy.random import Generator

from bench.methods.filters.butterworth import bandpass
from bench.record import Floats, Record
from fitting import decoys, pacing, rhythms
from fitting.disturbances import NoiseBank, bursts, flicker, log_uniform, pops
from fitting.drawn_hearts import drawn_lead
from fitting.hand_held import hand_held
from fitting.rhythms import Lead
from fitting.sources import train_records
from fitting.training import Training

_FS = 180.0
_SHARES = {
    "mitdb": 0.27,
    "ludb": 0.26,
    "cinc2017": 0.17,
    "drawn": 0.11,
    "cpsc2019": 0.1,
    "qtdb": 0.08,
    "synthetic": 0.01,
}
_LONGEST_S = 100
KINDS = {"recorded": 0.12, "no heart": 0.1, "distorted": 0.78}


class Examples:
    def __init__(self, training: Training) -> None:
        self.sources = train_records(training, _FS)
        self.sources["cinc2017"], artefacts = hand_held(training, _FS)
        length, rng = round(2 * _LONGEST_S * _FS), training.generator()
        self._noises = NoiseBank(training.count(1500), length, _FS, training, rng, artefacts)
        holter, resting = self.sources["mitdb"], self.sources["ludb"]
        self._holter = [(record, _oddness(record)) for record in holter]
        self._wide, self._narrow = (
            [beats for record in records if (beats := rhythms.donor_beats(record, symbol))]
            for records, symbol in ((holter, "V"), (resting, "N"))
        )

    def draw(self, rng: Generator, n_leads: int = 1, kind: str | None = None) -> list[Lead]:
        """Return leads of one heart, each with its own look and noise."""
        kind = kind or rng.choice(list(KINDS), p=list(KINDS.values()))
        make = {"recorded": self._recorded, "no heart": self._no_heart}.get(kind, self._distorted)
        # What the leads share comes from one generator, which starts afresh for each.
        seed = rng.integers(2**63)
        leads = [make(np.random.default_rng(seed), rng) for _ in range(n_leads)]
        for lead in leads[1:]:
            if (fault := rng.random()) < 0.1:
                lead.values = self._noise_alone(lead.values.size, lead.fs, rng)
            elif fault < 0.16 and lead.beats.size > 3:
                # Fast waves swamp it, and may well pass for a heart.
                lead.values += lead.size() * rng.uniform(1, 8) * _fast_waves(lead, rng)
        return leads

    def heart_or_decoy(self, rng: Generator) -> Lead:
        """Return a lead in which the whole is in question, and not each beat."""
        (lead,) = self.draw(rng)
        match rng.choice(5, p=[0.6, 0.08, 0.04, 0.2, 0.08]):
            case 1:
                n = round(log_uniform(rng, 0.7, 6) * lead.fs)
                return Lead(lead.values[:n], lead.fs, lead.beats[lead.beats < n], rng)
            case 2:
                # An electrode comes off, and stays off.
                noise = self._noise_alone(round(log_uniform(rng, 30, 190) * _FS), lead.fs, rng)
                rest = lead.values[-1] + lead.size() * (noise - noise[0])
                return Lead(np.append(lead.values, rest), lead.fs, lead.beats, rng)
            case 3:
                lead = self._no_heart(rng, rng)
                other = log_uniform(rng, 0.05, 1) * lead.values / (lead.values.std() or 1)
                lead.values = decoys.rhythmic_motion(other.size, lead.fs, rng) + other
            case 4:
                return decoys.flickering_bit(rng)
        return lead

    def _recorded(self, rng: Generator, looks: Generator) -> Lead:
        """Return a stretch of a Holter record as it is, mostly around an odd beat."""
        record, chances = self._holter[rng.integers(len(self._holter))]
        assert record.beats is not None
        length = round(rng.choice([11, 20, 60], p=[0.4, 0.4, 0.2]) * _FS)
        start = max(0, rng.choice(record.beats.samples, p=chances) - rng.integers(length))
        part = record.cut(start, start + length)
        assert part.beats is not None
        main, other = part.signal[:: looks.choice([1, -1], p=[0.75, 0.25])]
        fs = round(_FS * log_uniform(rng, 0.9, 1.1), -1)
        return Lead(main + looks.normal(0, 0.15) * other, fs, part.beats.samples, looks)

    def _no_heart(self, rng: Generator, looks: Generator) -> Lead:
        fs = round(_FS * log_uniform(rng, 0.72, 1.4), -1)
        n = round(rng.choice([11, 30, _LONGEST_S], p=[0.35, 0.35, 0.3]) * fs)
        return Lead(self._noise_alone(n, fs, looks), fs, np.empty(0, dtype=np.int64), looks)

    def _noise_alone(self, n: int, fs: float, looks: Generator) -> Floats:
        if looks.random() < 0.08:
            return flicker(n, looks)
        noise = self._noises.draw(n, looks) + log_uniform(looks, 1e-4, 0.01) * looks.normal(size=n)
        for _ in range(looks.choice(3)):
            noise += bursts(n, fs, looks) * self._noises.draw(n, looks)
        return noise

    def _distorted(self, rng: Generator, looks: Generator) -> Lead:
        title = rng.choice(list(_SHARES), p=list(_SHARES.values()))
        # These have noise of their own, which would repeat in a loop.
        is_hard = title == "cpsc2019"
        duration_s = rng.choice([11, 30, _LONGEST_S], p=[0.62, 0.26, 0.12])
        if title == "drawn" or not (records := self.sources[title]):
            lead = drawn_lead(duration_s, _FS, rng, looks)
        else:
            record = records[rng.integers(len(records))]
            lead = rhythms.any_lead(record, duration_s, rng, loop=not is_hard, looks=looks)
        is_changed = lead.beats.size >= 4 and not (is_hard and rng.random() < 0.6)
        if is_changed and title != "drawn":
            rhythms.reshape_waves(lead, looks)
        if rng.random() < 0.7 and title != "drawn":
            # The same samples at another rate are a faster, narrower or slower, wider heart.
            fastest = rng.choice([1.3, 2.0, 3.0], p=[0.85, 0.1, 0.05])
            shortest_s = np.diff(lead.beats).min(initial=lead.values.size) / lead.fs
            speed = min(log_uniform(rng, 0.72, fastest), max(1, shortest_s / 0.18))
            lead.fs = round(lead.fs * speed, -1)
        if is_changed and np.median(np.diff(lead.beats)) > 0.4 * lead.fs:
            self._change_rhythm(lead, rng)
        rhythms.change_amplitude(lead, looks)
        self._disturb(lead, rng, 0.3 if is_hard else 0.68)
        return lead

    def _change_rhythm(self, lead: Lead, rng: Generator) -> None:
        def donor(is_wide: bool) -> Floats:
            records = self._wide if is_wide and self._wide else self._narrow
            beats = records[lead.looks.integers(len(records))]
            return beats[lead.looks.integers(len(beats))]

        match rng.choice(7, p=[0.46, 0.11, 0.21, 0.07, 0.04, 0.03, 0.08]):
            case 1:
                rhythms.block_beats(lead, rng)
            case 2:
                rhythms.add_ectopics(lead, donor(rng.random() < 0.8), rng)
            case 3:
                is_wide = rng.random() < 0.5
                rhythms.add_tachycardia(lead, donor(is_wide), 0.25 if is_wide else 0.18, rng)
            case 4:
                rhythms.add_atrial_rhythm(lead, rng)
            case 5:
                pacing.pace_atria(lead, rng)
            case 6:
                pacing.pace_ventricles(lead, donor(is_wide=True), rng)

    def _disturb(self, lead: Lead, rng: Generator, chance: float) -> None:
        n, fs, size, looks = lead.values.size, lead.fs, lead.size(), lead.looks
        if rng.random() < 0.03 and lead.beats.size > 6:
            rest = size * log_uniform(looks, 0.002, 0.03) * flicker(n, looks)
            rhythms.add_silence(lead, rest, rng)
            return
        noise = log_uniform(looks, 0.001, 0.03) * looks.standard_normal(n)
        when = bursts(n, fs, rng)
        if looks.random() < chance:
            for _ in range(looks.choice([1, 2, 3], p=[0.5, 0.35, 0.15])):
                when = when if looks.random() < 0.6 else bursts(n, fs, looks)
                noise += when * self._noises.draw(n, looks)
        if looks.random() < 0.15:
            noise += pops(n, fs, looks)
        if looks.random() < 0.05:
            noise += log_uniform(looks, 0.05, 2) * np.sin(2 * np.pi * 50 / fs * np.arange(n))
        lead.values += size * noise
        if looks.random() < 0.06:
            # The amplifier saturates.
            top = np.percentile(lead.values, looks.uniform(88, 99.5))
            lead.values = np.minimum(lead.values, top)
        if looks.random() < 0.03:
            lead.values = np.rint(lead.values / (size * log_uniform(looks, 0.02, 0.15) + 1e-9))


def _fast_waves(lead: Lead, rng: Generator) -> Floats:
    """Return steady waves of one shape at 200 to 330 a minute, as of flutter or of a device."""
    waves = Lead(np.zeros(lead.values.size), lead.fs, lead.beats, rng)
    at_s = np.arange(rng.random(), lead.values.size / lead.fs, rng.uniform(0.18, 0.3))
    times_s = np.linspace(-0.12, 0.12, 61)
    shape = rhythms.atrial_wave(times_s * rng.uniform(1, 2), rng)
    rhythms.add_at(waves, at_s, times_s, shape, 0.05)
    return waves.values


def _oddness(record: Record) -> Floats:
    """Return chances that favour beats of an unusual size or interval, or beside a loud noise."""
    assert record.beats is not None
    beats, band = record.beats.samples, np.abs(bandpass(record.signal[0], record.fs, 5, 30))
    sizes = band.take(beats[:, None] + np.arange(-9, 10), mode="clip").max(axis=1)
    traits = np.log([sizes, np.add.reduceat(band, beats), np.gradient(beats)])
    weights = 0.02 + np.sum((traits - np.median(traits, axis=1, keepdims=True)) ** 4, axis=0)
    return weights / weights.sum()
