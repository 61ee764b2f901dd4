"""Give training leads the waves and rhythms that the train splits have too little of."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.ndimage import uniform_filter1d

from bench.record import Floats, Indices, Record
from fitting.disturbances import bursts, log_uniform

DONOR_S = np.linspace(-0.15, 0.42, 200)
_TAPER = np.clip(np.minimum(DONOR_S - DONOR_S[0], DONOR_S[-1] - DONOR_S) / 0.06, 0, 1)


@dataclass
class Lead:
    """A lead and its beats, which the functions here change in place.

    A function's `rng` decides what the heart does. `looks` decides how this lead shows it, so
    leads with equal `rng` have the same beats.
    """

    values: Floats
    fs: float
    beats: Indices
    looks: Generator

    def size(self) -> float:
        """Return the usual height of a beat."""
        around = self.beats[:40, None] + np.arange(-round(0.06 * self.fs), round(0.06 * self.fs))
        sizes = np.ptp(self.values.take(around, mode="clip"), axis=1)
        return float(np.median(sizes)) if sizes.size else float(self.values.std())

    def erase(self, start: int, stop: int) -> None:
        self.values[start:stop] = np.linspace(self.values[start], self.values[stop], stop - start)


def any_lead(
    record: Record,
    duration_s: float,
    rng: Generator,
    *,
    loop: bool = True,
    looks: Generator | None = None,
) -> Lead:
    """Return a stretch of a lead, or of a blend of two, with its own rhythm or a changed one.

    With `loop`, a record that is too short goes on from its first beat again.
    """
    assert record.beats is not None
    looks = looks or rng
    fs, count = record.fs, round(3.5 * duration_s) + 2
    beats = record.beats.samples
    beats = beats[rng.integers(max(1, beats.size - count)) :][:count]
    own, other = record.signal[looks.integers(len(record.leads), size=2), beats[0] : beats[-1] + 1]
    source = own + (looks.random() < 0.4) * looks.normal(0, 0.7) * other * (len(record.leads) > 1)
    source -= np.linspace(source[0], source[-1], source.size)

    intervals = np.diff(beats)
    old = np.resize(intervals, count if loop else intervals.size).astype(np.float64)
    scatter = rng.choice([0, 0.04, 0.2], p=[0.55, 0.33, 0.12])
    factor = log_uniform(rng, 0.65, 1.5) if rng.random() < 0.4 else 1.0
    new = np.maximum(old * factor * rng.lognormal(0, scatter, old.size), np.minimum(old, 0.36 * fs))
    # The QRS complex and the P wave keep their lengths.
    after, before = (np.minimum(s * fs, 0.45 * np.minimum(old, new)) for s in (0.12, 0.2))

    def knots(lengths: Floats) -> Floats:
        ends = np.cumsum(lengths)
        return np.append(0, np.column_stack([ends - lengths + after, ends - before, ends]))

    start = rng.random() * new[0]
    times = np.arange(start, min(start + duration_s * fs, new.sum()))
    at = np.interp(times, knots(new), knots(old)) % (source.size - 1)
    moved = np.rint(np.cumsum(new) - start).astype(np.int64)
    return Lead(_cubic(source, at), fs, moved[moved < times.size], looks)


def _cubic(values: Floats, at: Floats) -> Floats:
    """Interpolate by Catmull and Rom; straight lines would blunt the QRS complexes."""
    whole = at.astype(np.int64)
    t = at - whole
    a, b, c, d = (values.take(whole + k, mode="clip") for k in (-1, 0, 1, 2))
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))


def donor_beats(record: Record, symbol: str) -> list[Floats]:
    """Return some beats of a kind from each lead, cut free of their neighbours, of unit range."""
    assert record.beats is not None
    samples = record.beats.samples
    gaps_s = np.diff(samples, prepend=0, append=record.n_samples) / record.fs
    alone = samples[(record.beats.symbols == symbol) & (gaps_s[:-1] > 0.4) & (gaps_s[1:] > 0.65)]
    donors: list[Floats] = []
    for beat in alone[:: max(1, alone.size // 20)]:
        cut = np.array([_cubic(lead, beat + DONOR_S * record.fs) for lead in record.signal])
        cut = (cut - np.linspace(cut[:, 0], cut[:, -1], DONOR_S.size, axis=1)) * _TAPER
        donors.extend(cut / (np.ptp(cut, axis=1, keepdims=True) + 1e-9))
    return donors


def add_ectopics(lead: Lead, donor: Floats, rng: Generator, largest: float = 8) -> None:
    """Put a foreign beat early into some intervals, in place of the next beat or before it."""
    fs, beats, size = lead.fs, lead.beats, lead.size()
    intervals = np.diff(beats)
    coupling = np.clip(rng.uniform(0.5, 0.85) * np.median(intervals), 0.3 * fs, 0.7 * fs)
    at = (beats[:-1] + coupling * rng.normal(1, 0.04, intervals.size)).astype(np.int64)
    kept, chosen = np.ones(beats.size, dtype=bool), []
    chance, index = rng.choice([log_uniform(rng, 0.04, 0.5), 1], p=[0.8, 0.2]), 0
    while index < beats.size - 2:
        room = beats[index + 1] - at[index]
        if room > 0 and rng.random() < chance:
            chosen.append(at[index])
            if room < 0.4 * fs or (room < 0.6 * fs and rng.random() < 0.7):
                index += 1
                lead.erase(_before(lead, index, 0.08), _after(lead, index))
                kept[index] = False
        index += 1
    size *= log_uniform(lead.looks, *((0.25, 2.5) if lead.looks.random() < 0.7 else (2, largest)))
    _lay(lead, size * donor, np.array(chosen, dtype=np.int64), kept, 1.0)


def add_tachycardia(lead: Lead, donor: Floats, shortest_s: float, rng: Generator) -> None:
    """Replace a stretch, or all, by a run of one beat at intervals from `shortest_s` to 0.5 s."""
    beats, fs = lead.beats, lead.fs
    first = int(rng.integers(beats.size - 2)) if rng.random() < 0.7 else 0
    length = int(log_uniform(rng, 2, 100)) + 1 if first else beats.size
    last = min(first + length, beats.size - 1)
    start, stop = beats[first] + round(0.33 * fs), beats[last] - round(0.1 * fs)
    interval_s = log_uniform(rng, shortest_s, 0.5)
    steps = rng.lognormal(np.log(interval_s), log_uniform(rng, 0.005, 0.15), 12 * beats.size)
    at = (start + 0.06 * fs + fs * np.cumsum(np.append(0, steps.clip(0.175)))).astype(np.int64)
    if (at := at[at < stop - 0.25 * fs]).size:
        size = lead.size() * log_uniform(lead.looks, 0.5, 2.5)
        lead.erase(start, stop)
        kept = (beats < start) | (beats > stop)
        _lay(lead, size * donor, at, kept, np.sqrt(interval_s / 0.7))


def add_pacing_spikes(lead: Lead, rng: Generator) -> None:
    for lead_s in (rng.uniform(0.03, 0.1), rng.uniform(0.18, 0.28))[: rng.integers(1, 3)]:
        at = lead.beats - round(lead_s * lead.fs)
        lead.values[at[at > 0]] += rng.normal(0, 1.5) * lead.size()


def _lay(lead: Lead, donor: Floats, at: Indices, kept: np.ndarray, haste: float) -> None:
    """Add the donor at each position. `haste` shortens what follows its QRS complex."""
    times_s = np.where(DONOR_S > 0.07, 0.07 + (DONOR_S - 0.07) * haste, DONOR_S)
    rng = lead.looks
    times_s *= rng.uniform(0.85, 1.2) * min(1, haste / 0.65)
    add_at(lead, at / lead.fs, times_s, rng.choice([-1, 1]) * donor, 0.07)
    lead.beats = np.sort(np.concatenate([lead.beats[kept], at]))


def _before(lead: Lead, index: int, seconds: float) -> int:
    return int(max(lead.beats[index] - seconds * lead.fs, lead.beats[index - 1] + 0.12 * lead.fs))


def _after(lead: Lead, index: int) -> int:
    stop = min(lead.beats[index] + 0.5 * lead.fs, lead.beats[index + 1] - 0.15 * lead.fs)
    return int(max(stop, lead.beats[index] + 0.07 * lead.fs))


def block_beats(lead: Lead, rng: Generator) -> None:
    """Cut out some QRS complexes with their T waves, as in heart block or a pause."""
    beats, looks = lead.beats, lead.looks
    if looks.random() < 0.4:
        # Some leads show the atria about as well as the ventricles.
        size = lead.size()
        _shrink_complexes(lead, log_uniform(looks, 0.15, 1))
        times_s = np.linspace(-0.12, 0.12, 61)
        wave = size * log_uniform(looks, 0.05, 0.35) * atrial_wave(times_s, looks)
        add_at(lead, beats / lead.fs - looks.uniform(0.16, 0.21), times_s, wave, 0.08)
    kept = np.ones(beats.size, dtype=bool)
    # A chance of 1 blocks every other beat.
    chance = rng.choice([log_uniform(rng, 0.03, 0.4), 1], p=[0.7, 0.3])
    longest_run = rng.choice([1, 5, 60], p=[0.6, 0.27, 0.13] if chance < 1 else [1, 0, 0])
    keeps_p, index = longest_run == 1 or rng.random() < 0.5, int(rng.choice([1, beats.size // 2]))
    while index < beats.size - 1:
        last = min(index + int(rng.integers(longest_run)), beats.size - 2)
        room = np.diff(beats[index - 1 : last + 2]).min()
        if rng.random() < chance and room > 0.55 * lead.fs:
            runs = [(n, n) for n in range(index, last + 1)] if keeps_p else [(index, last)]
            for first, final in runs:
                stop = min(_after(lead, final), beats[final + 1] - round(0.27 * lead.fs))
                lead.erase(_before(lead, first, 0.08 if keeps_p else 0.27), stop)
            kept[index : last + 1] = False
            index = last + 1
        index += 1
    lead.beats = beats[kept]


def add_atrial_rhythm(lead: Lead, rng: Generator) -> None:
    """Add atrial waves at a rate of their own, as in complete block or flutter."""
    interval_s, times_s = log_uniform(rng, 0.19, 1.1), np.linspace(-0.12, 0.12, 61)
    steps_s = rng.normal(
        interval_s, 0.02 * interval_s, round(lead.values.size / lead.fs / interval_s)
    )
    wave = lead.size() * log_uniform(lead.looks, 0.1, 0.8) * atrial_wave(times_s, lead.looks)
    add_at(lead, np.cumsum(steps_s), times_s, wave, 0.08)


def atrial_wave(times_s: Floats, looks: Generator) -> Floats:
    """Return a P wave of one or two phases around 0 s, of unit range."""
    x = times_s / looks.uniform(0.016, 0.032)
    wave = np.exp(-(x**2) / 2) * (looks.normal() + looks.normal(0, 0.6) * x)
    return wave / (np.ptp(wave) + 1e-9)


def add_at(lead: Lead, at_s: Floats, times_s: Floats, shape: Floats, scatter: float) -> None:
    """Add a shape at each time, with sizes that scatter by this share."""
    offsets = np.arange(int(times_s[0] * lead.fs), int(times_s[-1] * lead.fs))
    places = np.floor(at_s * lead.fs).astype(np.int64)[:, None] + offsets
    shapes = np.interp(places / lead.fs - at_s[:, None], times_s, shape, 0, 0)
    shapes *= lead.looks.normal(1, scatter, (at_s.size, 1))
    inside = (places >= 0) & (places < lead.values.size)
    lead.values += np.bincount(places[inside], shapes[inside], lead.values.size)


def add_silence(lead: Lead, rest: Floats, rng: Generator) -> None:
    """Let the heart stop for a while, or for good, so that only `rest` remains."""
    first, last = np.sort(rng.choice(np.arange(1, lead.beats.size - 1), 2, replace=False))
    start = _before(lead, first, 0.22)
    stop = _after(lead, last) if rng.random() < 0.7 else lead.values.size
    lead.values[start:stop] = lead.values[start] + rest[start:stop]
    lead.values[stop:] += lead.values[start] - lead.values[min(stop, lead.values.size - 1)]
    lead.beats = lead.beats[(lead.beats < start) | (lead.beats > stop)]


def reshape_waves(lead: Lead, rng: Generator) -> None:
    """Now and then shrink the QRS complexes, enlarge the T waves, or add tall atrial waves."""
    fs, (since_s, until_s) = lead.fs, _distances_s(lead)
    apart_s = np.minimum(np.abs(since_s), np.abs(until_s))
    if rng.random() < 0.25:
        _shrink_complexes(lead, log_uniform(rng, 0.1, 0.7))
    if rng.random() < 0.12:
        gain = np.clip((apart_s - 0.06) / 0.06, 0, 1) * np.clip((0.5 - since_s) / 0.1, 0, 1)
        waves = lead.values - uniform_filter1d(lead.values, round(1.2 * fs))
        lead.values += rng.uniform(0.5, 2.5) * gain * waves
    if rng.random() < 0.14:
        ahead_s = np.where(since_s < 0, -since_s, until_s)
        wave = atrial_wave(ahead_s - rng.uniform(0.12, 0.22), rng)
        lead.values += wave * lead.size() * log_uniform(rng, 0.2, 1.3)


def _distances_s(lead: Lead) -> tuple[Floats, Floats]:
    """Return each sample's time since a beat, and until the next."""
    at, beats = np.arange(lead.values.size), lead.beats
    after = np.searchsorted(beats, at).clip(1, beats.size - 1)
    return (at - beats[after - 1]) / lead.fs, (beats[after] - at) / lead.fs


def _shrink_complexes(lead: Lead, factor: float) -> None:
    inside = np.abs(_distances_s(lead)).min(axis=0) < 0.065
    at = np.arange(lead.values.size)
    under = np.interp(at, at[~inside], uniform_filter1d(lead.values, 3)[~inside])
    lead.values -= (1 - factor) * inside * (lead.values - under)


def change_amplitude(lead: Lead, rng: Generator) -> None:
    """Now and then let the amplitude swell with the breath, or jump."""
    n, gain = lead.values.size, np.ones(1)
    if rng.random() < 0.2:
        knots = np.arange(0, n + 2 * lead.fs, rng.uniform(0.7, 2) * lead.fs)
        gain = np.interp(np.arange(n), knots, rng.lognormal(0, rng.uniform(0.05, 0.4), knots.size))
    if rng.random() < 0.12:
        gain = gain * log_uniform(rng, 0.08, 6) ** bursts(n, lead.fs, rng)
    if gain.size > 1:
        lead.values += (gain - 1) * (lead.values - uniform_filter1d(lead.values, round(lead.fs)))
