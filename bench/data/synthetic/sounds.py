"""The dataset ``synthetic_sounds``: heart sounds whose places are known exactly."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from bench.data.dataset import choose_leads
from bench.data.noise.coloured_noise import band_noise
from bench.data.synthetic.rhythm import Rhythm, beat_times
from bench.data.synthetic.scenarios import Scenarios
from bench.record import Events, Floats, Indices, Record

_LEAD = "PCG"


@dataclass(frozen=True)
class _Scenario:
    """Levels are RMS, against a first sound that peaks at about 1."""

    rhythm: Rhythm
    noise: float = 0.01
    murmur: float = 0.0
    clicks_per_s: float = 0.0
    s2_size: float = 0.85
    split_s: float = 0.0


_SCENARIOS = {
    "rest": _Scenario(Rhythm(68)),
    "slow": _Scenario(Rhythm(50), split_s=0.03),
    "child": _Scenario(Rhythm(125), noise=0.03),
    "murmur": _Scenario(Rhythm(85), murmur=0.2),
    "faint_s2": _Scenario(Rhythm(75), noise=0.02, s2_size=0.3),
    "irregular": _Scenario(Rhythm(80, fibrillation=True), noise=0.02),
    "noisy": _Scenario(Rhythm(90), noise=0.15),
    "clicks": _Scenario(Rhythm(72), noise=0.03, clicks_per_s=0.4),
}


@dataclass(frozen=True, kw_only=True)
class SyntheticSounds(Scenarios):
    """Each sound is a burst of two tones under a raised cosine, whose middle is the reference.

    `noise_scale` multiplies the noise and the clicks, and leaves the murmur.
    """

    n_records: int = 16
    duration_s: float = 15.0
    fs: float = 4000.0

    scenarios = tuple(_SCENARIOS)
    lowest_fs = 500

    def load(self, name: str) -> Record:
        choose_leads(self.leads, [_LEAD], name)
        kind, rng = self.scenario_of(name)
        scenario, fs = _SCENARIOS[kind], self.fs
        n_samples = round(self.duration_s * fs)
        firsts, _ = beat_times(scenario.rhythm, self.duration_s + 1, rng)
        # Systole shortens with the square root of the cycle.
        cycles = np.diff(firsts, append=2 * firsts[-1] - firsts[-2] if firsts.size > 1 else 2)
        seconds = firsts + np.minimum(0.33 * np.sqrt(cycles.clip(max=1.1)), 0.5 * cycles)
        pitch = rng.uniform(0.85, 1.15)

        signal, murmur = np.zeros(n_samples), np.zeros(n_samples)
        for first, second in zip(firsts, seconds, strict=True):
            _add_tones(signal, fs, first, 0.11, 55 * pitch, 1.0, rng)
            for shift in sorted({-scenario.split_s / 2, scenario.split_s / 2}):
                _add_tones(signal, fs, second + shift, 0.08, 80 * pitch, scenario.s2_size, rng)
            at, window = _window(n_samples, fs, (first + second) / 2, second - first)
            murmur[at] += window
        signal += scenario.murmur * murmur * band_noise(n_samples, fs, 100, 300, rng)

        noise = scenario.noise * band_noise(n_samples, fs, 20, 400, rng)
        for time in rng.uniform(
            0, self.duration_s, rng.poisson(scenario.clicks_per_s * self.duration_s)
        ):
            _add_tones(noise, fs, time, 0.012, 150, 5.0, rng)
        events = Events.within({"s1": firsts * fs, "s2": seconds * fs}, [0, n_samples])
        signal += self.noise_scale * noise
        return Record(name, float(fs), signal[None], (_LEAD,), events=events.cut(0, n_samples))


def _window(n_samples: int, fs: float, centre_s: float, width_s: float) -> tuple[Indices, Floats]:
    first, stop = (int(np.ceil((centre_s + side * width_s / 2) * fs)) for side in (-1, 1))
    at = np.arange(max(0, first), min(stop, n_samples))
    return at, np.cos(np.pi * (at / fs - centre_s) / width_s) ** 2


def _add_tones(
    signal: Floats,
    fs: float,
    centre_s: float,
    width_s: float,
    hz: float,
    size: float,
    rng: Generator,
) -> None:
    at, window = _window(signal.size, fs, centre_s, width_s)
    phases = 2 * np.pi * (np.outer([hz, 1.6 * hz], at / fs - centre_s) + rng.random((2, 1)))
    signal[at] += size * rng.normal(1, 0.06) * window * (np.array([0.75, 0.35]) @ np.sin(phases))
