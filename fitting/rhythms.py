"""Give training records the waves and rhythms that the train splits have too little of."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter

from bench.data.noise.coloured_noise import band_noise
from bench.record import Beats, Floats, Record
from fitting.disturbances import bursts, log_uniform

_DONOR_S = np.linspace(-0.15, 0.42, 200)
_TAPER = np.clip(np.minimum(_DONOR_S - _DONOR_S[0], _DONOR_S[-1] - _DONOR_S) / 0.06, 0, 1)


def donor_beats(record: Record, symbol: str) -> list[Floats]:
    """Return some beats of a kind, cut free of their neighbours, each lead of unit range."""
    assert record.beats is not None
    samples = record.beats.samples
    gaps_s = np.diff(samples, prepend=0, append=record.n_samples) / record.fs
    alone = samples[(record.beats.symbols == symbol) & (gaps_s[:-1] > 0.4) & (gaps_s[1:] > 0.65)]
    donors = []
    for beat in alone[:: max(1, alone.size // 20)]:
        cut = record.signal[:, np.rint(beat + _DONOR_S * record.fs).astype(int)]
        cut = (cut - np.linspace(cut[:, 0], cut[:, -1], _DONOR_S.size, axis=1)) * _TAPER
        donors.append(cut / (np.ptp(cut, axis=1, keepdims=True) + 1e-9))
    return donors


def add_ectopics(record: Record, donor: Floats, rng: Generator) -> Record:
    """Put a foreign beat into some of the longer intervals."""
    assert record.beats is not None
    beats = record.beats.samples
    at = beats[:-1] + (record.fs * rng.uniform(0.33, 0.5) * rng.normal(1, 0.04, beats.size - 1))
    roomy = beats[1:] - at > 0.36 * record.fs
    chosen = at[roomy & (rng.random(at.size) < log_uniform(rng, 0.03, 0.5))].astype(np.int64)
    return _lay(record, donor, chosen, np.ones(beats.size, dtype=bool), 1.0, rng)


def add_tachycardia(record: Record, donor: Floats, rng: Generator) -> Record:
    """Replace a stretch, or all, by a run of one beat at 120 to 260 a minute."""
    assert record.beats is not None
    beats, fs = record.beats.samples, record.fs
    first = int(rng.integers(beats.size - 2)) if rng.random() < 0.7 else 0
    length = int(log_uniform(rng, 2, 100)) + 1 if first else beats.size
    last = min(first + length, beats.size - 1)
    start, stop = beats[first] + round(0.33 * fs), beats[last] - round(0.1 * fs)
    interval_s = log_uniform(rng, 0.23, 0.5)
    steps = rng.lognormal(np.log(interval_s), log_uniform(rng, 0.005, 0.15), record.n_samples // 50)
    at = (start + 0.06 * fs + fs * np.cumsum(np.append(0, steps.clip(0.22)))).astype(np.int64)
    if not (at := at[at < stop - 0.25 * fs]).size:
        return record
    kept = (beats < start) | (beats > stop)
    sizes = [beat_size(lead, record.beats, fs) for lead in record.signal]
    _erase(record, start, stop)
    return _lay(record, donor, at, kept, np.sqrt(interval_s / 0.7), rng, sizes)


def add_pacing_spikes(record: Record, rng: Generator) -> None:
    assert record.beats is not None
    for lead_s in (rng.uniform(0.03, 0.1), rng.uniform(0.18, 0.28))[: rng.integers(1, 3)]:
        at = record.beats.samples - round(lead_s * record.fs)
        for lead in record.signal:
            lead[at[at > 0]] += rng.normal(0, 2) * beat_size(lead, record.beats, record.fs)


def _erase(record: Record, start: int, stop: int) -> None:
    ends = record.signal[:, start], record.signal[:, stop]
    record.signal[:, start:stop] = np.linspace(*ends, stop - start, axis=1)


def _lay(
    record: Record,
    donor: Floats,
    at: np.ndarray,
    kept: np.ndarray,
    haste: float,
    rng: Generator,
    sizes: list[float] | None = None,
) -> Record:
    """Add the donor at each position. `haste` shortens what follows its QRS complex."""
    assert record.beats is not None
    times_s = np.where(_DONOR_S > 0.07, 0.07 + (_DONOR_S - 0.07) * haste, _DONOR_S)
    times_s *= rng.uniform(0.85, 1.2)
    offsets = np.arange(round(times_s[0] * record.fs), round(times_s[-1] * record.fs))
    sizes = sizes or [beat_size(lead, record.beats, record.fs) for lead in record.signal]
    for number, (lead, size) in enumerate(zip(record.signal, sizes, strict=True)):
        shape = np.interp(offsets / record.fs, times_s, donor[number % len(donor)])
        gains = (
            rng.choice([-1, 1]) * log_uniform(rng, 0.5, 2.5) * rng.normal(size, size / 15, at.size)
        )
        np.add.at(lead, (at[:, None] + offsets).clip(0, lead.size - 1), gains[:, None] * shape)
    samples = np.sort(np.concatenate([record.beats.samples[kept], at]))
    return replace(record, beats=Beats(samples, np.full(samples.size, "Q"), record.beats.ignored))


def block_beats(record: Record, rng: Generator) -> Record:
    """Cut out some QRS complexes with their T waves, as in heart block or a pause."""
    assert record.beats is not None
    beats, fs = record.beats.samples, record.fs
    kept = np.ones(beats.size, dtype=bool)
    chance, longest_run = log_uniform(rng, 0.03, 0.4), rng.choice([1, 5])
    index = 1
    while index < beats.size - 1:
        last = min(index + int(rng.integers(longest_run)), beats.size - 2)
        is_roomy = min(beats[last + 1] - beats[last], beats[index] - beats[index - 1]) > 0.55 * fs
        if rng.random() < chance and is_roomy:
            start = beats[index] - round(fs * (0.08 if longest_run == 1 else 0.22))
            stop = min(beats[last] + round(0.5 * fs), beats[last + 1] - round(0.15 * fs))
            _erase(record, start, stop)
            kept[index : last + 1] = False
            index = last + 1
        index += 1
    symbols = record.beats.symbols[kept]
    return replace(record, beats=Beats(beats[kept], symbols, record.beats.ignored))


def reshape_waves(lead: Floats, beats: Beats, fs: float, rng: Generator) -> None:
    """Now and then enlarge the P or T waves, or let the amplitude swell and jump."""
    gain = np.ones(lead.size)
    at = np.arange(lead.size)
    if beats.samples.size > 1:
        after = np.searchsorted(beats.samples, at).clip(1, beats.samples.size - 1)
        since_s, until_s = (at - beats.samples[after - 1]) / fs, (beats.samples[after] - at) / fs
        clear = np.clip((np.minimum(since_s, until_s) - 0.06) / 0.06, 0, 1)
        if rng.random() < 0.2:
            gain += rng.uniform(0.5, 3) * clear * np.clip((0.5 - since_s) / 0.1, 0, 1)
        if rng.random() < 0.1:
            gain += rng.uniform(0.5, 2.5) * clear * np.clip((0.35 - until_s) / 0.1, 0, 1)
    if rng.random() < 0.15:
        gain *= np.exp(rng.uniform(0.1, 0.6) * band_noise(lead.size, fs, 0.05, 0.3, rng))
    if rng.random() < 0.15:
        gain *= log_uniform(rng, 0.12, 4) ** bursts(lead.size, fs, rng)
    if (gain != 1).any():
        baseline = lfilter([1 / fs], [1, 1 / fs - 1], lead)
        lead[:] = baseline + gain * (lead - baseline)


def beat_size(lead: Floats, beats: Beats, fs: float) -> float:
    around = beats.samples[:, None] + np.arange(-round(0.06 * fs), round(0.06 * fs))
    sizes = np.ptp(lead[around.clip(0, lead.size - 1)], axis=1)
    return float(np.median(sizes)) if sizes.size else float(lead.std())
